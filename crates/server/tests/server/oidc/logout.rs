//! Ending a browser's sign-in, and telling its sites.

use std::sync::atomic::Ordering;
use std::time::Duration;

use serde_json::{Value, json};

use super::{ANN, BOB};
use crate::kit::{Browser, Site, Told, Webhook, World, claims, encode, text, verified};

const FAREWELL: &str = "https://wiki.shop.example/bye";

async fn listening<'a>(world: &'a World, hook: &Webhook) -> Site<'a> {
    Site::with(world, |it| {
        it.post_logout_redirect_uris.push(FAREWELL.into());
        it.backchannel_logout_uri = Some(hook.url.clone());
    })
    .await
}

async fn notice(world: &World, hook: &Webhook) -> Value {
    let token = json!(hook.next().await.1.strip_prefix("logout_token=").unwrap());
    let (header, claims) = verified(world, &token).await.unwrap();
    assert_eq!(header.typ.unwrap(), "logout+jwt");
    claims
}

fn logout(fields: &[(&str, &str)]) -> String {
    format!("/oauth/logout?{}", encode(fields))
}

async fn is_signed_in(browser: &Browser<'_>) -> bool {
    browser.get("/v1/account/sites").await.status == 200
}

#[tokio::test]
async fn a_clients_logout_ends_the_sign_in_and_tells_every_site() {
    let world = World::new().await;
    let (browser, ann) = (Browser::new(&world), ANN.verified(&world).await);
    let (first, second) = (Webhook::start().await, Webhook::start().await);
    let (site, other) = (
        listening(&world, &first).await,
        listening(&world, &second).await,
    );
    let tokens = site.log_in(&browser, &ann, &[]).await;
    let offline = other
        .log_in(
            &browser,
            &ann,
            &[("scope", "openid offline_access"), ("prompt", "login")],
        )
        .await;
    let elsewhere = site.log_in(&Browser::new(&world), &ann, &[]).await;
    let stolen = browser.cookies.lock().unwrap().clone();

    let request = [
        ("id_token_hint", text(&tokens["id_token"])),
        ("post_logout_redirect_uri", FAREWELL),
        ("state", "s"),
    ];
    assert_eq!(
        browser.get(&logout(&request)).await.location(),
        format!("{FAREWELL}?state=s")
    );
    *browser.cookies.lock().unwrap() = stolen;
    assert!(!is_signed_in(&browser).await);
    site.refresh(&tokens)
        .await
        .oauth_error(400, "invalid_grant");
    other.refresh(&offline).await.ok();
    site.refresh(&elsewhere).await.ok();

    let mut sessions = Vec::new();
    for (hook, tokens) in [(first, tokens), (second, offline)] {
        let (told, id) = (
            notice(&world, &hook).await,
            claims(&world, &tokens["id_token"]).await,
        );
        for claim in ["iss", "aud", "sub", "sid"] {
            assert_eq!(text(&told[claim]), text(&id[claim]));
        }
        assert_eq!(
            told["events"],
            json!({ "http://schemas.openid.net/event/backchannel-logout": {} })
        );
        sessions.push(id["sid"].clone());
    }
    assert_ne!(sessions[0], sessions[1]);
}

#[tokio::test]
async fn a_logout_without_proof_asks_and_leads_nowhere_unregistered() {
    let world = World::new().await;
    let (hook, browser) = (Webhook::start().await, Browser::new(&world));
    let site = listening(&world, &hook).await;
    let own = site
        .log_in(&browser, &ANN.verified(&world).await, &[])
        .await;
    let strangers = site
        .log_in(&Browser::new(&world), &BOB.verified(&world).await, &[])
        .await;
    let evil = logout(&[
        ("id_token_hint", text(&own["id_token"])),
        ("post_logout_redirect_uri", "https://evil.example/"),
    ]);
    let unproved = logout(&[
        ("client_id", &site.id),
        ("post_logout_redirect_uri", FAREWELL),
    ]);
    for request in [
        &logout(&[]),
        &logout(&[("id_token_hint", text(&strangers["id_token"]))]),
        &evil,
        &unproved,
    ] {
        assert!(
            browser.get(request).await.text.contains("Sign out?"),
            "{request}"
        );
    }
    let forged = world
        .form("/oauth/logout", &[])
        .header("origin", "https://evil.example");
    assert_eq!(browser.send(forged).await.status, 303);
    assert!(is_signed_in(&browser).await);

    assert_eq!(
        Told::by(&browser.submit(&unproved, &[]).await).address,
        FAREWELL
    );
    assert!(!is_signed_in(&browser).await);
    let page = browser.get(&evil).await;
    assert!(page.status == 200 && !page.text.contains("evil"));
}

#[tokio::test]
async fn a_notice_is_sent_again_until_the_site_takes_it() {
    let world = World::new().await;
    let (hook, browser) = (Webhook::start().await, Browser::new(&world));
    listening(&world, &hook)
        .await
        .log_in(&browser, &ANN.verified(&world).await, &[])
        .await;
    hook.failures.store(1, Ordering::SeqCst);
    browser.submit("/oauth/logout", &[]).await.ok();
    let retry = (world.now() + Duration::from_secs(1)).as_millis();
    world
        .until(&format!("logout_notices WHERE due_at = {retry}"), 1)
        .await;
    world.pass(Duration::from_secs(1));
    notice(&world, &hook).await;
    world.until("logout_notices", 0).await;
}

#[tokio::test]
async fn signing_out_the_other_devices_ends_every_browser_and_token() {
    let world = World::new().await;
    let (hook, browser, mut ann) = (
        Webhook::start().await,
        Browser::new(&world),
        ANN.verified(&world).await,
    );
    let site = listening(&world, &hook).await;
    let tokens = site
        .log_in(&browser, &ann, &[("scope", "openid offline_access")])
        .await;
    let late = Browser::new(&world);
    let page = late.get(&site.request(&[])).await.location();
    ann.approve(&world, &late.qr_token(&page).await).await;

    let header = ANN.header(|it| (it.number, it.password_number, it.signed_out_below) = (2, 1, 1));
    ann.change_header(&world, &header).await.ok();
    assert!(!is_signed_in(&browser).await);
    site.refresh(&tokens)
        .await
        .oauth_error(400, "invalid_grant");
    late.get(&page).await.refused(404, "sign_in_over");
    notice(&world, &hook).await;
}
