//! Databases and backups of schema 6, which hold the secret and the shares in clear.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use sqlx::{AnyConnection, AssertSqlSafe, Connection};
use superid_protocol::{Sources, routes};
use superid_server::{Config, backup, restore, rotate_secret};

use super::{
    ANN, GIVEN, SHARE, back_up, file_of, has_share, made_up_salt, sign_in_by, sign_in_with,
};
use crate::kit::{Authenticator, Person, World, holds, postgres, text};

fn frozen(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/frozen")
        .join(name)
}

fn facts(name: &str) -> Value {
    serde_json::from_slice(&fs::read(frozen(name)).unwrap()).unwrap()
}

async fn sixth_secret() -> Vec<u8> {
    sqlx::any::install_default_drivers();
    let url = format!(
        "sqlite://{}?mode=ro&immutable=true",
        frozen("backup-6.db").display()
    );
    let mut db = AnyConnection::connect(&url).await.unwrap();
    let secret = sqlx::query_scalar("SELECT value FROM secrets");
    secret.fetch_one(&mut db).await.unwrap()
}

/// Stops the server, puts the frozen backup there as schema 6 kept it, and starts the server again.
async fn upgraded(world: World, meanwhile: impl AsyncFnOnce(&mut Config)) -> World {
    let (storage, sources) = (world.config.storage.clone(), Sources::system());
    restore(&storage, &frozen("backup-6.db"), &sources)
        .await
        .unwrap();
    let mut db = world.database().await;
    let mut config = world.config.clone();
    let stopped = world.stop().await;

    let undo = "DROP TABLE installation; DROP TABLE follow_ups; DROP TABLE spare_addresses;
        DROP INDEX devices_by_share_key; DROP INDEX devices_with_clear_share;
        ALTER TABLE devices DROP COLUMN sealed_share; ALTER TABLE devices DROP COLUMN share_key;
        ALTER TABLE factors DROP COLUMN derived_from;
        ALTER TABLE retired_vaults DROP COLUMN delete_at; DELETE FROM migrations WHERE number = 7";
    sqlx::raw_sql(undo).execute(&mut db).await.unwrap();
    for (statement, value) in [
        (
            "INSERT INTO secrets VALUES ('server', $1)",
            sixth_secret().await,
        ),
        ("UPDATE devices SET recovery_share = $1", SHARE.to_vec()),
    ] {
        sqlx::query(statement)
            .bind(value)
            .execute(&mut db)
            .await
            .unwrap();
    }
    if postgres().is_none() {
        let pages = "SELECT value, recovery_share FROM secrets, devices, audit a, audit b, audit c";
        let leave_free_pages =
            format!("PRAGMA secure_delete = OFF; CREATE TABLE gone AS {pages}; DROP TABLE gone");
        sqlx::raw_sql(AssertSqlSafe(leave_free_pages))
            .execute(&mut db)
            .await
            .unwrap();
    }
    db.close().await.unwrap();
    fs::remove_file(file_of(&storage)).unwrap();
    meanwhile(&mut config).await;
    stopped.start(config).await
}

async fn assert_is_whole(world: &World, facts: &Value) {
    assert!(has_share(world, &ANN.device("first").with_session(world).await).await);
    let app = Authenticator {
        secret: text(&facts["authenticator"]).into(),
        recovery_codes: Vec::new(),
    };
    sign_in_by(world, &app).await.ok();
    sign_in_with(world, text(&facts["recoveryCode"])).await.ok();
}

async fn assert_holds_nothing(copy: &[u8]) {
    assert!(holds(copy, b"ann@example.com"));
    assert!(!holds(copy, &sixth_secret().await) && !holds(copy, &SHARE));
}

#[tokio::test]
async fn an_upgrade_takes_the_secret_and_the_shares_out_of_every_page() {
    let world = upgraded(World::new().await, async |config| {
        config.storage.secret_file = Some(config.storage.data.join("named.key"));
    });
    let world = world.await;
    assert_holds_nothing(&world.dump().await).await;
    let salt = made_up_salt(&world).await;
    let rotated = rotate_secret(&world.config.storage, true, &Sources::system()).await;
    assert_eq!(rotated.unwrap().earlier_authenticators, 1);

    let world = world.restart().await;
    assert_is_whole(&world, &facts("backup-6.json")).await;
    assert_eq!(made_up_salt(&world).await, salt);
}

#[tokio::test]
async fn an_upgrade_with_no_new_setting_loses_no_secret_with_a_nodes_folder() {
    for sealing_key in [Some(GIVEN), None] {
        let world = upgraded(World::new().await, async |config| {
            config.sealing_key = sealing_key.map(Into::into);
        });
        let world = world.await;
        let is_shared = postgres().is_some();
        assert_eq!(file_of(&world.config.storage).exists(), !is_shared);
        // With nothing that all its nodes have, PostgreSQL is the only safe place.
        if is_shared && sealing_key.is_none() {
            assert_eq!(world.rows("secrets").await, 1);
        } else {
            assert_holds_nothing(&world.dump().await).await;
        }
        assert_is_whole(&world.another_node().await, &facts("backup-6.json")).await;
    }
}

#[tokio::test]
async fn the_first_backup_after_an_upgrade_holds_no_secret_and_replaces_the_last_before() {
    upgraded(World::new().await, async |config| {
        config.storage.secret = Some(GIVEN.into());
        let file = config.storage.data.join("nightly.db");
        fs::write(&file, fs::read(frozen("backup-6.db")).unwrap()).unwrap();
        backup(&config.storage, &file, &Sources::system())
            .await
            .unwrap();
        assert_holds_nothing(&fs::read(file).unwrap()).await;
    })
    .await;
}

#[tokio::test]
async fn restoring_an_old_backup_puts_no_secret_in_the_database() {
    let (world, sources) = (World::new().await, Sources::system());
    let restored = restore(&world.config.storage, &frozen("backup-6.db"), &sources).await;
    restored.unwrap();
    assert_holds_nothing(&world.dump().await).await;
    assert_holds_nothing(&fs::read(back_up(&world, "next").await).unwrap()).await;
}

#[tokio::test]
async fn a_share_that_an_old_node_leaves_in_clear_counts_and_is_sealed() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let leave = sqlx::query("UPDATE devices SET recovery_share = $1").bind(SHARE.to_vec());
    leave.execute(&mut world.database().await).await.unwrap();
    assert!(has_share(&world, &ann).await);
    let world = world.restart().await;
    assert_eq!(world.rows("devices WHERE recovery_share IS NULL").await, 1);
    assert!(has_share(&world, &ann).await);
}

/// Never make this file again: it stands for the backups that operators have. Its server was
/// rotated once, and one authenticator is from before that.
#[tokio::test]
async fn the_seventh_versions_backup_still_opens_whole() {
    let (facts, sources) = (facts("backup-7.json"), Sources::system());
    let world = World::with(|config| config.storage.secret = Some(text(&facts["secret"]).into()));
    let world = world.await;
    let restored = restore(&world.config.storage, &frozen("backup-7.db"), &sources).await;
    restored.unwrap();
    let world = world.restart().await;
    assert_is_whole(&world, &facts).await;
    assert_eq!(made_up_salt(&world).await, facts["madeUpSalt"]);
    let later = Authenticator {
        secret: text(&facts["laterAuthenticator"]).into(),
        recovery_codes: Vec::new(),
    };
    sign_in_by(&world, &later).await.ok();
    let header = Person("bob").header(|_| ());
    let request = json!({ "receipt": facts["receipt"], "header": header });
    assert_eq!(
        world.post(routes::DEVICE_RETURN, request).await.json()["restored"],
        true
    );
}
