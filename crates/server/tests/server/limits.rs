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
