//! Pushing and pulling records.

use std::collections::HashSet;

use futures_util::future::{join, join_all};
use superid_protocol::limits::{ENVELOPE_BYTES, SYNC_PAGE_BYTES, SYNC_PAGE_RECORDS};
use superid_protocol::sync::{Cursor, Push, SyncResponse};
use superid_protocol::{Bytes, Envelope};

use crate::kit::{Device, Person, World, push};

const ANN: Person = Person("ann");

async fn sync(
    world: &World,
    device: &Device,
    cursor: Option<Cursor>,
    push: &[Push],
) -> SyncResponse {
    device.sync(world, cursor, push).await.read()
}

fn contents(answer: &SyncResponse) -> Vec<&str> {
    let parts = answer.records.iter().map(|r| r.envelope.parts().unwrap());
    parts
        .map(|p| str::from_utf8(p.ciphertext).unwrap())
        .collect()
}

#[tokio::test]
async fn a_device_is_served_what_others_wrote_in_order_of_writing() {
    let world = World::new().await;
    let (laptop, phone) = (ANN.sign_up(&world).await, ANN.sign_in(&world).await);
    let own = sync(
        &world,
        &laptop,
        None,
        &[push(1, "a", None), push(2, "b", None)],
    )
    .await;
    assert!(own.records.is_empty());
    assert_eq!((own.remaining, own.total), (0, 2));
    let own = sync(
        &world,
        &laptop,
        Some(own.cursor),
        &[push(1, "a2", Some("a"))],
    )
    .await;

    let pulled = sync(&world, &phone, None, &[push(3, "c", None)]).await;
    assert_eq!(contents(&pulled), ["b", "a2"]);
    assert_eq!(
        contents(&sync(&world, &laptop, Some(own.cursor), &[]).await),
        ["c"]
    );
    let idle = sync(&world, &phone, Some(pulled.cursor), &[]).await;
    assert_eq!((idle.records.len(), idle.cursor), (0, pulled.cursor));
}

#[tokio::test]
async fn accounts_share_neither_records_nor_cursors() {
    let world = World::new().await;
    let (ann, bob) = (
        ANN.sign_up(&world).await,
        Person("bob").sign_up(&world).await,
    );
    let anns = sync(&world, &ann, None, &[push(1, "ann's", None)]).await;
    sync(&world, &bob, None, &[push(1, "bob's", None)]).await;
    assert_eq!(contents(&sync(&world, &ann, None, &[]).await), ["ann's"]);
    bob.sync(&world, Some(anns.cursor), &[])
        .await
        .refused(409, "cursor_unknown");
}

#[tokio::test]
async fn no_record_moves_for_a_device_that_has_another_header() {
    let world = World::new().await;
    let mut ann = ANN.sign_up(&world).await;
    ann.header_hash = Bytes([0; 32]);
    for pushes in [&[][..], &[push(1, "stale", None)]] {
        let answer = ann.sync(&world, None, pushes).await;
        answer.refused(409, "header_differs");
    }
    assert_eq!(world.rows("records").await, 0);
}

#[tokio::test]
async fn a_push_must_name_what_it_replaces() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    sync(
        &world,
        &ann,
        None,
        &[push(1, "a", None), push(2, "b", None)],
    )
    .await;
    let pushes = [
        push(1, "blind", None),
        push(2, "stale", Some("older")),
        push(3, "never there", Some("c")),
        push(4, "new", None),
    ];
    let answer = sync(&world, &ann, None, &pushes).await;
    assert_eq!(answer.refused, [pushes[0].id, pushes[1].id, pushes[2].id]);
    assert_eq!((contents(&answer), answer.total), (vec!["a", "b"], 3));
}

#[tokio::test]
async fn a_repeated_push_succeeds_and_writes_nothing() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let first = sync(&world, &ann, None, &[push(1, "a", None)]).await;
    let again = sync(&world, &ann, None, &[push(1, "a", None)]).await;
    assert!(again.refused.is_empty() && again.records.is_empty());
    assert_eq!(again.cursor, first.cursor);
}

#[tokio::test]
async fn of_rival_writes_to_one_record_one_wins() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let write = async |n: u32| sync(&world, &ann, None, &[push(1, &n.to_string(), None)]).await;
    let answers = join_all((0..8).map(write)).await;
    assert_eq!(answers.iter().filter(|a| a.refused.is_empty()).count(), 1);
}

#[tokio::test]
async fn a_reader_beside_many_writers_misses_no_record() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let write = async |n| ann.sync(&world, None, &[push(n, "x", None)]).await.ok();
    let read = async {
        let (mut seen, mut cursor) = (HashSet::new(), None);
        while seen.len() < 60 {
            let page = sync(&world, &ann, cursor, &[]).await;
            seen.extend(page.records.iter().map(|record| record.id));
            assert_eq!(seen.len() as u64, page.total);
            cursor = Some(page.cursor);
        }
    };
    join(join_all((0..60).map(write)), read).await;
}

