//! Second factors: what they guard, and what passes in their place.

use std::sync::atomic::Ordering;
use std::time::Duration;

use reqwest::Method;
use serde_json::{Value, json};
use superid_protocol::{Ticket, routes};

use super::{ANN, BOB};
use crate::kit::{Answer, Authenticator, Browser, Webhook, World, text};

const STEP: Duration = Duration::from_secs(30);

fn step(ticket: u8, code: Option<&str>) -> Value {
    json!({ "ticket": Ticket::from_bytes([ticket; 32]), "code": code })
}

/// Ann's password is right, and each ticket is for another device.
async fn add_device(world: &World, step: Value) -> Answer {
    let device = ANN.device(text(&step["ticket"])).describe();
    let request = json!({ "email": ANN.email(), "authKey": ANN.auth_key(), "device": device, "secondStep": step });
    world.post(routes::DEVICES, request).await
}

#[tokio::test]
async fn a_new_device_needs_a_code_and_each_code_works_once() {
    let world = World::new().await;
    let app = Authenticator::enrol(&world, &ANN.proved(&world).await, "Phone").await;
    let without = world
        .post(routes::DEVICES, ANN.sign_in_request(&ANN.auth_key()))
        .await;
    without.refused(403, "second_factor_needed");
    add_device(&world, step(1, Some(&app.code(&world))))
        .await
        .refused(403, "wrong_second_factor");
    assert_eq!(world.rows("devices").await, 1);

    world.pass(STEP);
    let code = app.code(&world);
    add_device(
        &world,
        step(1, Some(&format!(" {} {}", &code[..3], &code[3..]))),
    )
    .await
    .ok();
    add_device(&world, step(2, Some(&code)))
        .await
        .refused(403, "wrong_second_factor");
    add_device(&world, step(1, None))
        .await
        .refused(403, "second_factor_needed");

    world.pass(STEP);
    let stale = app.code(&world);
    world.pass(STEP * 2);
    add_device(&world, step(2, Some(&stale)))
        .await
        .refused(403, "wrong_second_factor");
}

#[tokio::test]
async fn a_wrong_password_learns_nothing_of_the_factor() {
    let world = World::new().await;
    Authenticator::enrol(&world, &ANN.proved(&world).await, "Phone").await;
    let answer = world
        .post(routes::DEVICES, ANN.sign_in_request(&BOB.auth_key()))
        .await;
    answer.refused(401, "wrong_credentials");
}

#[tokio::test]
async fn recovery_codes_come_with_the_first_factor_and_outlast_a_flood_of_guesses() {
    let world = World::new().await;
    let ann = ANN.proved(&world).await;
    let codes = Authenticator::enrol(&world, &ann, "Phone")
        .await
        .recovery_codes;
    assert_eq!(codes.len(), 10);
    assert_eq!(
        Authenticator::enrol(&world, &ann, "Tablet")
            .await
            .recovery_codes
            .len(),
        0
    );

    for _ in 0..10 {
        add_device(&world, step(1, Some("x")))
            .await
            .refused(403, "wrong_second_factor");
    }
    add_device(&world, step(1, Some("x")))
        .await
        .refused(429, "too_many_attempts");
    add_device(
        &world,
        step(1, Some(&codes[0].to_lowercase().replace('-', " "))),
    )
    .await
    .ok();
    assert!(
        world
            .mails()
            .await
            .iter()
            .any(|mail| mail.subject.contains("recovery code was used"))
    );
    assert_eq!(
        ann.get(&world, routes::FACTORS).await.json()["recoveryCodesLeft"],
        9
    );

    ann.post(&world, routes::RECOVERY_CODES, ()).await.ok();
    world.pass(Duration::from_mins(16));
    for code in &codes[..2] {
        add_device(&world, step(2, Some(code)))
            .await
            .refused(403, "wrong_second_factor");
    }
}

#[tokio::test]
async fn a_device_approves_one_request_in_place_of_the_factor() {
    let world = World::new().await;
    let ann = ANN.proved(&world).await;
    Authenticator::enrol(&world, &ann, "Phone").await;
    add_device(&world, step(1, None))
        .await
        .refused(403, "second_factor_needed");
    let waiting = ann.get(&world, routes::APPROVALS).await.json();
    assert_eq!(waiting[0]["purpose"], "newDevice");
    let approval = routes::APPROVAL.replace("{id}", text(&waiting[0]["id"]));
    ann.call(&world, Method::PUT, &approval, ()).await.ok();

    add_device(&world, step(2, None))
        .await
        .refused(403, "second_factor_needed");
    add_device(&world, step(1, None)).await.ok();
    add_device(&world, step(1, None))
        .await
        .refused(403, "second_factor_needed");
}

