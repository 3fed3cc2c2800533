//! Mailed codes, and the "this wasn't me" page.

use std::time::Duration;

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::{Value, json};
use superid_protocol::routes;

use crate::kit::{Person, World, count, push, send};

const ANN: Person = Person("ann");

fn other_than(code: &str) -> String {
    format!("{:08}", (code.parse::<u32>().unwrap() + 1) % 100_000_000)
}

#[tokio::test]
async fn the_mailed_code_verifies_the_address_once() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let code = world.last_mail_to(&ANN.email()).await.code();
    for _ in 0..4 {
        ann.verify(&world, &other_than(&code))
            .await
            .refused(403, "wrong_code");
    }
    assert_eq!(
        ann.verify(&world, &code).await.json()["emailVerified"],
        true
    );
    ann.verify(&world, &code)
        .await
        .refused(409, "already_verified");
    ann.resend(&world).await.refused(409, "already_verified");
    let change = ann.change_email(&world, "new@example.com").await;
    change.refused(409, "already_verified");
}

#[tokio::test]
async fn guesses_in_parallel_get_five_tries_between_them() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let code = world.last_mail_to(&ANN.email()).await.code();
    let wrong = other_than(&code);
    let answers = join_all((0..12).map(|_| ann.verify(&world, &wrong))).await;
    assert_eq!((count(&answers, 403), count(&answers, 410)), (5, 7));
    ann.verify(&world, &code).await.refused(410, "code_expired");
}

#[tokio::test]
async fn a_code_lasts_fifteen_minutes_and_a_new_one_replaces_it() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let old = world.last_mail_to(&ANN.email()).await.code();
    world.pass(Duration::from_mins(15));
    ann.verify(&world, &old).await.refused(410, "code_expired");

    ann.resend(&world).await.ok();
    let new = world.last_mail_to(&ANN.email()).await.code();
    world.pass(Duration::from_mins(15) - Duration::from_secs(1));
    ann.verify(&world, &old).await.refused(403, "wrong_code");
    ann.verify(&world, &new).await.ok();
}

#[tokio::test]
async fn a_code_proves_only_the_address_that_it_went_to() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    Person("bob").sign_up(&world).await;
    let first = world.last_mail_to(&ANN.email()).await;
    let taken = ann.change_email(&world, "bob@example.com").await;
    taken.refused(409, "email_taken");

    ann.change_email(&world, "new@example.com").await.ok();
    ann.verify(&world, &first.code())
        .await
        .refused(403, "wrong_code");
    assert_eq!(world.post(&first.link_path(), ()).await.status, 404);
    let code = world.last_mail_to("new@example.com").await.code();
    assert_eq!(
        ann.verify(&world, &code).await.json()["email"],
        "new@example.com"
    );
}

#[tokio::test]
async fn the_button_frees_the_address_and_nothing_else() {
    let world = World::new().await;
    let eve = Person("eve").sign_up(&world).await;
    eve.sync(&world, None, &[push(1, "kept", None)]).await.ok();
    eve.change_email(&world, &ANN.email()).await.ok();
    let link = world.last_mail_to(&ANN.email()).await.link_path();
    // Further mails neither void the first link nor use up the owner's share.
    while eve.resend(&world).await.status == 204 {}
    let code = world.last_mail_to(&ANN.email()).await.code();

    world.get(&link).await.ok();
    let still_held = world.post(routes::ACCOUNTS, ANN.sign_up_request()).await;
    still_held.refused(409, "email_taken");
    world.post(&link, ()).await.ok();
    ANN.verified(&world).await;

    let synced = eve.sync(&world, None, &[]).await.json();
    assert_eq!(synced["account"]["email"], Value::Null);
    assert_eq!(synced["total"], 1);
    eve.verify(&world, &code)
        .await
        .refused(409, "email_missing");
    eve.resend(&world).await.refused(409, "email_missing");
    eve.change_email(&world, "eve@example.com").await.ok();
}

#[tokio::test]
async fn a_mangled_link_or_a_verified_address_frees_nothing() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let mail = world.last_mail_to(&ANN.email()).await;
    let link = mail.link_path();
    let forged = format!("{}aaaaaaaa", &link[..link.len() - 8]);
    for path in [&forged, &link[..link.len() - 1], "/not-me/%ff%00"] {
        assert_eq!(world.post(path, ()).await.status, 404, "{path}");
    }
    ann.verify(&world, &mail.code()).await.ok();
    assert_eq!(world.post(&link, ()).await.status, 404);
    assert_eq!(world.rows("accounts WHERE email IS NULL").await, 0);
}

#[tokio::test]
async fn the_page_speaks_the_readers_language_and_allows_only_its_own_style() {
    let world = World::new().await;
    let mut request = json!(ANN.sign_up_request());
    request["language"] = json!("pt-BR");
    world.post(routes::ACCOUNTS, request).await.ok();
    let link = world.last_mail_to(&ANN.email()).await.link_path();
    assert!(world.get(&link).await.text.contains("Liberar meu endereço"));

    let request = world.request(Method::GET, &link);
    let page = send(request.header("accept-language", "en-GB,pt;q=0.5")).await;
    assert!(page.text.contains("Free my address"));
    let policy = page.headers["content-security-policy"].to_str().unwrap();
    assert!(policy.starts_with("default-src 'none'; style-src 'self';"));
    assert!(policy.contains("frame-ancestors 'none'"));
}