#[tokio::test]
async fn a_cursor_from_another_history_writes_nothing() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let old = sync(&world, &ann, None, &[push(1, "a", None)]).await.cursor;
    let new = sync(&world, &ann, None, &[push(2, "b", None)]).await.cursor;
    assert_ne!(old.mark, new.mark);
    for (position, mark) in [
        (0, Some(Bytes([9; 16]))),
        (new.position, old.mark),
        (u64::MAX, new.mark),
        (1, None),
    ] {
        for pushes in [&[push(3, "c", None)][..], &[]] {
            let answer = ann.sync(&world, Some(Cursor { position, mark }), pushes);
            answer.await.refused(409, "cursor_unknown");
        }
    }
    assert_eq!(contents(&sync(&world, &ann, Some(old), &[]).await), ["b"]);
}

#[tokio::test]
async fn the_total_shows_a_lost_row() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let before = sync(
        &world,
        &ann,
        None,
        &[push(1, "a", None), push(2, "b", None)],
    )
    .await;
    world
        .execute("DELETE FROM records WHERE position = 1")
        .await;
    assert_eq!(sync(&world, &ann, Some(before.cursor), &[]).await.total, 1);
}

#[tokio::test]
async fn a_page_ends_at_its_count_of_records() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let pushes: Vec<_> = (0..2005).map(|n| push(n, &n.to_string(), None)).collect();
    ann.sync(&world, None, &pushes)
        .await
        .refused(413, "too_large");
    for pushes in pushes.chunks(SYNC_PAGE_RECORDS) {
        sync(&world, &ann, None, pushes).await;
    }
    let first = sync(&world, &ann, None, &[]).await;
    assert_eq!(
        (first.records.len(), first.remaining, first.total),
        (2000, 5, 2005)
    );
    let second = sync(&world, &ann, Some(first.cursor), &[]).await;
    assert_eq!(contents(&second), ["2000", "2001", "2002", "2003", "2004"]);
    assert_eq!(second.remaining, 0);
}

#[tokio::test]
async fn a_page_ends_at_its_bytes_but_holds_at_least_one_record() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let large = "x".repeat(SYNC_PAGE_BYTES);
    let pushes = [
        push(1, "a", None),
        push(2, &large, None),
        push(3, "c", None),
    ];
    sync(&world, &ann, None, &pushes).await;
    let mut cursor = None;
    for (pushed, remaining) in pushes.iter().zip([2, 1, 0]) {
        let page = sync(&world, &ann, cursor, &[]).await;
        assert_eq!((page.records.len(), page.remaining), (1, remaining));
        assert_eq!(page.records[0].envelope, pushed.envelope);
        cursor = Some(page.cursor);
    }
}

#[tokio::test]
async fn one_bad_record_refuses_the_whole_request() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let with_envelope = |bytes| Push {
        envelope: Envelope::from_bytes(bytes),
        ..push(2, "", None)
    };
    for (bad, status, code) in [
        (with_envelope(vec![Envelope::VERSION; 80]), 409, "wrong_key"),
        (with_envelope(Vec::new()), 409, "wrong_key"),
        (push(1, "twice", None), 400, "malformed_request"),
        (push(2, &"x".repeat(ENVELOPE_BYTES), None), 413, "too_large"),
    ] {
        let answer = ann.sync(&world, None, &[push(1, "good", None), bad]).await;
        answer.refused(status, code);
    }
    assert_eq!(world.rows("records").await, 0);
}

#[tokio::test]
async fn the_quota_stops_growth_and_never_shrinking() {
    let mut world = World::with(|config| config.quota_bytes = 1000).await;
    let ann = ANN.sign_up(&world).await;
    let (large, smaller) = ("x".repeat(900), "x".repeat(800));
    sync(&world, &ann, None, &[push(1, &large, None)]).await;
    let more = [push(2, &"y".repeat(100), None)];
    ann.sync(&world, None, &more)
        .await
        .refused(403, "quota_exceeded");

    world.config.quota_bytes = 500;
    let world = world.restart().await;
    sync(&world, &ann, None, &[push(1, &smaller, Some(&large))]).await;
    sync(&world, &ann, None, &[push(1, "", Some(&smaller))]).await;
    assert_eq!(sync(&world, &ann, None, &more).await.total, 2);
}

#[tokio::test]
async fn a_full_vault_takes_edits_but_no_further_record() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    // Each sync that succeeds counts the rows and corrects this, so it is set before every one.
    let nearly_full = "UPDATE vaults SET record_count = 999999";
    let full = "UPDATE vaults SET record_count = 1000000";
    world.execute(nearly_full).await;
    sync(&world, &ann, None, &[push(1, "a", None)]).await;
    world.execute(full).await;
    sync(&world, &ann, None, &[push(1, "edited", Some("a"))]).await;
    world.execute(full).await;
    let answer = ann.sync(&world, None, &[push(2, "b", None)]).await;
    answer.refused(403, "quota_exceeded");
}
