//! The hosted sign-in page, and its QR code.

use std::time::Duration;

use reqwest::Method;
use serde_json::json;
use superid_protocol::login::{Answers, Decision, LOGIN_LINK};
use superid_protocol::routes;

use super::{ANN, BOB};
use crate::kit::{Browser, Shop, Site, Told, World, promptly, send, text, token_in};

const HOST: &str = "wiki.shop.example";

#[tokio::test]
async fn the_page_has_the_operators_look_the_readers_language_and_a_strict_policy() {
    let logo = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&logo, "<svg xmlns='http://www.w3.org/2000/svg'/>").unwrap();
    let world = World::with(|config| {
        config.brand_name = "Acme <ID>".parse().ok();
        (config.brand_logo, config.brand_colour) =
            (Some(logo.path().into()), Some("#FFD400".into()));
        config.public_url = "https://id.example/sso".parse().ok();
    })
    .await;
    let site = Site::with(&world, |it| it.name = "<script>x</script>".parse().unwrap()).await;
    let browser = Browser::new(&world);
    let begun = browser
        .get(&site.request(&[("ui_locales", "fr pt-BR")]))
        .await;
    let cookie = begun.headers["set-cookie"].to_str().unwrap();
    for part in ["__Host-", "HttpOnly", "Secure", "SameSite=Lax"] {
        assert!(cookie.contains(part), "{cookie}");
    }
    let page = browser
        .get(begun.location().strip_prefix("/sso").unwrap())
        .await;
    assert!(page.text.contains("lang=\"pt-BR\"") && page.text.contains("Entrar em"));
    assert!(
        page.text.contains("Acme")
            && !page.text.contains("<ID>")
            && !page.text.contains("<script>")
    );
    assert!(
        page.text.contains("\"/sso/assets/page.css\"") && !page.text.contains("type=\"password\"")
    );
    let policy = page.headers["content-security-policy"].to_str().unwrap();
    assert!(policy.starts_with("default-src 'none'") && policy.contains("frame-ancestors 'none'"));
    assert!(!policy.contains("unsafe") && page.headers["x-frame-options"] == "DENY");

    let style = world.get("/assets/page.css").await.text;
    assert!(style.ends_with(":root { --accent: #FFD400; --on-accent: #000; }\n"));
    assert_eq!(
        world.get("/assets/logo").await.text,
        std::fs::read_to_string(&logo).unwrap()
    );
}

#[tokio::test]
async fn a_forwarded_picture_goes_stale_and_the_page_gets_a_new_one() {
    let world = World::new().await;
    let (site, browser, ann) = (
        Site::new(&world).await,
        Browser::new(&world),
        ANN.verified(&world).await,
    );
    let page = browser.get(&site.request(&[])).await.location();
    let forwarded = browser.qr_token(&page).await;
    world.pass(Duration::from_secs(15));
    ann.scan(&world, &forwarded)
        .await
        .refused(404, "login_expired");

    let state = browser
        .post(&format!("{page}/state"), json!({}))
        .await
        .json();
    let token = token_in(text(&state["code"]));
    ann.scan(&world, &token).await.ok();
    world.pass(Duration::from_secs(50));
    ann.decide(&world, &token, HOST, Decision::Approve)
        .await
        .ok();
    Told::by(&browser.get(&page).await).code();
}

#[tokio::test]
async fn the_page_hears_of_the_scan_and_of_the_decision() {
    let world = World::new().await;
    let (site, browser, ann) = (
        Site::new(&world).await,
        Browser::new(&world),
        ANN.verified(&world).await,
    );
    let page = browser.get(&site.request(&[])).await.location();
    let (token, state) = (browser.qr_token(&page).await, format!("{page}/state"));
    let scan = async {
        world.until_metric("superid_waiting", 1.0).await;
        ann.scan(&world, &token).await.ok();
    };
    let (heard, ()) =
        promptly(async { tokio::join!(browser.post(&state, json!({ "showing": "code" })), scan) })
            .await;
    assert_eq!(heard.json(), json!({ "showing": "scanned", "code": null }));
    ann.decide(&world, &token, HOST, Decision::Deny).await.ok();
    assert_eq!(
        browser
            .post(&state, json!({ "showing": "scanned" }))
            .await
            .json()["showing"],
        "next"
    );
    assert_eq!(Told::by(&browser.get(&page).await).error(), "access_denied");
    assert_eq!(browser.get(routes::SITES).await.status, 401);
}

