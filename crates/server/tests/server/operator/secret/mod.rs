//! The server's secret: where it is kept, and what a copy of the database is worth without it.

mod rotation;
mod upgrade;

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use reqwest::Method;
use serde_json::{Value, json};
use superid_protocol::sync::SyncResponse;
use superid_protocol::{RecoveryShare, Sources, Ticket, routes};
use superid_server::{
    Config, Error, RestoreOptions, Server, Storage, backup, check_secret, reset_secret, restore,
    restore_with,
};

use crate::kit::{Answer, Authenticator, Device, Person, World, holds, push, storage};

const ANN: Person = Person("ann");
const SHARE: [u8; 32] = *b"the share of ann's first device!";
const GIVEN: &str = "a secret that the operator gives every node";
const ANOTHER: &str = "another secret that is just as long as that";

fn file_of(storage: &Storage) -> PathBuf {
    storage.data.join("secret.key")
}

async fn leave_share(world: &World, device: &Device) {
    let deposit = json!({ "share": RecoveryShare::from_bytes(SHARE) });
    let answer = device.call(world, Method::PUT, routes::DEVICE_SHARE, deposit);
    answer.await.ok();
}

async fn has_share(world: &World, device: &Device) -> bool {
    let synced: SyncResponse = device.sync(world, None, &[]).await.read();
    synced.share_hash == Some(RecoveryShare::from_bytes(SHARE).digest())
}

async fn sign_in_with(world: &World, code: &str) -> Answer {
    let mut request = ANN.sign_in_request(&ANN.auth_key());
    request["secondStep"] = json!({ "ticket": Ticket::from_bytes([1; 32]), "code": code });
    world.post(routes::DEVICES, request).await
}

/// With the authenticator's next code.
async fn sign_in_by(world: &World, app: &Authenticator) -> Answer {
    world.pass(Duration::from_mins(1));
    sign_in_with(world, &app.code(world)).await
}

async fn made_up_salt(world: &World) -> Value {
    let unknown = json!({ "email": "nobody@example.com" });
    world.post(routes::KDF_SETTINGS, unknown).await.json()["salt"].take()
}

/// A device with a share and a record, and an authenticator.
async fn furnish(world: &World) -> (Device, Authenticator) {
    let ann = ANN.proved(world).await;
    leave_share(world, &ann).await;
    ann.sync(world, None, &[push(1, "kept", None)]).await.ok();
    let app = Authenticator::enrol(world, &ann, "Phone").await;
    (ann, app)
}

async fn back_up(world: &World, name: &str) -> PathBuf {
    let (storage, sources) = (&world.config.storage, Sources::system());
    let file = storage.data.join(name);
    backup(storage, &file, &sources).await.unwrap();
    file
}

async fn refusal_to_start(config: Config) -> String {
    let started = Server::start(config, Sources::system()).await;
    started.err().unwrap().to_string()
}

#[tokio::test]
async fn neither_the_database_nor_a_backup_holds_the_secret_or_a_share() {
    let world = World::new().await;
    let (ann, _) = furnish(&world).await;
    assert!(has_share(&world, &ann).await);
    assert_eq!(
        ann.get(&world, routes::DEVICES).await.json()[0]["recovery"],
        true
    );

    let secret = fs::read_to_string(file_of(&world.config.storage)).unwrap();
    let backup = fs::read(back_up(&world, "backup").await).unwrap();
    for copy in [world.dump().await, backup] {
        assert!(holds(&copy, b"ann@example.com"));
        assert!(!holds(&copy, &SHARE) && !holds(&copy, secret.trim().as_bytes()));
    }
    assert_eq!(world.rows("secrets").await, 0);
}

