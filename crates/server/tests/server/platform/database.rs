//! What is stored, what is swept, and which databases open.

use std::time::Duration;

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::{Value, json};
use superid_protocol::sync::{SyncResponse, checksum};
use superid_protocol::{Blob, SignedHeader, Sources, routes};
use superid_server::{Config, Server, Storage};

use crate::kit::{Person, Shop, World, holds, postgres, push, send, storage};

const ANN: Person = Person("ann");

#[tokio::test]
async fn tokens_keys_and_codes_are_not_in_clear_in_the_database() {
    let world = World::new().await;
    // Keeps what passes through the mail queue, as SQLite's log does.
    let keep_mails = "CREATE TABLE kept AS SELECT * FROM mails;
        CREATE RULE keep AS ON DELETE TO mails DO ALSO INSERT INTO kept VALUES (OLD.*)";
    if postgres().is_some() {
        world.execute(keep_mails).await;
    }
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    ANN.sign_in(&world).await;
    let login = shop.login(&world).await;
    ann.approve(&world, &login).await;
    Person("bob").sign_up(&world).await;
    let mail = world.last_mail_to("bob@example.com").await;

    let dump = world.dump().await;
    let holds = |bytes: &[u8]| holds(&dump, bytes);
    assert!(holds(b"bob@example.com"));
    for text in [&mail.code(), &mail.link_path(), "Content-Type"] {
        assert!(!holds(text.as_bytes()), "{text}");
    }
    for text in [
        &shop.key,
        &login,
        &ann.token,
        &*ANN.auth_key().expose_text(),
    ] {
        let Blob(bytes) = text.parse().unwrap();
        assert!(!holds(text.as_bytes()) && !holds(&bytes), "{text}");
    }
}

#[tokio::test]
async fn the_sweep_takes_what_has_expired_and_leaves_the_rest() {
    let world = World::new().await;
    let shop = Shop::new(&world).await;
    let fill = async |person: Person<'_>| {
        person.sign_up(&world).await;
        shop.login(&world).await;
        world.mails().await;
    };
    let tables = [
        "logins",
        "sessions",
        "spent_challenges",
        "attempts",
        "codes",
    ];
    fill(ANN).await;
    let one_fill = join_all(tables.map(|table| world.rows(table))).await;
    world.pass(Duration::from_hours(8 * 24));
    fill(Person("bob")).await;

    let world = world.restart().await;
    for (table, rows) in tables.into_iter().zip(one_fill) {
        assert_ne!(rows, 0);
        world.until(table, rows).await;
    }
}

#[tokio::test]
async fn nodes_that_start_together_migrate_once() {
    let folder = tempfile::tempdir().unwrap();
    let config = Config::new(storage(folder.path()).await);
    let starts = (0..4).map(|_| Server::start(config.clone(), Sources::system()));
    for started in join_all(starts).await {
        started.unwrap().stop().await;
    }
}

#[tokio::test]
async fn a_database_from_a_newer_version_is_refused() {
    let world = World::new().await;
    world
        .execute("INSERT INTO migrations (number) VALUES (9999)")
        .await;
    let started = Server::start(world.config.clone(), Sources::system()).await;
    let message = started.err().unwrap().to_string();
    assert!(
        message.contains("newer version of superid-server"),
        "{message}"
    );
}

/// Never make this file again: it stands for the databases that operators already have.
#[tokio::test]
async fn the_first_versions_database_still_opens() {
    let frozen: Value = serde_json::from_str(include_str!("../../frozen/v1.json")).unwrap();
    let world = World::with(|config| {
        config.storage = Storage::new(&config.storage.data);
        let file = config.storage.data.join("superid.db");
        std::fs::write(file, include_bytes!("../../frozen/v1.db")).unwrap();
    })
    .await;

    let mut ann = ANN.device("first").with_session(&world).await;
    let header = send(ann.request(&world, Method::GET, routes::HEADER)).await;
    ann.header_hash = header.read::<SignedHeader>().hash();
    let cursor = serde_json::from_value(frozen["cursor"].clone()).unwrap();
    let synced: SyncResponse = ann.sync(&world, cursor, &[]).await.read();
    assert_eq!((synced.records.len(), synced.total), (1, 2));
    assert_eq!(synced.records[0].envelope, push(2, "second", None).envelope);
    let sums = [(1, "first"), (2, "second")]
        .map(|(number, content)| u64::from(checksum(&push(number, content, None).envelope.hash())));
    assert_eq!(synced.checksum, sums[0] + sums[1]);
    ANN.sign_in(&world).await;

    let key = frozen["apiKey"].as_str().unwrap().to_owned();
    let shop = Shop {
        site: "www.shop.example",
        key,
    };
    assert_eq!(shop.user_id(&world, &ann).await, frozen["user"]);
    let unknown = world.post(
        routes::KDF_SETTINGS,
        json!({ "email": "nobody@example.com" }),
    );
    assert_eq!(unknown.await.json()["salt"], frozen["madeUpSalt"]);
}
