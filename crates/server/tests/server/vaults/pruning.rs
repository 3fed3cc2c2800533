//! Nothing that an account does again and again makes its rows, or the work of a sync, grow.

use std::time::Duration;

use futures_util::future::join_all;
use superid_protocol::Bytes;
use superid_protocol::limits::{LOGINS_LISTED, SYNC_PAGE_RECORDS};
use superid_protocol::sync::{Push, SyncResponse, checksum};

use crate::kit::{Person, Shop, World, push};

const ANN: Person = Person("ann");

fn sum(pushes: &[Push]) -> u64 {
    let checksums = pushes.iter().map(|push| checksum(&push.envelope.hash()));
    checksums.map(u64::from).sum()
}

#[tokio::test]
async fn a_cursor_older_than_every_mark_reads_on_and_a_newer_unknown_one_does_not() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let mut cursors = Vec::new();
    for number in 0..105 {
        let (cursor, pushes) = (cursors.last().copied(), [push(number, "a", None)]);
        let answer: SyncResponse = ann.sync(&world, cursor, &pushes).await.read();
        cursors.push(answer.cursor);
    }
    assert_eq!(world.rows("marks").await, 100);

    for (seen, cursor) in (1..=6).zip(&cursors) {
        let answer: SyncResponse = ann.sync(&world, Some(*cursor), &[]).await.read();
        assert_eq!(answer.records.len(), 105 - seen);
    }
    cursors[5].mark = Some(Bytes([9; 16]));
    let forked = ann.sync(&world, Some(cursors[5]), &[]).await;
    forked.refused(409, "cursor_unknown");
}

#[tokio::test]
async fn old_decisions_go_but_none_that_is_listed_or_that_a_partner_may_ask_about() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let approve = async || {
        let token = shop.login(&world).await;
        world.pass(Duration::from_millis(1));
        ann.approve(&world, &token).await;
        token
    };
    let first = approve().await;
    for _ in 0..LOGINS_LISTED / 10 {
        join_all((0..10).map(|_| approve())).await;
    }
    assert_eq!(
        shop.status(&world, &first).await.json()["status"],
        "approved"
    );

    world.pass(Duration::from_hours(1));
    for _ in 0..10 {
        approve().await;
    }
    assert_eq!(world.rows("login_decisions").await, LOGINS_LISTED as i64);
}

#[tokio::test]
async fn a_large_vaults_running_tally_follows_its_pushes_and_is_corrected_after_a_loss() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let mut records: Vec<_> = (0..4000).map(|n| push(n, &n.to_string(), None)).collect();
    let mut cursor = None;
    for pushes in records.chunks(SYNC_PAGE_RECORDS) {
        let answer: SyncResponse = ann.sync(&world, cursor, pushes).await.read();
        cursor = Some(answer.cursor);
    }
    let sync = async |pushes: &[Push]| {
        let answer: SyncResponse = ann.sync(&world, cursor, pushes).await.read();
        (answer.total, answer.checksum)
    };
    let is_stored = async |records: &[Push]| {
        let (count, checksum) = (records.len(), sum(records));
        let vaults =
            format!("vaults WHERE record_count = {count} AND record_checksum = {checksum}");
        world.rows(&vaults).await == 1
    };
    records[7] = push(7, "edited", Some("7"));
    assert_eq!(sync(&records[7..8]).await, (4000, sum(&records)));
    assert!(is_stored(&records).await);

    // Each of these syncs counts the rows with a chance of one half.
    world
        .execute("DELETE FROM records WHERE position = 1")
        .await;
    for _ in 0..40 {
        sync(&[]).await;
    }
    assert!(is_stored(&records[1..]).await);
    assert_eq!(sync(&records[..1]).await, (4000, sum(&records)));
}
