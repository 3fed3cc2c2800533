//! Renewing, inspecting and revoking tokens.

use std::time::Duration;

use futures_util::future::join_all;
use serde_json::json;
use superid_server::GrantType;

use super::ANN;
use crate::kit::{Browser, Site, World, claims, count, text};

#[tokio::test]
async fn a_refresh_token_rotates_and_its_reuse_ends_the_family() {
    let world = World::new().await;
    let (site, ann) = (Site::new(&world).await, ANN.verified(&world).await);
    let unrelated = site.log_in(&Browser::new(&world), &ann, &[]).await;
    let first = site
        .log_in(&Browser::new(&world), &ann, &[("nonce", "n")])
        .await;
    world.pass(Duration::from_secs(30));
    let second = site.refresh(&first).await.json();
    let third = site.refresh(&second).await.json();
    let (before, after) = (
        claims(&world, &first["id_token"]).await,
        claims(&world, &third["id_token"]).await,
    );
    for claim in ["iss", "sub", "aud", "auth_time", "sid"] {
        assert_eq!(before[claim], after[claim], "{claim}");
    }
    assert!(after.get("nonce").is_none() && after["iat"] != before["iat"]);

    site.refresh(&first).await.oauth_error(400, "invalid_grant");
    site.refresh(&third).await.oauth_error(400, "invalid_grant");
    site.userinfo(&third)
        .await
        .oauth_error(401, "invalid_token");
    let rivals = join_all((0..6).map(|_| site.refresh(&unrelated))).await;
    assert_eq!(count(&rivals, 200), 1);
}

#[tokio::test]
async fn another_client_or_a_forgery_neither_renews_nor_ends_a_family() {
    let world = World::new().await;
    let (site, other) = (Site::new(&world).await, Site::new(&world).await);
    let tokens = site
        .log_in(&Browser::new(&world), &ANN.verified(&world).await, &[])
        .await;
    other
        .refresh(&tokens)
        .await
        .oauth_error(400, "invalid_grant");
    let token = text(&tokens["refresh_token"]);
    let forged = format!("{}{}{}", &token[..30], "A".repeat(20), &token[50..]);
    site.refresh(&json!({ "refresh_token": forged }))
        .await
        .oauth_error(400, "invalid_grant");
    for kind in ["access_token", "refresh_token"] {
        other
            .post("/oauth/revoke", &[("token", text(&tokens[kind]))])
            .await
            .ok();
    }
    site.userinfo(&tokens).await.ok();
    site.refresh(&tokens).await.ok();
}

#[tokio::test]
async fn a_refresh_may_narrow_the_scope_and_never_widen_it() {
    let world = World::new().await;
    let site = Site::new(&world).await;
    let tokens = site
        .log_in(
            &Browser::new(&world),
            &ANN.verified(&world).await,
            &[("scope", "openid email")],
        )
        .await;
    let ask = async |scope| {
        site.grant(
            "refresh_token",
            &[
                ("refresh_token", text(&tokens["refresh_token"])),
                ("scope", scope),
            ],
        )
        .await
    };
    ask("openid profile")
        .await
        .oauth_error(400, "invalid_scope");
    let narrow = ask("openid").await.json();
    assert!(site.userinfo(&narrow).await.json().get("email").is_none());
    assert_eq!(site.refresh(&narrow).await.json()["scope"], "email openid");
}

#[tokio::test]
async fn only_offline_access_outlives_the_sign_in_and_only_while_it_is_used() {
    let world = World::new().await;
    let (site, ann) = (Site::new(&world).await, ANN.verified(&world).await);
    let online = site.log_in(&Browser::new(&world), &ann, &[]).await;
    let mut offline = site
        .log_in(
            &Browser::new(&world),
            &ann,
            &[("scope", "openid offline_access")],
        )
        .await;
    let once = Site::with(&world, |it| {
        it.grants = [GrantType::AuthorizationCode].into()
    })
    .await;
    let tokens = once
        .log_in(
            &Browser::new(&world),
            &ann,
            &[("scope", "openid offline_access")],
        )
        .await;
    assert!(tokens.get("refresh_token").is_none());

    world.pass(Duration::from_hours(7 * 24));
    site.refresh(&online)
        .await
        .oauth_error(400, "invalid_grant");
    for _ in 0..2 {
        offline = site.refresh(&offline).await.json();
        world.pass(Duration::from_hours(29 * 24));
    }
    world.pass(Duration::from_hours(24));
    site.refresh(&offline)
        .await
        .oauth_error(400, "invalid_grant");
}

#[tokio::test]
async fn introspection_follows_revocation() {
    let world = World::new().await;
    let (site, api) = (Site::new(&world).await, Site::new(&world).await);
    let first = site
        .log_in(&Browser::new(&world), &ANN.verified(&world).await, &[])
        .await;
    let second = site.refresh(&first).await.json();
    let inactive = json!({ "active": false });
    let facts = api.introspect(&second["access_token"]).await;
    assert_eq!(
        (
            &facts["active"],
            text(&facts["client_id"]),
            text(&facts["scope"])
        ),
        (&json!(true), &*site.id, "openid")
    );
    assert_eq!(
        site.introspect(&second["refresh_token"]).await["sub"],
        facts["sub"]
    );
    assert_eq!(api.introspect(&second["refresh_token"]).await, inactive);
    for token in [
        &first["refresh_token"],
        &second["id_token"],
        &json!("nonsense"),
    ] {
        assert_eq!(site.introspect(token).await, inactive);
    }

    site.post("/oauth/revoke", &[("token", text(&first["access_token"]))])
        .await
        .ok();
    assert_eq!(api.introspect(&first["access_token"]).await, inactive);
    assert_eq!(
        api.introspect(&second["access_token"]).await["active"],
        true
    );
    site.post(
        "/oauth/revoke",
        &[("token", text(&second["refresh_token"]))],
    )
    .await
    .ok();
    assert_eq!(api.introspect(&second["access_token"]).await, inactive);

    let public = Site::with(&world, |it| it.public = true).await;
    public
        .post("/oauth/introspect", &[("token", "x")])
        .await
        .oauth_error(401, "invalid_client");
}
