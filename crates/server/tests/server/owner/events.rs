//! Security events.

use std::time::Duration;

use serde_json::json;
use superid_protocol::routes;

use super::{ANN, BOB};
use crate::kit::{Browser, Shop, Site, World, column, text};

#[tokio::test]
async fn events_tell_what_happened_and_are_filtered_by_kind_and_date() {
    let world = World::new().await;
    let (ann, bob) = (ANN.verified(&world).await, BOB.verified(&world).await);
    world.pass(Duration::from_hours(24));
    let (mut ann, bob) = (
        ann.with_session(&world).await,
        bob.with_session(&world).await,
    );
    world
        .post(routes::DEVICES, ANN.sign_in_request(&BOB.auth_key()))
        .await;
    ANN.sign_in(&world).await;
    Shop::new(&world).await.user_id(&world, &ann).await;
    Site::new(&world)
        .await
        .log_in(&Browser::new(&world), &ann, &[])
        .await;
    ann.change_header(&world, &ANN.new_password(1).0).await.ok();

    let mut today = ann.events(&world, "from=2030-01-03").await;
    assert_eq!(today[0], "passwordChanged");
    today.sort();
    assert_eq!(
        today,
        [
            "consentGiven",
            "deviceAdded",
            "passwordChanged",
            "signIn",
            "signIn",
            "wrongPassword"
        ]
    );
    assert_eq!(ann.events(&world, "until=2030-01-02").await, ["activated"]);
    assert_eq!(
        ann.events(&world, "kind=wrongPassword").await,
        ["wrongPassword"]
    );
    assert_eq!(bob.events(&world, "").await, ["activated"]);
    let sign_ins = ann
        .get(&world, "/v1/account/events?kind=signIn")
        .await
        .json();
    assert_eq!(sign_ins["events"][1]["detail"], "www.shop.example");
    ann.get(&world, "/v1/account/events?from=yesterday")
        .await
        .refused(400, "malformed_request");
}

#[tokio::test]
async fn pages_leave_no_event_out_and_repeat_none() {
    let world = World::new().await;
    let ann = ANN.verified(&world).await;
    for number in 0..60 {
        let change = json!({ "name": number.to_string() });
        ann.call(&world, reqwest::Method::PATCH, routes::PROFILE, change)
            .await
            .ok();
    }
    let path = "/v1/account/events?kind=profileChanged";
    let first = ann.get(&world, path).await.json();
    let second = ann
        .get(&world, &format!("{path}&before={}", text(&first["next"])))
        .await
        .json();
    let names = [
        column(&first["events"], "detail"),
        column(&second["events"], "detail"),
    ]
    .concat();
    assert_eq!(
        names,
        Vec::from_iter((0..60).rev().map(|number| number.to_string()))
    );
    assert!(second["next"].is_null());
}

#[tokio::test]
async fn an_event_is_kept_for_a_year() {
    let world = World::new().await;
    ANN.verified(&world).await;
    world.pass(Duration::from_hours(48));
    BOB.verified(&world).await;
    world.pass(Duration::from_hours(365 * 24));
    world.restart().await.until("events", 1).await;
}
