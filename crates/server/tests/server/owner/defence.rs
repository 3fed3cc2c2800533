//! Blocked sources, and impossible travel.

use std::time::Duration;

use reqwest::Method;
use serde_json::json;
use superid_protocol::login::Decision;
use superid_protocol::routes;
use superid_server::BlockRule;

use super::{ANN, BOB};
use crate::kit::{Answer, Browser, Device, Person, Shop, World, send, text};

const LISBON: &str = "192.0.2.1";
const PORTO: &str = "198.51.100.1";
const RECIFE: &str = "203.0.113.1";

/// A server behind a proxy, which knows three cities.
async fn world() -> World {
    let mut atlas = mmdb_writer::Writer::new("GeoIP2-City");
    for (ip, city, latitude, longitude) in [
        (LISBON, "Lisbon", 38.7, -9.1),
        (PORTO, "Porto", 41.1, -8.6),
        (RECIFE, "Recife", -8.1, -34.9),
    ] {
        let record = json!({ "city": { "names": { "en": city } }, "location": { "latitude": latitude, "longitude": longitude } });
        atlas
            .insert(format!("{ip}/32").parse::<ipnet::IpNet>().unwrap(), &record)
            .unwrap();
    }
    World::with(|config| {
        let file = config.storage.data.join("cities.mmdb");
        std::fs::write(&file, atlas.to_bytes().unwrap()).unwrap();
        config.geoip = Some(file);
        config.trusted_proxies = vec!["127.0.0.0/8".parse().unwrap()];
        config.block_rule = Some(BlockRule {
            failures: 3,
            within: Duration::from_mins(1),
            block_for: Duration::from_mins(10),
        });
    })
    .await
}

async fn sign_in(world: &World, target: Person<'_>, knowing: Person<'_>, ip: &str) -> Answer {
    let request = world
        .request(Method::POST, routes::DEVICES)
        .header("x-forwarded-for", ip);
    send(request.json(&target.sign_in_request(&knowing.auth_key()))).await
}

/// Scans from Lisbon the login of a browser at `ip`.
async fn scan(world: &World, shop: &Shop, device: &Device, ip: &str) -> (String, Answer) {
    let login = json!({ "url": shop.site, "apiKey": shop.key, "ip": ip });
    let token = text(&world.post("/performAuth", login).await.json()["loginToken"]).to_owned();
    let request = device
        .request(world, Method::POST, routes::LOGIN_SCAN)
        .header("x-forwarded-for", LISBON);
    let answer = send(request.json(&json!({ "loginToken": token }))).await;
    (token, answer)
}

#[tokio::test]
async fn failures_on_any_accounts_block_their_source_for_a_while() {
    let world = world().await;
    let ann = ANN.verified(&world).await;
    let fail = async |name| {
        sign_in(&world, Person(name), BOB, PORTO)
            .await
            .refused(401, "wrong_credentials")
    };
    fail("a").await;
    world.pass(Duration::from_mins(1));
    for name in ["b", "c", "d"] {
        fail(name).await;
    }
    let blocked = sign_in(&world, ANN, ANN, PORTO).await;
    blocked.refused(429, "too_many_attempts");
    assert_eq!(blocked.headers["retry-after"], "600");
    send(
        ann.request(&world, Method::GET, routes::DEVICES)
            .header("x-forwarded-for", PORTO),
    )
    .await
    .ok();
    sign_in(&world, ANN, ANN, LISBON).await.ok();
    world.pass(Duration::from_mins(10));
    sign_in(&world, ANN, ANN, PORTO).await.ok();
}

#[tokio::test]
async fn two_sign_ins_too_far_apart_suspend_sign_in_until_a_device_lifts_it() {
    let world = world().await;
    let (ann, shop) = (ANN.verified(&world).await, Shop::new(&world).await);
    let browser = Browser::signed_in(&world, &ann).await;
    for ip in [LISBON, PORTO] {
        sign_in(&world, ANN, ANN, ip).await.ok();
    }
    sign_in(&world, ANN, BOB, RECIFE)
        .await
        .refused(401, "wrong_credentials");
    browser.get(routes::PROFILE).await.ok();

    let (token, _) = scan(&world, &shop, &ann, RECIFE).await;
    ann.decide(&world, &token, shop.site, Decision::Approve)
        .await
        .refused(403, "account_suspended");
    assert!(!shop.status(&world, &token).await.text.contains("ann@"));
    assert!(
        world
            .last_mail_to(&ANN.email())
            .await
            .text
            .contains("Porto → Recife")
    );
    assert_eq!(browser.get(routes::PROFILE).await.status, 401);
    sign_in(&world, ANN, ANN, PORTO)
        .await
        .refused(403, "account_suspended");
    scan(&world, &shop, &ann, PORTO)
        .await
        .1
        .refused(403, "account_suspended");
    ann.sync(&world, None, &[]).await.ok();

    ann.delete(&world, routes::SUSPENSION).await.ok();
    sign_in(&world, ANN, ANN, RECIFE).await.ok();
    world.pass(Duration::from_hours(7));
    sign_in(&world, ANN, ANN, LISBON).await.ok();
    world.pass(Duration::from_hours(5));
    sign_in(&world, ANN, ANN, RECIFE)
        .await
        .refused(403, "account_suspended");
}

#[tokio::test]
async fn a_scan_names_the_browsers_city_and_whether_it_is_far() {
    let world = world().await;
    let (ann, shop) = (ANN.verified(&world).await, Shop::new(&world).await);
    for (ip, expected) in [
        (PORTO, json!(["Porto", false])),
        (RECIFE, json!(["Recife", true])),
        ("192.0.2.9", json!([null, false])),
    ] {
        let request = scan(&world, &shop, &ann, ip).await.1.json();
        assert_eq!(
            json!([request["place"], request["isFar"] == true]),
            expected
        );
    }
}
