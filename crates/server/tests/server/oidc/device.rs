//! The device grant.

use std::time::Duration;

use serde_json::Value;
use superid_server::GrantType;

use super::ANN;
use crate::kit::{Answer, Browser, Site, World, encode, text};

async fn television(world: &World) -> Site<'_> {
    Site::with(world, |it| {
        (it.public, it.grants) = (
            true,
            [GrantType::DeviceCode, GrantType::RefreshToken].into(),
        )
    })
    .await
}

async fn begin(site: &Site<'_>) -> Value {
    site.post("/oauth/device", &[("scope", "openid email")])
        .await
        .json()
}

async fn poll(site: &Site<'_>, codes: &Value) -> Answer {
    let code = [("device_code", text(&codes["device_code"]))];
    site.grant("urn:ietf:params:oauth:grant-type:device_code", &code)
        .await
}

async fn enter(browser: &Browser<'_>, code: &str) -> Answer {
    browser
        .get(&format!("/device?{}", encode(&[("user_code", code)])))
        .await
}

#[tokio::test]
async fn a_device_gets_its_tokens_once_after_its_user_has_seen_its_code() {
    let world = World::new().await;
    let (site, browser, ann) = (
        television(&world).await,
        Browser::new(&world),
        ANN.verified(&world).await,
    );
    let codes = begin(&site).await;
    poll(&site, &codes)
        .await
        .oauth_error(400, "authorization_pending");
    poll(&site, &codes).await.oauth_error(400, "slow_down");
    world.pass(Duration::from_secs(5));
    poll(&site, &codes)
        .await
        .oauth_error(400, "authorization_pending");

    let typed = text(&codes["user_code"]).to_lowercase().replace('-', " ");
    let page = enter(&browser, &typed).await.location();
    let shown = ann
        .scan(&world, &browser.qr_token(&page).await)
        .await
        .json();
    assert_eq!(shown["hosted"]["userCode"], codes["user_code"]);
    assert!(
        browser
            .approve(&page, &ann)
            .await
            .text
            .contains("The device is connected")
    );
    assert_eq!(enter(&browser, &typed).await.status, 404);

    poll(&television(&world).await, &codes)
        .await
        .oauth_error(400, "invalid_grant");
    let tokens = poll(&site, &codes).await.json();
    assert_eq!(site.userinfo(&tokens).await.json()["email"], ANN.email());
    poll(&site, &codes).await.oauth_error(400, "invalid_grant");
    browser.submit("/oauth/logout", &[]).await.ok();
    site.refresh(&tokens).await.ok();
}

#[tokio::test]
async fn a_link_with_a_code_in_it_always_asks() {
    let world = World::new().await;
    let (site, browser) = (
        television(&world).await,
        Browser::signed_in(&world, &ANN.verified(&world).await).await,
    );
    for decision in ["approve", "deny"] {
        let codes = begin(&site).await;
        let link = text(&codes["verification_uri_complete"]).replace(&world.url(""), "");
        let page = browser.get(&link).await.location();
        assert!(
            browser
                .get(&page)
                .await
                .text
                .contains(text(&codes["user_code"]))
        );
        poll(&site, &codes)
            .await
            .oauth_error(400, "authorization_pending");
        browser.submit(&page, &[("decision", decision)]).await.ok();
        match decision {
            "approve" => poll(&site, &codes).await.ok(),
            _ => poll(&site, &codes).await.oauth_error(400, "access_denied"),
        }
    }
}

#[tokio::test]
async fn a_user_code_expires_and_cannot_be_guessed_at() {
    let world = World::new().await;
    let (site, browser) = (television(&world).await, Browser::new(&world));
    let codes = begin(&site).await;
    for _ in 0..10 {
        let page = enter(&browser, "\"><b>\0").await;
        assert!(page.status == 404 && !page.text.contains("<b>"));
    }
    enter(&browser, text(&codes["user_code"]))
        .await
        .refused(429, "too_many_attempts");
    world.pass(Duration::from_mins(10));
    assert_eq!(enter(&browser, text(&codes["user_code"])).await.status, 404);
    poll(&site, &codes).await.oauth_error(400, "expired_token");
    Site::new(&world)
        .await
        .post("/oauth/device", &[])
        .await
        .oauth_error(400, "unauthorized_client");
}