#[tokio::test]
async fn a_number_is_proved_and_then_asked_through_the_gateway() {
    let gateway = Webhook::start().await;
    let world = World::with(|config| {
        config.sms_url = Some(gateway.url.as_str().into());
        config.sms_token = Some("gateway-token".into());
    })
    .await;
    let sent_code = async || {
        let (headers, body) = gateway.next().await;
        let message: Value = serde_json::from_str(&body).unwrap();
        assert_eq!(headers["authorization"], "Bearer gateway-token");
        assert_eq!(message["to"], "+5511912345678");
        text(&message["text"]).split(' ').nth(1).unwrap().to_owned()
    };
    let ann = ANN.proved(&world).await;
    let offer = json!({ "phone": "+55 (11) 91234-5678" });
    gateway.failures.store(1, Ordering::SeqCst);
    ann.post(&world, routes::PHONE, &offer)
        .await
        .refused(424, "sms_failed");
    ann.post(&world, routes::PHONE, &offer).await.ok();
    let code = sent_code().await;
    let enrol = |phone| {
        ann.post(
            &world,
            routes::FACTORS,
            json!({ "kind": "sms", "phone": phone, "code": code }),
        )
    };
    enrol("+5511900000000")
        .await
        .refused(403, "wrong_second_factor");
    enrol("+5511912345678").await.ok();

    let mut asking = step(1, None);
    asking["sendSms"] = true.into();
    add_device(&world, asking)
        .await
        .refused(403, "second_factor_needed");
    let code = sent_code().await;
    add_device(&world, step(1, Some(&code))).await.ok();
    add_device(&world, step(2, Some(&code)))
        .await
        .refused(403, "wrong_second_factor");
}

#[tokio::test]
async fn every_step_of_a_reset_needs_the_factor() {
    let world = World::new().await;
    let app = Authenticator::enrol(&world, &ANN.proved(&world).await, "Phone").await;
    world.pass(STEP);
    world
        .post(routes::RESETS, json!({ "email": ANN.email() }))
        .await
        .ok();
    let code = world.last_mail_to(&ANN.email()).await.code();
    let header = ANN.header(|it| (it.number, it.password_number, it.signed_out_below) = (2, 1, 1));
    let request = |step| {
        let reset = json!({ "email": ANN.email(), "code": code, "secondStep": step });
        json!({ "reset": reset, "possession": ANN.possession(), "header": header, "device": ANN.device("new").describe() })
    };
    let steps = [
        routes::RESET_OFFER,
        routes::RESET_HEADER,
        routes::RESET_FINISH,
    ];
    for path in steps {
        world
            .post(path, request(step(1, None)))
            .await
            .refused(403, "second_factor_needed");
    }
    for path in steps {
        world
            .post(path, request(step(1, Some(&app.code(&world)))))
            .await
            .ok();
    }
}

#[tokio::test]
async fn a_mailed_link_signs_in_only_with_the_factor() {
    let world = World::with(|config| config.email_links = true).await;
    let app = Authenticator::enrol(&world, &ANN.proved(&world).await, "Phone").await;
    world.pass(STEP);
    let browser = Browser::new(&world);
    let page = browser.get("/account").await.location();
    browser
        .submit(&browser.mailed_link(&page, &ANN.email()).await, &[])
        .await;
    assert!(browser.get(&page).await.text.contains("One more step"));
    assert_eq!(browser.get(routes::PROFILE).await.status, 401);

    let second = format!("{page}/second-factor");
    browser
        .post(&second, json!({}))
        .await
        .refused(403, "second_factor_needed");
    browser
        .post(&second, json!({ "code": app.code(&world) }))
        .await
        .ok();
    assert_eq!(browser.get(&page).await.location(), "/account");
    browser.get(routes::PROFILE).await.ok();
}

#[tokio::test]
async fn changing_factors_needs_proof_of_the_last_five_minutes() {
    let world = World::new().await;
    let (ann, browser) = (ANN.proved(&world).await, Browser::new(&world));
    Authenticator::enrol(&world, &ann, "Phone").await;
    browser
        .approve(&browser.get("/account").await.location(), &ann)
        .await;
    let factors = ann.get(&world, routes::FACTORS).await.json();
    let factor = routes::FACTOR.replace("{id}", text(&factors["factors"][0]["id"]));
    world.pass(Duration::from_mins(5));
    ann.prove(&world, BOB)
        .await
        .refused(401, "wrong_credentials");
    for (method, path) in [
        (Method::DELETE, &*factor),
        (Method::POST, routes::FACTORS),
        (Method::POST, routes::AUTHENTICATOR),
        (Method::POST, routes::PHONE),
        (Method::POST, routes::SECURITY_KEYS),
        (Method::POST, routes::RECOVERY_CODES),
        (Method::POST, routes::API_KEYS),
        (Method::POST, routes::REMOVAL),
        (Method::GET, routes::DOWNLOAD),
    ] {
        ann.call(&world, method.clone(), path, ())
            .await
            .refused(403, "proof_needed");
        browser
            .call(method, path, ())
            .await
            .refused(403, "proof_needed");
    }
    ann.change_email(&world, "ann@other.example")
        .await
        .refused(409, "already_verified");
    let guessed = json!({ "email": "ann@other.example", "authKey": BOB.auth_key() });
    ann.call(&world, Method::PUT, routes::EMAIL, guessed)
        .await
        .refused(401, "wrong_credentials");

    ann.prove(&world, ANN).await.ok();
    ann.delete(&world, &factor).await.ok();
    assert_eq!(world.rows("recovery_codes").await, 0);
    ANN.sign_in(&world).await;
}
