//! What an administrator can do, and cannot.

use std::collections::BTreeSet;
use std::time::Duration;

use reqwest::Method;
use serde_json::json;
use superid_protocol::routes;

use super::{ANN, BOB, ROOT};
use crate::kit::{Browser, Shop, Site, Webhook, World, column, text};

#[tokio::test]
async fn leaving_active_ends_every_sign_in_at_once() {
    let (world, hook) = (World::new().await, Webhook::start().await);
    let (root, ann) = (ROOT.admin(&world).await, ANN.proved(&world).await);
    let site = Site::with(&world, |it| {
        it.backchannel_logout_uri = Some(hook.url.clone())
    })
    .await;
    let (account, key) = (
        root.path_of(&world, ANN).await,
        ann.api_key(&world, "Key").await,
    );
    for (state, code, syncs) in [
        ("suspended", "account_suspended", true),
        ("disabled", "account_disabled", false),
    ] {
        let browser = Browser::new(&world);
        let tokens = site
            .log_in(&browser, &ann, &[("scope", "openid offline_access")])
            .await;
        root.set_state(&world, &account, state).await.ok();
        hook.next().await;
        assert_eq!(browser.get(routes::PROFILE).await.status, 401);
        site.refresh(&tokens)
            .await
            .oauth_error(400, "invalid_grant");
        for token in [&tokens["access_token"], &key] {
            assert_eq!(site.introspect(token).await["active"], false);
        }
        world
            .post(routes::DEVICES, ANN.sign_in_request(&ANN.auth_key()))
            .await
            .refused(403, code);
        assert_eq!(ann.sync(&world, None, &[]).await.status == 200, syncs);
        assert_eq!(
            ann.delete(&world, routes::SUSPENSION).await.status == 204,
            syncs
        );
        let proof = json!({ "deviceId": ann.id, "authKey": ANN.auth_key() });
        assert_eq!(
            world.post(routes::DEVICE_PASSWORD, proof).await.status == 200,
            syncs
        );
        if !syncs {
            root.set_state(&world, &account, "active").await.ok();
        }
    }
    ann.sync(&world, None, &[]).await.ok();
}

#[tokio::test]
async fn an_administrator_cannot_prove_or_change_an_address_or_lock_themselves_out() {
    let world = World::new().await;
    let root = ROOT.admin(&world).await;
    ANN.verified(&world).await;
    BOB.sign_up(&world).await;
    let (ann, bob) = (
        root.path_of(&world, ANN).await,
        root.path_of(&world, BOB).await,
    );
    root.call(
        &world,
        Method::PATCH,
        &ann,
        json!({ "email": "root@other.example" }),
    )
    .await;
    assert_eq!(root.get(&world, &ann).await.json()["email"], ANN.email());

    root.set_state(&world, &bob, "active")
        .await
        .refused(400, "malformed_request");
    for state in ["disabled", "active"] {
        root.set_state(&world, &bob, state).await.ok();
    }
    assert_eq!(root.get(&world, &bob).await.json()["state"], "unverified");
    root.set_state(&world, &bob, "removed").await.ok();
    root.set_state(&world, &bob, "active")
        .await
        .refused(400, "malformed_request");

    let own = root.path_of(&world, ROOT).await;
    root.set_state(&world, &own, "disabled")
        .await
        .refused(403, "forbidden");
    root.call(&world, Method::PATCH, &own, json!({ "roles": [] }))
        .await
        .refused(403, "forbidden");
}

#[tokio::test]
async fn the_console_needs_proof_of_the_last_hour_which_no_sites_sign_in_gives() {
    let world = World::new().await;
    let root = ROOT.admin(&world).await;
    let (at_site, at_portal) = (
        Browser::new(&world),
        Browser::signed_in(&world, &root).await,
    );
    Site::new(&world).await.log_in(&at_site, &root, &[]).await;
    at_site
        .get("/v1/admin/accounts")
        .await
        .refused(403, "proof_needed");
    world.pass(Duration::from_mins(59));
    at_portal.get("/v1/admin/accounts").await.ok();
    world.pass(Duration::from_mins(1));
    at_portal
        .get("/v1/admin/accounts")
        .await
        .refused(403, "proof_needed");
}

#[tokio::test]
async fn lists_are_searched_as_plain_text_and_paged() {
    let world = World::new().await;
    let root = ROOT.admin(&world).await;
    for number in 0..55 {
        root.post(
            &world,
            "/v1/admin/accounts",
            json!({ "email": format!("new_{number}@example.com") }),
        )
        .await
        .ok();
        let scope = json!({ "name": format!("new_{number}"), "english": "A", "portuguese": "B" });
        root.post(&world, "/v1/admin/scopes", scope).await.ok();
    }
    for (list, field) in [("accounts", "email"), ("scopes", "name")] {
        let find = async |query: &str| {
            root.get(&world, &format!("/v1/admin/{list}?{query}"))
                .await
                .json()
        };
        let first = find("q=NEW_").await;
        let second = find(&format!("q=NEW_&before={}", text(&first["next"]))).await;
        let found = [
            column(&first["items"], field),
            column(&second["items"], field),
        ]
        .concat();
        assert_eq!((found.len(), BTreeSet::from_iter(&found).len()), (55, 55));
        assert_eq!(find("q=n%25_").await["items"], json!([]));
    }
}

#[tokio::test]
async fn partners_and_keys_are_managed_as_the_commands_manage_them() {
    let world = World::new().await;
    let root = ROOT.admin(&world).await;
    let site = "www.shop.example";
    let shop = |answer: crate::kit::Answer| Shop {
        site,
        key: text(&answer.json()["apiKey"]).to_owned(),
    };
    let first = shop(
        root.post(
            &world,
            "/v1/admin/partners",
            json!({ "url": site, "email": "it@shop.example" }),
        )
        .await,
    );
    first.perform_auth(&world).await.ok();
    let second = shop(
        root.post(&world, "/v1/admin/partners/www.shop.example/key", ())
            .await,
    );
    assert_eq!(first.perform_auth(&world).await.status, 401);
    second.perform_auth(&world).await.ok();
    root.delete(&world, "/v1/admin/partners/www.shop.example")
        .await
        .ok();
    assert_eq!(second.perform_auth(&world).await.status, 401);

    let published = async || column(&world.get("/oauth/jwks").await.json()["keys"], "kid");
    let before = published().await;
    root.post(&world, "/v1/admin/keys", json!({ "withdraw": true }))
        .await
        .ok();
    let after = published().await;
    assert!(after.len() == 2 && after.iter().all(|key| !before.contains(key)));
}
