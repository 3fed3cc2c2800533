//! The shop's binary, against a real SuperID server.

#![expect(clippy::unwrap_used, reason = "a failed step should fail its test")]

mod app;
mod stage;

use std::time::Duration;

use serde_json::json;
use superid_protocol::login::Decision;

use crate::app::App;
use crate::stage::Stage;

#[tokio::test]
async fn an_approval_greets_the_visitor_by_name_as_text_until_they_sign_out() {
    let stage = Stage::new().await;
    let app = App::sign_up(&stage, "Ann <script>").await;
    let mut browser = stage.browser();
    let page = browser.page().await;
    assert!(page.contains(r#"<button id="sign-in">Sign in with SuperID</button>"#));

    let token = browser.show_code().await;
    let (status, ()) = tokio::join!(browser.status(), app.decide(&token, Decision::Approve));
    assert_eq!(status, "approved");
    let page = browser.page().await;
    assert!(page.contains(r#"id="greeting""#) && page.contains("Ann &#60;script&#62;"));

    browser.post("/logout").await;
    assert!(!browser.page().await.contains("greeting"));
}

#[tokio::test]
async fn another_browser_cannot_take_over_the_login() {
    let stage = Stage::new().await;
    let app = App::sign_up(&stage, "Ann").await;
    let mut anns = stage.browser();
    let token = anns.show_code().await;
    let mut with_her_old_cookie = anns.copy();
    app.decide(&token, Decision::Approve).await;

    let mut onlooker = stage.browser();
    onlooker.body = json!({ "loginToken": token });
    assert_eq!(onlooker.status().await, "expired");
    assert_eq!(anns.status().await, "approved");
    assert_eq!(with_her_old_cookie.status().await, "expired");
    for browser in [onlooker, with_her_old_cookie] {
        assert!(!browser.page().await.contains("greeting"));
    }
}

#[tokio::test]
async fn the_browser_gets_a_guarded_cookie_and_neither_key_nor_token() {
    let stage = Stage::new().await;
    let answer = stage.browser().post("/login").await;
    let cookie = answer.headers()["set-cookie"].to_str().unwrap();
    assert!(cookie.contains("; HttpOnly") && cookie.contains("; SameSite="));
    let code: serde_json::Value = answer.json().await.unwrap();
    assert_eq!(code, json!({ "qrCode": code["qrCode"], "expiresIn": 60 }));
}

#[tokio::test]
async fn another_site_cannot_post_to_the_shop() {
    let stage = Stage::new().await;
    let mut browser = stage.browser();
    browser.fetch_site = "cross-site";
    assert_eq!(browser.post("/login").await.status(), 403);
}

#[tokio::test]
async fn a_denial_signs_nobody_in() {
    let stage = Stage::new().await;
    let app = App::sign_up(&stage, "Ann").await;
    let mut browser = stage.browser();
    app.decide(&browser.show_code().await, Decision::Deny).await;
    assert_eq!(browser.status().await, "denied");
    assert!(!browser.page().await.contains("greeting"));
}

#[tokio::test]
async fn an_expired_code_gives_way_to_a_new_one() {
    let stage = Stage::new().await;
    let app = App::sign_up(&stage, "Ann").await;
    let mut browser = stage.browser();
    browser.show_code().await;
    stage.pass(Duration::from_millis(59_950));
    for expected in ["pending", "pending", "expired"] {
        assert_eq!(browser.status().await, expected);
    }
    browser.show_code().await;
    stage.pass(Duration::from_secs(60));
    assert_eq!(browser.status().await, "expired");

    app.decide(&browser.show_code().await, Decision::Approve)
        .await;
    assert_eq!(browser.status().await, "approved");
}

#[tokio::test]
async fn the_shop_stays_open_while_superid_is_unreachable() {
    let stage = Stage::new().await;
    let mut browser = stage.browser();
    browser.show_code().await;
    stage.server.stop().await;
    assert_eq!(browser.post("/login/status").await.status(), 502);
    assert_eq!(browser.post("/login").await.status(), 502);
    assert!(browser.page().await.contains("Sign in with SuperID"));
}

#[tokio::test]
async fn a_second_tab_leaves_the_first_tabs_code_good_and_is_signed_in_by_it() {
    let stage = Stage::new().await;
    let app = App::sign_up(&stage, "Ann").await;
    let mut first = stage.browser();
    let mut second = first.new_page();
    let token = first.show_code().await;
    second.show_code().await;
    app.decide(&token, Decision::Approve).await;
    assert_eq!(second.status().await, "approved");
    assert_eq!(first.status().await, "approved");
    assert!(first.page().await.contains("greeting"));
}

#[tokio::test]
async fn a_denial_ends_only_the_code_of_its_own_tab() {
    let stage = Stage::new().await;
    let app = App::sign_up(&stage, "Ann").await;
    let mut first = stage.browser();
    let mut second = first.new_page();
    let (denied, approved) = (first.show_code().await, second.show_code().await);
    app.decide(&denied, Decision::Deny).await;
    assert_eq!(first.status().await, "denied");
    app.decide(&approved, Decision::Approve).await;
    assert_eq!(second.status().await, "approved");
}

#[tokio::test]
async fn reloads_spend_no_queries_and_the_last_page_collects_the_approval() {
    let stage = Stage::new().await;
    let app = App::sign_up(&stage, "Ann").await;
    let mut page = stage.browser();
    let token = page.show_code().await;
    for _ in 0..5 {
        // The page hangs up on a request that is still waiting.
        let waiting = tokio::time::timeout(Duration::from_millis(100), page.status());
        assert!(waiting.await.is_err());
        page = page.new_page();
        assert!(page.page().await.contains(r#"data-scanning="true""#));
    }
    let (status, ()) = tokio::join!(page.status(), app.decide(&token, Decision::Approve));
    assert_eq!(status, "approved");
    assert!(page.page().await.contains("greeting"));
}

#[tokio::test]
async fn a_cancelled_code_signs_nobody_in() {
    let stage = Stage::new().await;
    let app = App::sign_up(&stage, "Ann").await;
    let mut browser = stage.browser();
    let token = browser.show_code().await;
    browser.post("/login/cancel").await;
    app.decide(&token, Decision::Approve).await;
    assert_eq!(browser.new_page().status().await, "expired");
}
