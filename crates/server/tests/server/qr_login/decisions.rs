//! The app's side of a QR login.

use std::time::Duration;

use futures_util::future::join_all;
use serde_json::{Value, json};
use superid_protocol::login::Decision::{Approve, Deny};
use superid_protocol::routes;

use crate::kit::{Person, Shop, World, count};

const ANN: Person = Person("ann");
const BOB: Person = Person("bob");

#[tokio::test]
async fn a_scan_shows_who_asks_and_approves_nothing() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let token = shop.login(&world).await;
    ann.scan(&world, &token).await.ok();
    world.pass(Duration::from_secs(12));
    assert_eq!(
        ann.scan(&world, &token).await.json(),
        json!({ "site": shop.site, "age": 12, "expiresIn": 48, "userAgent": null, "ip": null })
    );
    assert_eq!(
        shop.status(&world, &token).await.json()["status"],
        "pending"
    );
}

#[tokio::test]
async fn the_visitors_browser_and_address_are_cleaned_and_bounded() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let shown = async |user_agent: &str, ip: &str| {
        let body =
            json!({ "url": shop.site, "apiKey": shop.key, "userAgent": user_agent, "ip": ip });
        let login = world.post("/performAuth", body).await.json();
        let request = ann
            .scan(&world, login["loginToken"].as_str().unwrap())
            .await
            .json();
        (request["userAgent"].clone(), request["ip"].clone())
    };
    let cleaned = shown("Fire\0fox\r\n\u{202e}/140", "::ffff:192.0.2.7").await;
    assert_eq!(cleaned, (json!("Firefox/140"), json!("192.0.2.7")));
    let bounded = shown(&"x".repeat(9000), "your bank\0").await;
    assert_eq!(bounded, (json!("x".repeat(256)), Value::Null));
}

#[tokio::test]
async fn of_two_accounts_scanning_at_once_one_wins() {
    let world = World::new().await;
    let shop = Shop::new(&world).await;
    let rivals = [ANN.verified(&world).await, BOB.verified(&world).await];
    for _ in 0..5 {
        let token = shop.login(&world).await;
        let scans = join_all(rivals.iter().map(|rival| rival.scan(&world, &token))).await;
        assert_eq!(count(&scans, 200), 1);
        let winner = usize::from(scans[1].status == 200);
        scans[1 - winner].refused(409, "login_used");

        let stolen = rivals[1 - winner].decide(&world, &token, shop.site, Approve);
        stolen.await.refused(409, "login_used");
        rivals[winner]
            .decide(&world, &token, shop.site, Approve)
            .await
            .ok();
        let status = shop.status(&world, &token).await.json();
        assert_eq!(status["name"], ["ann", "bob"][winner]);
    }
}

#[tokio::test]
async fn an_unverified_account_can_neither_scan_nor_decide() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.sign_up(&world).await);
    let token = shop.login(&world).await;
    ann.scan(&world, &token)
        .await
        .refused(403, "email_unverified");
    let decision = ann.decide(&world, &token, shop.site, Approve).await;
    decision.refused(403, "email_unverified");
    BOB.verified(&world).await.approve(&world, &token).await;
}

#[tokio::test]
async fn a_decision_needs_a_scan_and_this_devices_signature_for_this_site() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let token = shop.login(&world).await;
    let unscanned = ann.decide(&world, &token, shop.site, Approve).await;
    unscanned.refused(400, "malformed_request");

    ann.scan(&world, &token).await.ok();
    let mut flipped = ann.signed_decision(&token, shop.site, Deny);
    flipped["decision"] = json!(Approve);
    for signed in [
        flipped,
        ANN.device("second")
            .signed_decision(&token, shop.site, Approve),
        ann.signed_decision(&token, "www.other.example", Approve),
    ] {
        let answer = ann.post(&world, routes::LOGIN_DECISION, signed).await;
        answer.refused(403, "bad_signature");
    }
    assert_eq!(
        shop.status(&world, &token).await.json()["status"],
        "pending"
    );
}

#[tokio::test]
async fn a_decision_can_be_repeated_but_not_changed() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let token = shop.login(&world).await;
    ann.scan(&world, &token).await.ok();
    let copies = join_all((0..4).map(|_| ann.decide(&world, &token, shop.site, Deny))).await;
    assert_eq!(count(&copies, 204), 4);
    let changed = ann.decide(&world, &token, shop.site, Approve).await;
    changed.refused(409, "login_used");
    let status = shop.status(&world, &token).await.json();
    assert_eq!(status, json!({ "status": "denied", "queriesLeft": 2 }));
}

#[tokio::test]
async fn a_scan_tells_used_from_expired_from_foreign_after_the_logins_are_swept() {
    let (world, elsewhere) = (World::new().await, World::new().await);
    let foreign = Shop::new(&elsewhere).await.login(&elsewhere).await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let (used, expired) = (shop.login(&world).await, shop.login(&world).await);
    ann.approve(&world, &used).await;
    ann.scan(&world, &used).await.refused(409, "login_used");

    world.pass(Duration::from_hours(1));
    let world = world.restart().await;
    world.until("logins", 0).await;
    ann.scan(&world, &used).await.refused(409, "login_used");
    ann.scan(&world, &expired)
        .await
        .refused(404, "login_expired");
    ann.scan(&world, &foreign)
        .await
        .refused(404, "login_foreign");
    ann.decide(&world, &used, shop.site, Approve).await.ok();
}

#[tokio::test]
async fn a_users_id_is_particular_to_the_site_and_outlives_its_key_and_its_removal() {
    let world = World::new().await;
    let (ann, bob) = (ANN.verified(&world).await, BOB.verified(&world).await);
    let mut shop = Shop::new(&world).await;
    let other = Shop::register(&world, "www.loja.com.br", false).await;
    let id = shop.user_id(&world, &ann).await;
    assert_ne!(other.user_id(&world, &ann).await, id);
    assert_ne!(shop.user_id(&world, &bob).await, id);

    let (partners, site) = (world.partners().await, shop.site.parse().unwrap());
    let key = partners.rotate_key(&site).await.unwrap();
    shop.perform_auth(&world)
        .await
        .refused(401, "wrong_api_key");
    shop.key = key.expose_text().to_string();
    assert_eq!(shop.user_id(&world, &ann).await, id);

    let open = shop.login(&world).await;
    partners.remove(&site).await.unwrap();
    shop.perform_auth(&world)
        .await
        .refused(401, "wrong_api_key");
    ann.scan(&world, &open).await.refused(404, "login_expired");
    assert_eq!(Shop::new(&world).await.user_id(&world, &ann).await, id);
}
