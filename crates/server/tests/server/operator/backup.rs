//! Backups of a running server, on either database.

use serde_json::json;
use superid_protocol::sync::SyncResponse;
use superid_protocol::{AccountState, Sources, routes};
use superid_server::{RestoreOptions, backup, restore, restore_with};

use crate::kit::{Person, Shop, World, push};

const ANN: Person = Person("ann");

#[tokio::test]
async fn a_backup_taken_amid_writes_holds_one_moment() {
    let (world, folder) = (World::new().await, tempfile::tempdir().unwrap());
    let (ann, sources) = (ANN.sign_up(&world).await, Sources::system());
    let files: Vec<_> = (0..3).map(|n| folder.path().join(n.to_string())).collect();
    let writing = async {
        for n in 0.. {
            let pair = [push(2 * n, "a", None), push(2 * n + 1, "b", None)];
            ann.sync(&world, None, &pair).await.ok();
        }
    };
    let backing_up = async {
        for file in &files {
            backup(&world.config.storage, file, &sources).await.unwrap();
        }
    };
    tokio::select! {
        () = writing => {}
        () = backing_up => {}
    }

    let secret = world.config.storage.data.join("secret.key");
    let elsewhere = World::with(|config| config.storage.secret_file = Some(secret)).await;
    for file in &files {
        restore(&elsewhere.config.storage, file, &sources)
            .await
            .unwrap();
        let records = elsewhere.rows("records").await;
        let head = format!("vaults WHERE record_count = {records} AND position = {records}");
        assert_eq!(
            (
                elsewhere.rows(&head).await,
                elsewhere.rows("marks").await * 2
            ),
            (1, records)
        );
    }
    assert_ne!(elsewhere.rows("records").await, 0);
}

#[tokio::test]
async fn a_restore_brings_back_what_lasts_and_a_receipt_brings_back_the_rest() {
    let (world, folder) = (World::new().await, tempfile::tempdir().unwrap());
    let (file, sources) = (folder.path().join("backup"), Sources::system());
    let (shop, laptop) = (Shop::new(&world).await, ANN.verified(&world).await);
    let user = shop.user_id(&world, &laptop).await;
    backup(&world.config.storage, &file, &sources)
        .await
        .unwrap();
    let mut phone = ANN.sign_in(&world).await;
    let (header, _) = ANN.new_password(1);
    phone.change_header(&world, &header).await.ok();
    let synced: SyncResponse = phone
        .sync(&world, None, &[push(1, "lost", None)])
        .await
        .read();

    let replaced = restore(&world.config.storage, &file, &sources)
        .await
        .unwrap();
    laptop
        .sync(&world, None, &[])
        .await
        .refused(401, "session_expired");
    let laptop = laptop.with_session(&world).await;
    assert_eq!(shop.user_id(&world, &laptop).await, user);

    let mut forged = synced.receipt.clone();
    forged.0[0] ^= 1;
    for (receipt, restored) in [
        (&forged, false),
        (&synced.receipt, true),
        (&synced.receipt, false),
    ] {
        let request = json!({ "receipt": receipt, "header": header });
        assert_eq!(
            world.post(routes::DEVICE_RETURN, request).await.json()["restored"],
            restored
        );
    }
    laptop
        .sync(&world, None, &[])
        .await
        .refused(403, "password_changed");
    let phone = phone.with_session(&world).await;
    phone
        .sync(&world, Some(synced.cursor), &[])
        .await
        .refused(409, "cursor_unknown");

    restore(&world.config.storage, &replaced, &sources)
        .await
        .unwrap();
    assert_eq!(world.rows("records").await, 1);
}

#[tokio::test]
async fn a_restore_lets_no_account_back_in_that_was_barred_since() {
    use AccountState::{Active, Disabled, Removed, Suspended};
    let (world, sources) = (World::new().await, Sources::system());
    let (storage, operator) = (&world.config.storage, world.operator().await);
    let set = async |name, state| {
        let email = Person(name).email().parse().unwrap();
        operator.set_state(&email, state).await.unwrap();
    };
    let sign_in = async |name| {
        let request = Person(name).sign_in_request(&Person(name).auth_key());
        world.post(routes::DEVICES, request).await
    };
    for name in ["ann", "bob", "cid", "dee"] {
        Person(name).verified(&world).await;
    }
    let file = storage.data.join("backup");
    backup(storage, &file, &sources).await.unwrap();
    let join = async |name| {
        let device = Person(name).verified(&world).await;
        let receipt = device.sync(&world, None, &[]).await.json()["receipt"].take();
        json!({ "receipt": receipt, "header": Person(name).header(|_| ()) })
    };
    let (eve, fay) = (join("eve").await, join("fay").await);
    let barred = [("bob", Disabled), ("cid", Suspended), ("dee", Removed)];
    for (name, state) in barred
        .into_iter()
        .chain([("eve", Disabled), ("fay", Removed)])
    {
        set(name, state).await;
    }

    let report = restore_with(storage, &file, RestoreOptions::default(), &sources).await;
    let report = report.unwrap();
    assert_eq!((report.kept_disabled, report.removed_since), (2, 1));
    sign_in("ann").await.ok();
    sign_in("cid").await.refused(403, "account_suspended");
    let come_back = |receipt| world.post(routes::DEVICE_RETURN, receipt);
    come_back(&eve).await.refused(403, "account_disabled");
    come_back(&fay).await.refused(410, "account_removed");
    for name in ["bob", "dee", "eve"] {
        sign_in(name).await.refused(403, "account_disabled");
        set(name, Active).await;
        sign_in(name).await.ok();
    }
    assert_eq!(come_back(&eve).await.json()["restored"], true);
}
