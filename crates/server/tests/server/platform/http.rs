//! What holds for every route.

use std::collections::BTreeSet;

use reqwest::Method;
use serde_json::{Value, json};
use superid_protocol::limits::{BODY_BYTES, SYNC_BODY_BYTES};
use superid_protocol::login::Decision;
use superid_protocol::routes;

use crate::kit::{Person, Shop, World, operations, push, send};

const ANN: Person = Person("ann");

#[tokio::test]
async fn openapi_describes_every_route() {
    let world = World::new().await;
    let constants = include_str!("../../../../protocol/src/routes.rs").lines();
    let apps = constants.filter_map(|line| line.strip_prefix("pub const ")?.split('"').nth(1));
    let operations = operations(&world).await;
    let paths = operations.iter().map(|(_, path, _)| path.as_str());
    let (described, others): (BTreeSet<_>, _) = paths.partition(|path| {
        path.starts_with("/v1/")
            && !path.starts_with("/v1/admin/")
            && !path.starts_with("/v1/site/")
    });
    assert_eq!(described, apps.collect());
    for path in [
        "/performAuth",
        "/getLoginStatus",
        "/healthz",
        "/openapi.json",
        "/not-me/{token}",
        "/oauth/token",
    ] {
        assert!(others.contains(path), "{path}");
    }

    let description = world.get("/openapi.json").await;
    let api = description.json();
    for reference in description.text.split("\"$ref\":\"#").skip(1) {
        let pointer = reference.split('"').next().unwrap();
        assert!(api.pointer(pointer).is_some(), "{pointer} is not defined");
    }
}

#[tokio::test]
async fn exactly_the_routes_described_as_needing_a_session_ask_for_one() {
    let world = World::new().await;
    for (method, path, operation) in operations(&world).await {
        let request = world
            .request(method, &path)
            .bearer_auth("A".repeat(43) + "=");
        let answer = send(request.json(&json!({}))).await;
        let schemes = operation["security"].to_string();
        if schemes.contains("session") || schemes.contains("browser") {
            answer.refused(401, "session_expired");
        } else if operation.get("security").is_some() {
            let error = if schemes.contains("client") {
                "invalid_client"
            } else {
                "invalid_token"
            };
            answer.oauth_error(401, error);
        } else {
            assert!(
                matches!(answer.status, 200 | 303 | 400 | 401 | 404),
                "{path}"
            );
            assert!(!answer.headers.contains_key("www-authenticate"), "{path}");
        }
    }
}

#[tokio::test]
async fn every_refusal_at_the_edge_is_a_problem() {
    let world = World::new().await;
    world.get("/nowhere").await.refused(404, "not_found");
    world
        .get("/performAuth")
        .await
        .refused(405, "method_not_allowed");
    let post = || world.request(Method::POST, routes::KDF_SETTINGS);
    send(post().body("{}"))
        .await
        .refused(415, "unsupported_media_type");

    let nested = format!("{{\"email\":{}", "[".repeat(50_000));
    let trailing = br#"{"email":"ann@example.com"} x"#;
    for body in [
        &b""[..],
        b"{",
        b"7",
        b"{}",
        b"\xff",
        nested.as_bytes(),
        trailing,
    ] {
        let request = post().header("content-type", "application/json; charset=utf-8");
        send(request.body(body.to_vec()))
            .await
            .refused(400, "malformed_request");
    }
}

#[tokio::test]
async fn a_caller_who_is_still_sending_gets_the_refusal() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let signed_out = ANN.device("second");
    for (device, path, bytes, status, code) in [
        (&ann, routes::ACCOUNTS, BODY_BYTES + 1, 413, "too_large"),
        (&ann, routes::ACCOUNTS, SYNC_BODY_BYTES, 413, "too_large"),
        (&ann, routes::SYNC, SYNC_BODY_BYTES + 1, 413, "too_large"),
        (
            &signed_out,
            routes::SYNC,
            SYNC_BODY_BYTES,
            401,
            "session_expired",
        ),
    ] {
        let request = device.request(&world, Method::POST, path);
        let request = request.header("content-type", "application/json");
        send(request.body(vec![b' '; bytes]))
            .await
            .refused(status, code);
    }
}

/// The JSON pointer of every value inside `value`.
fn pointers(value: &Value) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(k, v)| (k.clone(), v)).collect(),
        Value::Array(items) => (0..).map(|n: u32| n.to_string()).zip(items).collect(),
        _ => Vec::new(),
    };
    let below = children.into_iter().flat_map(|(key, child)| {
        let rests = pointers(child).into_iter().chain([String::new()]);
        rests.map(move |rest| format!("/{key}{rest}"))
    });
    below.collect()
}

#[tokio::test]
async fn no_value_in_any_field_fails_the_server_or_is_repeated_in_a_refusal() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let token = shop.login(&world).await;
    let cursor = json!({ "position": 0, "mark": null });
    let pushes = [push(1, "a", None)];
    let bodies = [
        (routes::ACCOUNTS, json!(Person("bob").sign_up_request())),
        (routes::KDF_SETTINGS, json!({ "email": ANN.email() })),
        (routes::DEVICES, ANN.sign_in_request(&ANN.auth_key())),
        (routes::CHALLENGES, json!({ "deviceId": ann.id })),
        (routes::SESSIONS, ann.session_request(&world).await),
        (routes::VERIFICATION, json!({ "code": "12345678" })),
        (
            routes::SYNC,
            json!({ "cursor": cursor, "headerHash": ann.header_hash, "push": pushes }),
        ),
        (routes::LOGIN_SCAN, json!({ "loginToken": token })),
        (
            routes::LOGIN_DECISION,
            ann.signed_decision(&token, shop.site, Decision::Deny),
        ),
        (
            "/performAuth",
            json!({ "url": shop.site, "apiKey": shop.key, "userAgent": "", "ip": "" }),
        ),
        (
            "/getLoginStatus",
            json!({ "loginToken": "", "apiKey": shop.key, "wait": 0 }),
        ),
    ];
    let hostile = json!([
        "hunter2\u{0}", "hunter2\u{0}@example.com", "", u64::MAX, u32::MAX, -1, 1e308, null,
        ["hunter2"], { "hunter2": "hunter2" },
    ]);
    for (path, body) in bodies {
        for pointer in pointers(&body) {
            for value in hostile.as_array().unwrap() {
                let mut body = body.clone();
                *body.pointer_mut(&pointer).unwrap() = value.clone();
                let answer = ann.post(&world, path, body).await;
                let is_clean = answer.status < 500 && !answer.text.contains("hunter2");
                assert!(is_clean, "{path} with {pointer} = {value}: {answer:?}");
            }
        }
    }
}
