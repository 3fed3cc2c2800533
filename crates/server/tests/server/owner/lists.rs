//! API keys, licences and terms.

use std::time::Duration;

use serde_json::json;
use superid_protocol::routes;

use super::ANN;
use crate::kit::{Browser, Device, Shop, Site, Told, World, column, send, text};

#[tokio::test]
async fn an_api_key_is_shown_once_and_introspection_accepts_it_while_it_lasts() {
    let world = World::new().await;
    let (ann, api) = (ANN.proved(&world).await, Site::new(&world).await);
    let (first, second) = (
        ann.api_key(&world, "Backups").await,
        ann.api_key(&world, "Reports").await,
    );
    let described = api.introspect(&first).await;
    assert_eq!(
        (&described["active"], &described["scope"]),
        (&json!(true), &json!("orders"))
    );
    let tokens = api.log_in(&Browser::new(&world), &ann, &[]).await;
    assert_eq!(api.userinfo(&tokens).await.json()["sub"], described["sub"]);
    let as_session = Device {
        token: text(&first).to_owned(),
        ..ann.clone()
    };
    assert_eq!(as_session.get(&world, routes::PROFILE).await.status, 401);

    for (scopes, days) in [
        (json!([]), 1),
        (json!(["openid"]), 1),
        (json!(["orders"]), 0),
        (json!(["orders"]), 366),
    ] {
        let request = json!({ "name": "Key", "scopes": scopes, "days": days });
        ann.post(&world, routes::API_KEYS, request)
            .await
            .refused(400, "malformed_request");
    }
    let listed = ann.get(&world, routes::API_KEYS).await;
    assert!(!listed.text.contains("superid_key_"));
    let keys = listed.json()["keys"].take();
    let used = keys
        .as_array()
        .unwrap()
        .iter()
        .find(|key| !key["lastUsed"].is_null())
        .unwrap();
    ann.delete(&world, &routes::API_KEY.replace("{id}", text(&used["id"])))
        .await
        .ok();
    assert_eq!(api.introspect(&first).await, json!({ "active": false }));
    assert_eq!(api.introspect(&second).await["active"], true);
    world.pass(Duration::from_hours(48));
    assert_eq!(api.introspect(&second).await, json!({ "active": false }));
}

#[tokio::test]
async fn a_site_records_and_reads_each_list_only_with_its_scope() {
    let world = World::new().await;
    let ann = ANN.verified(&world).await;
    for (list, entry, field) in [
        ("licences", json!({ "product": "Pro" }), "product"),
        ("terms", json!({ "version": "Pro" }), "version"),
    ] {
        let (read, write) = (format!("{list}:read"), format!("{list}:write"));
        let site = Site::with(&world, |it| {
            it.optional_scopes.extend([read.clone(), write.clone()])
        })
        .await;
        let path = format!("/v1/site/{list}");
        let mut tokens = Vec::new();
        for scope in [&read, &write] {
            let scope = format!("openid {scope}");
            tokens.push(
                site.log_in(&Browser::new(&world), &ann, &[("scope", &scope)])
                    .await["access_token"]
                    .take(),
            );
        }
        let call = |method: &str, token| {
            send(
                world
                    .request(method.parse().unwrap(), &path)
                    .bearer_auth(text(token))
                    .json(&entry),
            )
        };
        call("POST", &tokens[0])
            .await
            .oauth_error(403, "insufficient_scope");
        call("GET", &tokens[1])
            .await
            .oauth_error(403, "insufficient_scope");
        for _ in 0..2 {
            call("POST", &tokens[1]).await.ok();
        }
        let seen = call("GET", &tokens[0]).await.json();
        assert_eq!(
            column(&seen, field)
                .iter()
                .filter(|it| *it == "Pro")
                .count(),
            1
        );
        assert!(column(&seen, "issuer").contains(&"Wiki".to_owned()));
        assert_eq!(
            ann.get(&world, &format!("/v1/account/{list}")).await.json(),
            seen
        );
    }
}

#[tokio::test]
async fn new_terms_stand_before_the_next_sign_in() {
    let world = World::new().await;
    let (ann, site, shop) = (
        ANN.verified(&world).await,
        Site::new(&world).await,
        Shop::new(&world).await,
    );
    let browser = Browser::new(&world);
    site.log_in(&browser, &ann, &[]).await;
    let operator = world.operator().await;
    for text in ["Be good.", "Be <b>kind</b>."] {
        operator.publish_terms(text, "Seja gentil.").await.unwrap();
    }
    let silent = Told::by(&browser.get(&site.request(&[("prompt", "none")])).await);
    assert_eq!(silent.error(), "interaction_required");
    let page = browser.get(&site.request(&[])).await.location();
    assert!(browser.get(&page).await.text.contains("Be &#60;b&#62;kind"));
    browser.submit(&page, &[("decision", "approve")]).await;
    assert_eq!(world.rows("grants").await, 1);
    let token = shop.login(&world).await;
    ann.scan(&world, &token).await.refused(403, "terms_pending");

    browser
        .post(routes::TERMS, json!({ "version": 1 }))
        .await
        .refused(403, "terms_pending");
    browser
        .post(routes::TERMS, json!({ "version": 2 }))
        .await
        .ok();
    Told::by(&browser.submit(&page, &[("decision", "approve")]).await).code();
    ann.approve(&world, &token).await;
    let accepted = ann.get(&world, routes::TERMS).await.json();
    assert_eq!(
        accepted[0],
        json!({ "issuer": "SuperID", "version": "2", "accepted": world.now() })
    );
}
