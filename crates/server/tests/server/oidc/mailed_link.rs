//! Signing in by a link in a mail.

use std::time::Duration;

use serde_json::json;

use super::{ANN, BOB};
use crate::kit::{Browser, Site, Told, World, claims};

#[tokio::test]
async fn a_link_works_once_in_the_browser_that_asked_whoever_opened_it_before() {
    let world = World::with(|config| config.email_links = true).await;
    let (site, browser, scanner) = (
        Site::new(&world).await,
        Browser::new(&world),
        Browser::new(&world),
    );
    ANN.verified(&world).await;
    let page = browser.get(&site.request(&[])).await.location();
    let link = browser.mailed_link(&page, &ANN.email()).await;
    scanner.get(&site.request(&[])).await.location();
    assert_eq!(
        (
            scanner.get(&link).await.status,
            scanner.submit(&link, &[]).await.status
        ),
        (404, 404)
    );
    browser.get(&link).await.ok();
    assert_eq!(browser.get("/v1/account/sites").await.status, 401);

    assert_eq!(browser.submit(&link, &[]).await.location(), page);
    assert_eq!(browser.submit(&link, &[]).await.status, 404);
    let first_tab = browser.post(&format!("{page}/state"), json!({})).await;
    assert_eq!(first_tab.json()["showing"], "elsewhere");
    assert_eq!(browser.get(&page).await.location(), page);
    let told = Told::by(&browser.submit(&page, &[("decision", "approve")]).await);
    let tokens = site.redeem(told.code(), &[]).await.json();
    assert_eq!(
        claims(&world, &tokens["id_token"]).await["amr"],
        json!(["otp"])
    );
}

#[tokio::test]
async fn links_go_only_to_verified_addresses_and_are_few_and_short_lived() {
    let world = World::with(|config| config.email_links = true).await;
    let browser = Browser::new(&world);
    ANN.verified(&world).await;
    BOB.sign_up(&world).await;
    let page = browser.get("/account").await.location();
    let ask = async |email: &str| {
        browser
            .post(&format!("{page}/mail"), json!({ "email": email }))
            .await
    };
    let before = world.mails().await.len();
    for email in [&*BOB.email(), "nobody@example.com"] {
        ask(email).await.ok();
    }
    assert_eq!(world.mails().await.len(), before);

    let replaced = browser.mailed_link(&page, &ANN.email()).await;
    for _ in 0..8 {
        ask(&ANN.email()).await.ok();
    }
    let link = browser.mailed_link(&page, &ANN.email()).await;
    ask(&ANN.email()).await.refused(429, "too_many_attempts");
    assert_eq!(
        (
            browser.get(&replaced).await.status,
            browser.get(&link).await.status
        ),
        (404, 200)
    );
    world.pass(Duration::from_mins(15));
    assert_eq!(browser.submit(&link, &[]).await.status, 404);
}

#[tokio::test]
async fn there_is_no_link_unless_the_operator_allows_it() {
    let world = World::new().await;
    let browser = Browser::new(&world);
    let page = browser.get("/account").await.location();
    assert!(!browser.get(&page).await.text.contains("by e-mail"));
    browser
        .post(&format!("{page}/mail"), json!({ "email": ANN.email() }))
        .await
        .refused(404, "not_offered");
}
