//! Replacing the secret.

use std::fs;

use serde_json::json;
use superid_protocol::sync::SyncResponse;
use superid_protocol::{Blob, Sources, routes};
use superid_server::{SecretReport, check_secret, restore, rotate_secret};

use super::{
    ANOTHER, GIVEN, back_up, file_of, furnish, has_share, made_up_salt, refusal_to_start,
    sign_in_by, sign_in_with,
};
use crate::kit::{Authenticator, Browser, Device, Person, Shop, Site, World, claims, storage};

const BOB: Person = Person("bob");

async fn rotate(world: &World, withdraw: bool) -> SecretReport {
    let (storage, sources) = (&world.config.storage, Sources::system());
    rotate_secret(storage, withdraw, &sources).await.unwrap()
}

async fn receipt_of(world: &World, device: &Device) -> Blob {
    let synced: SyncResponse = device.sync(world, None, &[]).await.read();
    synced.receipt
}

async fn returns(world: &World, person: Person<'_>, receipt: &Blob) -> bool {
    let request = json!({ "receipt": receipt, "header": person.header(|_| ()) });
    world.post(routes::DEVICE_RETURN, request).await.json()["restored"] == true
}

#[tokio::test]
async fn all_that_the_old_secret_made_works_with_the_new_one_alone() {
    let world = World::new().await;
    let (ann, app) = furnish(&world).await;
    let (salt, backup) = (made_up_salt(&world).await, back_up(&world, "backup").await);
    let tokens = Site::new(&world).await;
    let (client, tokens) = (
        (tokens.id.clone(), tokens.secret.clone()),
        tokens.log_in(&Browser::new(&world), &ann, &[]).await,
    );
    let login = Shop::new(&world).await.login(&world).await;
    let bob = BOB.sign_up(&world).await;
    let code = world.last_mail_to(&BOB.email()).await.code();
    let receipt = receipt_of(&world, &bob).await;

    let file = file_of(&world.config.storage);
    let old = fs::read_to_string(&file).unwrap();
    rotate(&world, false).await;
    assert_eq!(rotate(&world, false).await.earlier_authenticators, 1);
    let all = fs::read_to_string(&file).unwrap();
    assert!(all.starts_with(&old) && all.lines().count() == 3);
    fs::write(&file, old).unwrap();
    let said = refusal_to_start(world.config.clone()).await;
    assert!(said.contains("needs the server's secret"), "{said}");
    fs::write(&file, all.lines().last().unwrap()).unwrap();

    let world = world.restart().await;
    assert!(has_share(&world, &ann).await);
    assert_eq!(made_up_salt(&world).await, salt);
    ann.approve(&world, &login).await;
    bob.verify(&world, &code).await.ok();
    let mut site = Site::new(&world).await;
    (site.id, site.secret) = client;
    let renewed = site.refresh(&tokens).await.json();
    assert_eq!(
        claims(&world, &renewed["id_token"]).await["sid"],
        claims(&world, &tokens["id_token"]).await["sid"]
    );
    sign_in_by(&world, &app).await.ok();
    sign_in_with(&world, &app.recovery_codes[0]).await.ok();

    let restored = restore(&world.config.storage, &backup, &Sources::system()).await;
    restored.unwrap();
    let world = world.restart().await;
    assert!(returns(&world, BOB, &receipt).await);
}

#[tokio::test]
async fn a_running_server_makes_nothing_lasting_under_the_old_secret() {
    let world = World::new().await;
    let (ann, first) = furnish(&world).await;
    let offer = ann.post(&world, routes::AUTHENTICATOR, ()).await.json();
    let fingerprint = rotate(&world, false).await.fingerprint.unwrap();
    let resealed = format!("devices WHERE share_key = '{fingerprint}'");
    assert_eq!(world.rows(&resealed).await, 1);

    let second = Authenticator::enrol(&world, &ann, "Tablet").await;
    assert!(has_share(&world, &ann).await);
    let offered = Authenticator {
        secret: offer["secret"].as_str().unwrap().into(),
        recovery_codes: Vec::new(),
    };
    let code = offered.code(&world);
    let new = json!({ "kind": "authenticator", "id": offer["id"], "name": "Late", "code": code });
    ann.post(&world, routes::FACTORS, new).await.ok();
    let report = check_secret(&world.config.storage).await.unwrap();
    assert_eq!(report.earlier_authenticators, 2);
    for app in [first, second, offered] {
        sign_in_by(&world, &app).await.ok();
    }
}

