//! `backup`, `restore` and `secret`, as an operator runs them.

#![cfg(unix)]

use std::fs;

use serde_json::json;
use superid_server::Storage;

use crate::kit::{Person, Shop, World, postgres, push, storage};
use crate::operator::command::{printed, run};

const MAKE: &str = "admin add --email ann@example.com";

async fn complaint(storage: &Storage, arguments: &str) -> String {
    let output = run(storage, arguments).await;
    assert_eq!(output.status.code(), Some(1), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

#[tokio::test]
async fn a_command_that_creates_a_database_says_so_once() {
    for arguments in [MAKE, "partner list", "client list", "key list"] {
        let folder = tempfile::tempdir().unwrap();
        let storage = storage(folder.path()).await;
        for is_new in [true, false] {
            let said = String::from_utf8(run(&storage, arguments).await.stderr).unwrap();
            assert_eq!(said.contains("created a new database at"), is_new, "{said}");
        }
    }
}

#[tokio::test]
async fn backup_and_secret_create_no_database() {
    let folder = tempfile::tempdir().unwrap();
    let storage = storage(&folder.path().join("data")).await;
    let backup = format!("backup --out {}/out", folder.path().display());
    for arguments in [
        &backup,
        "secret check",
        "secret rotate",
        "secret reset",
        &backup,
    ] {
        let said = complaint(&storage, arguments).await;
        assert!(said.contains("there is no database there"), "{said}");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[tokio::test]
async fn backup_replaces_only_its_own_servers_backup_unasked() {
    let (world, folder) = (World::new().await, tempfile::tempdir().unwrap());
    let (real, stray) = (
        &world.config.storage,
        storage(&folder.path().join("stray")).await,
    );
    printed(&stray, MAKE).await;
    let file = folder.path().join("good?#.db");
    let backup = format!("backup --out {}", file.display());
    printed(real, &backup).await;
    printed(real, &backup).await;

    for (content, words) in [
        (fs::read(&file).unwrap(), "another server"),
        (
            include_bytes!("../../frozen/backup-6.db").to_vec(),
            "another server",
        ),
        (
            b"the only copy of something".to_vec(),
            "cannot be read as a backup",
        ),
    ] {
        fs::write(&file, &content).unwrap();
        let said = complaint(&stray, &backup).await;
        assert!(said.contains(words) && said.contains("--replace"), "{said}");
        assert!(fs::read(&file).unwrap() == content);
    }
    assert_eq!(
        printed(&stray, &format!("{backup} --replace")).await["accounts"],
        0
    );

    let over_the_secret = format!("backup --replace --out {}/secret.key", real.data.display());
    assert!(complaint(real, &over_the_secret).await.contains("secret"));
    printed(real, "secret check").await;
}

#[tokio::test]
async fn backup_and_restore_name_their_source_their_counts_and_their_secret() {
    let world = World::new().await;
    let (storage, ann) = (&world.config.storage, Person("ann").sign_up(&world).await);
    let records = [push(1, "a", None), push(2, "b", None)];
    ann.sync(&world, None, &records).await.ok();
    Shop::new(&world).await;
    let file = storage.data.join("backup").display().to_string();

    let taken = printed(storage, &format!("backup --out {file}")).await;
    let first = printed(storage, "secret check").await["fingerprint"].take();
    let second = printed(storage, "secret rotate").await["fingerprint"].take();
    let restored = printed(storage, &format!("restore {file}")).await;
    for answer in [&taken, &restored] {
        let counts = ["accounts", "devices", "records", "partners", "clients"];
        assert_eq!(json!(counts.map(|it| &answer[it])), json!([1, 1, 2, 1, 0]));
    }
    assert_eq!(
        json!([taken["backup"], restored["source"]]),
        json!([file, file])
    );
    assert_eq!(
        (&restored["restored"], &restored["database"]),
        (&json!(true), &taken["source"])
    );
    let source = taken["source"].as_str().unwrap();
    match postgres() {
        Some(_) => assert!(source.starts_with("postgres://") && !source.contains('@')),
        None => assert_eq!(source, storage.data.join("superid.db").to_str().unwrap()),
    }
    assert_ne!(first, second);
    assert_eq!(
        [&taken, &restored].map(|it| &it["secretFingerprint"]),
        [&first, &second]
    );
}
