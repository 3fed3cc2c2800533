//! Signing up, and signing in on a further device.

use futures_util::future::join_all;
use serde_json::json;
use superid_protocol::account::{Account, SignedIn};
use superid_protocol::{KdfSettings, routes};

use crate::kit::{Person, World, count};

const ANN: Person = Person("ann");
const BOB: Person = Person("bob");

#[tokio::test]
async fn sign_up_records_the_account_its_device_and_the_accepted_terms() {
    let world = World::new().await;
    let answer = world.post(routes::ACCOUNTS, ANN.sign_up_request()).await;
    let account: Account = answer.read();
    assert_eq!(account.email.unwrap().as_str(), "ann@example.com");
    assert!(!account.email_verified);
    let device = "devices WHERE name = 'Laptop' AND platform = 'linux'";
    assert_eq!(world.rows(device).await, 1);
    let now = world.now().as_millis();
    let terms = format!("accepted_terms WHERE version = 1 AND accepted_at = {now}");
    assert_eq!(world.rows(&terms).await, 1);
}

#[tokio::test]
async fn copies_of_one_sign_up_make_one_account_and_one_mail() {
    let world = World::new().await;
    let copies = (0..6).map(|_| world.post(routes::ACCOUNTS, ANN.sign_up_request()));
    let accounts: Vec<Account> = join_all(copies).await.iter().map(|a| a.read()).collect();
    assert!(accounts.iter().all(|account| *account == accounts[0]));
    assert_eq!(world.mails().await.len(), 1);
}

#[tokio::test]
async fn of_rivals_for_one_address_one_gets_it() {
    let world = World::new().await;
    let rivals = ["a", "b", "c", "d"].map(|name| {
        let mut request = json!(Person(name).sign_up_request());
        request["email"] = json!(" Ann@EXAMPLE.com");
        world.post(routes::ACCOUNTS, request)
    });
    let answers = join_all(rivals).await;
    assert_eq!((count(&answers, 200), count(&answers, 409)), (1, 3));
    let late = world.post(routes::ACCOUNTS, ANN.sign_up_request()).await;
    late.refused(409, "email_taken");
}

#[tokio::test]
async fn a_device_belongs_to_one_account_with_one_key() {
    let world = World::new().await;
    let anns = ANN.sign_up(&world).await;
    let mut request = BOB.sign_up_request();
    request.device = anns.describe();
    let answer = world.post(routes::ACCOUNTS, request).await;
    answer.refused(409, "device_taken");
    assert_eq!(world.rows("accounts").await, 1);

    let mut request = ANN.sign_in_request(&ANN.auth_key());
    request["device"]["id"] = json!(anns.id);
    let answer = world.post(routes::DEVICES, request).await;
    answer.refused(409, "device_taken");
}

#[tokio::test]
async fn a_forged_or_weak_header_makes_no_account() {
    let world = World::new().await;
    let mut forged = ANN.header(|_| ());
    forged.signature = BOB.header(|_| ()).signature;
    for header in [forged, ANN.header(|header| header.kdf.iterations = 1)] {
        let mut request = ANN.sign_up_request();
        request.header = header;
        let answer = world.post(routes::ACCOUNTS, request).await;
        answer.refused(400, "invalid_header");
    }
    assert_eq!(world.rows("accounts").await, 0);
}

#[tokio::test]
async fn the_password_gets_a_further_device_the_header() {
    let world = World::new().await;
    ANN.sign_up(&world).await;
    let header = ANN.header(|_| ());
    let answer = world.post(routes::KDF_SETTINGS, json!({ "email": ANN.email() }));
    assert_eq!(
        answer.await.read::<KdfSettings>(),
        header.read().unwrap().kdf
    );
    for _repeat in 0..2 {
        let answer = world.post(routes::DEVICES, ANN.sign_in_request(&ANN.auth_key()));
        assert_eq!(answer.await.read::<SignedIn>().header, header);
    }
    assert_eq!(world.rows("devices").await, 2);
}

#[tokio::test]
async fn an_unknown_address_looks_like_a_known_one() {
    let salt = async |world: &World, email| {
        let answer = world.post(routes::KDF_SETTINGS, json!({ "email": email }));
        let settings: KdfSettings = answer.await.read();
        assert_eq!(settings, KdfSettings::standard(settings.salt.0));
        settings.salt
    };
    let world = World::new().await;
    let made_up = salt(&world, "bob@example.com").await;
    let world = world.restart().await;
    assert_eq!(salt(&world, "bob@example.com").await, made_up);
    assert_ne!(salt(&world, "eve@example.com").await, made_up);
    assert_ne!(salt(&World::new().await, "bob@example.com").await, made_up);

    ANN.sign_up(&world).await;
    let guess = |who: Person| world.post(routes::DEVICES, who.sign_in_request(&BOB.auth_key()));
    let (known, unknown) = (guess(ANN).await, guess(BOB).await);
    known.refused(401, "wrong_credentials");
    assert_eq!(known.text, unknown.text);
    assert_eq!(world.rows("devices").await, 1);
}