#[tokio::test]
async fn a_node_with_no_secret_or_a_wrong_one_does_not_start_and_says_what_it_needs() {
    let world = World::with(|config| config.storage.secret = Some(GIVEN.into())).await;
    let needed = check_secret(&world.config.storage).await.unwrap();
    let mut config = world.config.clone();
    for secret in [None, Some(ANOTHER)] {
        config.storage.secret = secret.map(Into::into);
        let said = refusal_to_start(config.clone()).await;
        for part in [
            needed.fingerprint.as_ref().unwrap(),
            "secret.key",
            "SUPERID_SECRET",
        ] {
            assert!(said.contains(part) && !said.contains(ANOTHER), "{said}");
        }
    }
    config.storage.secret = Some("short".into());
    assert!(
        refusal_to_start(config.clone())
            .await
            .contains("at least 32")
    );
    assert!(!file_of(&config.storage).exists());

    // The same secret, moved to a file that an editor has written.
    let file = config.storage.data.join("elsewhere");
    fs::write(&file, format!("\u{feff}{GIVEN}\r\n")).unwrap();
    (config.storage.secret, config.storage.secret_file) = (None, Some(file));
    let server = Server::start(config, Sources::system()).await.unwrap();
    server.stop().await;
}

#[tokio::test]
async fn a_restore_onto_a_new_disk_says_what_it_needs_and_works_with_that() {
    let (old, sources) = (World::new().await, Sources::system());
    let (_, app) = furnish(&old).await;
    let file = back_up(&old, "backup").await;

    let folder = tempfile::tempdir().unwrap();
    let disk = storage(folder.path()).await;
    let refusal = restore(&disk, &file, &sources).await.unwrap_err();
    assert!(matches!(refusal, Error::SecretNeeded { .. }), "{refusal}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);

    fs::copy(file_of(&old.config.storage), file_of(&disk)).unwrap();
    restore(&disk, &file, &sources).await.unwrap();
    let new = World::with(|config| config.storage = disk).await;
    assert!(has_share(&new, &ANN.device("first").with_session(&new).await).await);
    sign_in_by(&new, &app).await.ok();
    assert_eq!(made_up_salt(&new).await, made_up_salt(&old).await);
}

/// Only what the secret protected is gone, and the account's owner can see that.
async fn assert_goes_on_without_the_secret(world: &World) {
    let ann = ANN.device("first").with_session(world).await;
    assert_eq!(ann.sync(world, None, &[]).await.json()["total"], 1);
    assert!(!has_share(world, &ann).await);
    leave_share(world, &ann).await;
    assert!(has_share(world, &ann).await);
    assert_eq!(ann.events(world, "kind=factorRemoved").await.len(), 1);
    assert_eq!(world.rows("recovery_codes").await, 0);
    ANN.sign_in(world).await;
}

#[tokio::test]
async fn a_lost_secret_costs_the_authenticators_and_no_vault() {
    let (world, sources) = (World::new().await, Sources::system());
    world.take_the_systems_time();
    furnish(&world).await;
    let (storage, file) = (
        world.config.storage.clone(),
        back_up(&world, "backup").await,
    );
    let refusal = reset_secret(&storage, &sources).await.unwrap_err();
    assert!(refusal.to_string().contains("not lost"), "{refusal}");

    fs::remove_file(file_of(&storage)).unwrap();
    let report = reset_secret(&storage, &sources).await.unwrap();
    assert_eq!(json!(report.lost_factors), json!([ANN.email()]));
    assert!(report.saved.unwrap().exists());
    assert_goes_on_without_the_secret(&world.another_node().await).await;

    let elsewhere = World::new().await;
    elsewhere.take_the_systems_time();
    let mut options = RestoreOptions::default();
    options.secret_lost = true;
    let report = restore_with(&elsewhere.config.storage, &file, options, &sources);
    assert_eq!(
        json!(report.await.unwrap().lost_factors),
        json!([ANN.email()])
    );
    assert_goes_on_without_the_secret(&elsewhere.restart().await).await;
}

#[tokio::test]
async fn a_secret_that_is_found_again_undoes_its_reset() {
    let (world, sources) = (World::new().await, Sources::system());
    let (_, app) = furnish(&world).await;
    let mut storage = world.config.storage.clone();
    let lost = fs::read_to_string(file_of(&storage)).unwrap();
    fs::remove_file(file_of(&storage)).unwrap();
    let saved = reset_secret(&storage, &sources).await.unwrap().saved;

    storage.secret = Some(lost.into());
    restore(&storage, &saved.unwrap(), &sources).await.unwrap();
    let world = world.restart().await;
    sign_in_with(&world, "000000")
        .await
        .refused(403, "wrong_second_factor");
    sign_in_by(&world, &app).await.ok();
}
