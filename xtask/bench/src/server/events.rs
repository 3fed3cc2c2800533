//! Listing the security events of an account that has a million of them.

use std::time::{SystemTime, UNIX_EPOCH};

use anyhow::{Result, ensure};
use rusqlite::Connection;
use superid_client::protocol::{EntryId, Timestamp};
use superid_rig::Server;
use superid_rig::wire::Line;

use super::users;
use crate::timing::{medians, report};

const EVENTS: u64 = 1_000_000;
const APART_MILLIS: u64 = 10_000;

/// An event's id begins with its time.
fn id_at(millis: u64) -> [u8; 16] {
    (u128::from(millis) << 80).to_be_bytes()
}

pub(super) fn measure() -> Result<()> {
    let mut server = Server::start()?;
    let (_, phone) = users(&server, 1)?.remove(0);
    server.stop();
    let first =
        SystemTime::now().duration_since(UNIX_EPOCH)?.as_millis() as u64 - EVENTS * APART_MILLIS;
    let mut database = Connection::open(server.data().join("superid.db"))?;
    let filling = database.transaction()?;
    let mut insert = filling.prepare(
        "INSERT INTO events SELECT ?1, id, ?2, 'www.shop.example', '192.0.2.1' FROM accounts",
    )?;
    for number in 0..EVENTS {
        let kind = if number % 10_000 == 0 {
            "wrongPassword"
        } else {
            "signIn"
        };
        insert.execute((id_at(first + number * APART_MILLIS), kind))?;
    }
    drop(insert);
    filling.commit()?;
    server.restart()?;

    let early = first + EVENTS * APART_MILLIS / 10;
    let queries = [
        ("the latest", String::new()),
        ("a rare kind", "kind=wrongPassword".to_owned()),
        (
            "by date",
            format!("until={}", Timestamp::from_millis(early)),
        ),
        (
            "900,000 deep",
            format!("before={}", EntryId::from_bytes(id_at(early))),
        ),
    ];
    let line = Line::to(server.url());
    let times = medians(&queries, |(_, query)| {
        let page = phone.events(&line, query)?;
        ensure!(page.events.len() == 50, "not a full page");
        Ok(())
    })?;
    for ((what, _), time) in queries.iter().zip(times) {
        report(
            &format!("A page of a million events, {what}"),
            time,
            20.0,
            "ms",
        );
    }
    Ok(())
}
