//! Limits on guesses and on mails.

use std::time::Duration;

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::json;
use superid_protocol::routes;

use crate::kit::{Answer, Person, World, count, push, send};

const ANN: Person = Person("ann");

async fn behind_a_proxy() -> World {
    World::with(|config| config.trusted_proxies = vec!["127.0.0.0/8".parse().unwrap()]).await
}

/// Tries `knowing`'s password on `target`'s account, claiming to be forwarded for `source`.
async fn attempt(world: &World, target: Person<'_>, knowing: Person<'_>, source: &str) -> Answer {
    let request = world.request(Method::POST, routes::DEVICES);
    let request = request.header("x-forwarded-for", source);
    send(request.json(&target.sign_in_request(&knowing.auth_key()))).await
}

/// Guesses in parallel, and answers how many of the guesses were judged.
async fn judged(world: &World, guesses: u32, source: impl Fn(u32) -> String) -> usize {
    let guess = async |n| attempt(world, ANN, Person("eve"), &source(n)).await;
    let answers = join_all((0..guesses).map(guess)).await;
    assert_eq!(count(&answers, 401) + count(&answers, 429), answers.len());
    count(&answers, 401)
}

#[tokio::test]
async fn one_guesser_gets_ten_tries_and_keeps_nobody_else_out() {
    let world = behind_a_proxy().await;
    ANN.sign_up(&world).await;
    assert_eq!(judged(&world, 40, |_| "192.0.2.1".into()).await, 10);
    attempt(&world, ANN, ANN, "192.0.2.2").await.ok();

    let world = world.restart().await;
    world.pass(Duration::from_mins(14));
    let blocked = attempt(&world, ANN, ANN, "192.0.2.1").await;
    blocked.refused(429, "too_many_attempts");
    assert_eq!(blocked.headers["retry-after"], "60");
    world.pass(Duration::from_mins(1));
    attempt(&world, ANN, ANN, "192.0.2.1").await.ok();
}

#[tokio::test]
async fn guesses_from_everywhere_are_limited_and_enrolled_devices_still_work() {
    let world = behind_a_proxy().await;
    let ann = ANN.sign_up(&world).await;
    assert_eq!(judged(&world, 40, |n| format!("192.0.2.{n}")).await, 30);
    assert_eq!(attempt(&world, ANN, ANN, "198.51.100.1").await.status, 429);

    let ann = ann.with_session(&world).await;
    ann.sync(&world, None, &[push(1, "new", None)]).await.ok();
}

#[tokio::test]
async fn a_few_guessers_leave_the_owner_her_own_tries() {
    let world = behind_a_proxy().await;
    ANN.sign_up(&world).await;
    assert_eq!(
        judged(&world, 40, |n| format!("192.0.2.{}", n % 3)).await,
        30
    );
    attempt(&world, ANN, ANN, "198.51.100.1").await.ok();

    // 26 more, with three tries each and the nine that are left for all.
    assert_eq!(
        judged(&world, 130, |n| format!("203.0.113.{}", n % 26)).await,
        26 * 3 + 9
    );
    assert_eq!(judged(&world, 2, |_| "198.51.100.2".into()).await, 2);
    attempt(&world, ANN, ANN, "198.51.100.2").await.ok();
    assert_eq!(
        judged(&world, 20, |n| format!("198.51.100.{}", n % 10)).await,
        1
    );
}

#[tokio::test]
async fn guessers_from_everywhere_leave_the_owner_a_spare_address() {
    let world = behind_a_proxy().await;
    ANN.verified(&world).await;
    let shut_out = async || {
        assert_eq!(judged(&world, 35, |n| format!("192.0.2.{n}")).await, 30);
        let refusal = attempt(&world, ANN, ANN, "198.51.100.1").await;
        assert!(refusal.status == 429 && refusal.text.contains("spare address"));
        let mails = world.mails().await;
        let words = mails.iter().flat_map(|mail| mail.text.split_whitespace());
        Vec::from_iter(
            words
                .filter(|word| word.ends_with(".invalid"))
                .map(String::from),
        )
    };
    let sign_in = async |email: &str, knowing: Person<'_>| {
        let mut request = ANN.sign_in_request(&knowing.auth_key());
        request["email"] = json!(email);
        world.post(routes::DEVICES, request).await
    };
    let spare = shut_out().await;
    world.pass(Duration::from_hours(23));
    assert_eq!((spare.len(), &shut_out().await), (1, &spare));

    let kdf = world.post(routes::KDF_SETTINGS, json!({ "email": spare[0] }));
    assert_eq!(
        kdf.await.json(),
        json!(ANN.header(|_| ()).read().unwrap().kdf)
    );
    let joined = sign_in(&spare[0], ANN).await.json();
    assert_eq!(joined["account"]["email"], ANN.email());
    let guesses = join_all((0..12).map(|_| sign_in(&spare[0], Person("eve")))).await;
    assert_eq!((count(&guesses, 401), count(&guesses, 429)), (10, 2));

    world.pass(Duration::from_hours(1));
    sign_in(&spare[0], ANN)
        .await
        .refused(401, "wrong_credentials");
    sign_in(&shut_out().await[1], ANN).await.ok();
}