#[tokio::test]
async fn a_leaked_secret_vouches_for_no_device_even_after_a_restore() {
    let world = World::new().await;
    let (ann, app) = furnish(&world).await;
    let backup = back_up(&world, "backup").await;
    let bob = BOB.sign_up(&world).await;
    let leaked = receipt_of(&world, &bob).await;

    rotate(&world, true).await;
    let world = world.restart().await;
    assert!(has_share(&world, &ann).await);
    sign_in_by(&world, &app).await.ok();
    let renewed = receipt_of(&world, &bob).await;
    let restored = restore(&world.config.storage, &backup, &Sources::system()).await;
    restored.unwrap();
    let world = world.restart().await;
    assert!(!returns(&world, BOB, &leaked).await);
    assert!(returns(&world, BOB, &renewed).await);
}

#[tokio::test]
async fn a_withdrawal_ends_the_mailed_links_before_it_and_none_after() {
    let world = World::new().await;
    let bob = BOB.sign_up(&world).await;
    let earlier = world.last_mail_to(&BOB.email()).await;
    rotate(&world, true).await;
    bob.resend(&world).await.ok();
    let later = world.last_mail_to(&BOB.email()).await;

    let world = world.restart().await;
    assert_ne!(world.get(&earlier.link_path()).await.status, 200);
    world.get(&later.link_path()).await.ok();
    bob.verify(&world, &later.code()).await.ok();
}

#[tokio::test]
async fn a_new_disk_honours_receipts_from_after_the_backups_secret() {
    let world = World::new().await;
    let backup = back_up(&world, "backup").await;
    let rotated = rotate(&world, false).await;
    let world = world.restart().await;
    let receipt = receipt_of(&world, &BOB.sign_up(&world).await).await;

    let folder = tempfile::tempdir().unwrap();
    let disk = storage(folder.path()).await;
    fs::copy(file_of(&world.config.storage), file_of(&disk)).unwrap();
    restore(&disk, &backup, &Sources::system()).await.unwrap();
    let restored = check_secret(&disk).await.unwrap();
    assert_eq!(restored.fingerprint, rotated.fingerprint);
    let new = World::with(|config| config.storage = disk).await;
    assert!(returns(&new, BOB, &receipt).await);
}

#[tokio::test]
async fn a_rotation_that_is_cut_short_at_any_step_loses_nothing() {
    let mut world = World::new().await;
    let (ann, _) = furnish(&world).await;
    let file = file_of(&world.config.storage);
    let old = fs::read_to_string(&file).unwrap();
    // Amid the file's new line, and before the database has heard of it.
    for added in [&ANOTHER[..10], ANOTHER] {
        fs::write(&file, format!("{old}{added}")).unwrap();
        world = world.restart().await;
        assert!(has_share(&world, &ann).await);
    }
    world
        .execute("CREATE TABLE earlier AS SELECT * FROM devices")
        .await;
    let fingerprint = rotate(&world, false).await.fingerprint.unwrap();
    assert_eq!(fs::read_to_string(&file).unwrap(), old + ANOTHER);

    // Before the shares are sealed anew.
    let undo = "UPDATE devices SET (share_key, sealed_share) =
        (SELECT share_key, sealed_share FROM earlier)";
    world.execute(undo).await;
    let world = world.restart().await;
    let resealed = format!("devices WHERE share_key = '{fingerprint}'");
    assert_eq!(world.rows(&resealed).await, 1);
    assert!(has_share(&world, &ann).await);
}

#[tokio::test]
async fn a_variable_is_rotated_once_it_holds_the_next_secret() {
    let mut world = World::with(|config| config.storage.secret = Some(GIVEN.into())).await;
    let (ann, _) = furnish(&world).await;
    let refusal = rotate_secret(&world.config.storage, false, &Sources::system()).await;
    assert!(refusal.unwrap_err().to_string().contains("add one"));

    world.config.storage.secret = Some(format!("{GIVEN}, {ANOTHER}").into());
    let mut world = world.restart().await;
    rotate(&world, false).await;
    assert!(has_share(&world, &ann).await);
    world.config.storage.secret = Some(ANOTHER.into());
    let world = world.restart().await;
    assert!(has_share(&world, &ann).await && !file_of(&world.config.storage).exists());
}