#[tokio::test]
async fn only_the_browser_that_began_and_the_account_that_scanned_can_finish() {
    let world = World::new().await;
    let (site, browser, onlooker) = (
        Site::new(&world).await,
        Browser::new(&world),
        Browser::new(&world),
    );
    let (ann, bob) = (ANN.verified(&world).await, BOB.verified(&world).await);
    let page = browser.get(&site.request(&[])).await.location();
    let (first, second) = (browser.qr_token(&page).await, browser.qr_token(&page).await);
    ann.scan(&world, &first).await.ok();
    bob.scan(&world, &second).await.refused(409, "login_used");
    ann.decide(&world, &first, HOST, Decision::Approve)
        .await
        .ok();

    Shop::new(&world)
        .await
        .status(&world, &first)
        .await
        .refused(404, "login_expired");
    onlooker.get(&page).await.refused(404, "sign_in_over");
    onlooker.get(&site.request(&[])).await.location();
    onlooker.get(&page).await.refused(404, "sign_in_over");
    Told::by(&browser.get(&page).await).code();
    browser.get(&page).await.refused(404, "sign_in_over");
}

#[tokio::test]
async fn a_link_to_the_app_needs_the_number_on_the_page_and_gives_one_try() {
    let world = World::new().await;
    let (site, ann) = (Site::new(&world).await, ANN.verified(&world).await);
    for offset in [None, Some(1), Some(0)] {
        let browser = Browser::new(&world);
        let page = browser.get(&site.request(&[])).await.location();
        let offer = browser.post(&format!("{page}/app-link"), ()).await.json();
        let token = text(&offer["link"]).strip_prefix(LOGIN_LINK).unwrap();
        let shown = ann.scan(&world, token).await.json();
        assert!(shown["hosted"]["needsNumber"] == true && shown["hosted"].get("number").is_none());
        let approve = async |offset: Option<u64>| {
            let number = offset.map(|offset| (offer["number"].as_u64().unwrap() + offset) as u32);
            let signed = ann.signed_answers(
                token,
                HOST,
                Decision::Approve,
                &Answers {
                    number,
                    declined: Vec::new(),
                },
            );
            ann.post(&world, routes::LOGIN_DECISION, signed).await
        };
        if offset == Some(0) {
            approve(offset).await.ok();
            Told::by(&browser.get(&page).await).code();
        } else {
            approve(offset).await.refused(403, "wrong_number");
            approve(Some(0)).await.refused(409, "login_used");
            assert_eq!(Told::by(&browser.get(&page).await).error(), "access_denied");
        }
    }
}

#[tokio::test]
async fn a_client_that_requires_a_passkey_takes_nothing_else() {
    let world = World::with(|config| config.email_links = true).await;
    let site = Site::with(&world, |it| it.require_passkey = true).await;
    let browser = Browser::signed_in(&world, &ANN.verified(&world).await).await;
    assert_eq!(
        Told::by(&browser.get(&site.request(&[("prompt", "none")])).await).error(),
        "login_required"
    );
    let page = browser.get(&site.request(&[])).await.location();
    assert!(!browser.get(&page).await.text.contains("id=\"qr\""));
    assert_eq!(
        browser
            .post(&format!("{page}/state"), json!({}))
            .await
            .json()["code"],
        json!(null)
    );
    for route in ["app-link", "mail"] {
        browser
            .post(&format!("{page}/{route}"), json!({ "email": ANN.email() }))
            .await
            .refused(404, "not_offered");
    }
    browser
        .submit(&page, &[("decision", "approve")])
        .await
        .refused(404, "sign_in_over");
}

#[tokio::test]
async fn a_web_sign_in_opens_no_route_of_the_vault_and_adds_no_device() {
    let world = World::new().await;
    let (site, browser) = (Site::new(&world).await, Browser::new(&world));
    let tokens = site
        .log_in(&browser, &ANN.verified(&world).await, &[])
        .await;
    let cookie = browser.cookies.lock().unwrap()["superid_browser"].clone();
    for (method, path) in [
        (Method::GET, routes::HEADER),
        (Method::POST, routes::SYNC),
        (Method::POST, routes::LOGIN_SCAN),
    ] {
        browser
            .call(method.clone(), path, json!({}))
            .await
            .refused(401, "session_expired");
        for token in [text(&tokens["access_token"]), &cookie] {
            send(world.request(method.clone(), path).bearer_auth(token))
                .await
                .refused(401, "session_expired");
        }
    }
    assert_eq!(world.rows("devices").await, 1);
    browser
        .post(routes::PASSKEY_OPTIONS, ())
        .await
        .refused(403, "proof_needed");
}