#[tokio::test]
async fn a_reset_code_has_five_tries_and_the_next_code_five_more() {
    let world = World::new().await;
    ANN.verified(&world).await;
    let open = |code: &str| {
        let reset = json!({ "email": ANN.email(), "code": code });
        world.post(routes::RESET_OFFER, json!({ "reset": reset }))
    };
    for (wrong_tries, status) in [(5, 403), (4, 200)] {
        world
            .post(routes::RESETS, json!({ "email": ANN.email() }))
            .await
            .ok();
        let code = world.last_mail_to(&ANN.email()).await.code();
        let wrong = if code == "00000000" {
            "11111111"
        } else {
            "00000000"
        };
        let guesses = join_all((0..wrong_tries).map(|_| open(wrong))).await;
        assert_eq!(count(&guesses, 403), wrong_tries);
        for _ in 0..2 {
            assert_eq!(open(&code).await.status, status);
        }
    }
}

#[tokio::test]
async fn one_source_cannot_try_a_password_on_every_account() {
    let world = World::new().await;
    let guess = async |n| attempt(&world, Person(&format!("user{n}")), ANN, "").await;
    let answers = join_all((0..105).map(guess)).await;
    assert_eq!((count(&answers, 401), count(&answers, 429)), (100, 5));
}

#[tokio::test]
async fn a_source_cannot_pass_for_many() {
    let no_proxy = World::new().await;
    assert_eq!(judged(&no_proxy, 15, |n| format!("192.0.2.{n}")).await, 10);

    let world = behind_a_proxy().await;
    let invented_first_hop = |n| format!("192.0.2.{n}, 198.51.100.1:{n}, 127.0.0.2");
    assert_eq!(judged(&world, 15, invented_first_hop).await, 10);
    let one_subscriber = |n| format!("2001:db8:0:1:{n}::1");
    assert_eq!(judged(&world, 15, one_subscriber).await, 10);
    assert_eq!(judged(&world, 1, |_| "2001:db8:0:2::1".into()).await, 1);
}

#[tokio::test]
async fn successes_are_no_failures_and_undo_none() {
    let world = World::new().await;
    ANN.sign_up(&world).await;
    assert_eq!(judged(&world, 9, |_| String::new()).await, 9);
    let honest = join_all((0..110).map(|_| attempt(&world, ANN, ANN, ""))).await;
    assert_eq!(count(&honest, 200), 110);
    assert_eq!(judged(&world, 9, |_| String::new()).await, 1);
}

#[tokio::test]
async fn new_codes_do_not_buy_endless_guesses() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    for _ in 0..4 {
        for _ in 0..5 {
            ann.verify(&world, "00000000")
                .await
                .refused(403, "wrong_code");
        }
        ann.resend(&world).await.ok();
    }
    ann.verify(&world, "00000000")
        .await
        .refused(429, "too_many_attempts");
}

#[tokio::test]
async fn a_mailbox_gets_five_mails_an_hour_whoever_asks() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let resends = join_all((0..8).map(|_| ann.resend(&world))).await;
    assert_eq!((count(&resends, 204), count(&resends, 429)), (4, 4));

    ann.change_email(&world, "away@example.com").await.ok();
    let eve = Person("eve").sign_up(&world).await;
    let again = eve.change_email(&world, &ANN.email()).await;
    again.refused(429, "too_many_attempts");
    let mails = world.mails().await;
    assert_eq!(
        mails.iter().filter(|mail| mail.to == ANN.email()).count(),
        5
    );
}

#[tokio::test]
async fn an_account_cannot_mail_the_world() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let change = async |n| ann.change_email(&world, &format!("{n}@example.com")).await;
    let answers = join_all((0..12).map(change)).await;
    assert_eq!((count(&answers, 200), count(&answers, 429)), (9, 3));
}

#[tokio::test]
async fn a_source_cannot_test_addresses_by_signing_up_for_ever() {
    let world = World::new().await;
    ANN.sign_up(&world).await;
    let mut probe = json!(Person("eve").sign_up_request());
    probe["email"] = json!(ANN.email());
    let answers = join_all((0..205).map(|_| world.post(routes::ACCOUNTS, &probe))).await;
    assert_eq!((count(&answers, 409), count(&answers, 429)), (199, 6));
}
