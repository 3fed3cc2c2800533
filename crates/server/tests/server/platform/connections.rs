//! Callers that are slow, idle or too many, and a stop with requests under way.

use std::time::Duration;

use futures_util::future::{join, join_all};
use serde_json::json;
use superid_protocol::routes;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::kit::{Person, Shop, World, eventually, postgres, promptly, push};

const BODY: &str = r#"{"email":"ann@example.com"}"#;

async fn impatient() -> World {
    World::with(|config| config.client_timeout = Duration::from_millis(500)).await
}

async fn connect(world: &World, first_words: &str) -> TcpStream {
    let mut stream = TcpStream::connect(world.server.address()).await.unwrap();
    stream.write_all(first_words.as_bytes()).await.unwrap();
    stream
}

fn head(length: usize) -> String {
    format!(
        "POST {} HTTP/1.1\r\nhost: a\r\ncontent-type: application/json\r\n\
         expect: 100-continue\r\ncontent-length: {length}\r\n\r\n",
        routes::KDF_SETTINGS
    )
}

/// A request whose handler now waits for the body.
async fn under_way(world: &World) -> TcpStream {
    let mut stream = connect(world, &head(BODY.len())).await;
    let mut go_on = [0; b"HTTP/1.1 100 Continue\r\n\r\n".len()];
    promptly(stream.read_exact(&mut go_on)).await.unwrap();
    stream
}

/// All that the server says before it hangs up.
async fn last_words(mut stream: impl AsyncReadExt + Unpin) -> String {
    let mut words = Vec::new();
    promptly(stream.read_to_end(&mut words)).await.ok();
    String::from_utf8(words).unwrap()
}

#[tokio::test]
async fn a_connection_that_is_silent_idle_or_stalled_is_closed() {
    let world = impatient().await;
    for (said, answer) in [
        ("", ""),
        ("GET /healthz HTTP/1.1\r\nhost", ""),
        ("GET /healthz HTTP/1.1\r\nhost: a\r\n\r\n", "200 OK"),
        (&(head(100) + "{"), "too_slow"),
    ] {
        let words = last_words(connect(&world, said).await).await;
        assert!(words.contains(answer), "{words}");
        world.until_metric("superid_connections", 0.0).await;
    }
}

#[tokio::test]
async fn a_trickle_does_not_keep_a_request_alive() {
    let world = impatient().await;
    let (reading, mut writing) = connect(&world, &head(60_000)).await.into_split();
    tokio::spawn(async move {
        while writing.write_all(b" ").await.is_ok() {
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    });
    assert!(last_words(reading).await.contains("408 Request Timeout"));
}

#[tokio::test]
async fn a_caller_who_reads_nothing_is_dropped() {
    let world = impatient().await;
    // Far more answers than the kernel's buffers hold.
    let requests = "GET /openapi.json HTTP/1.1\r\nhost: a\r\n\r\n".repeat(1000);
    let _unread = connect(&world, &requests).await;
    world.until_metric("superid_connections", 1.0).await;
    world.until_metric("superid_connections", 0.0).await;
}

#[tokio::test]
async fn a_long_poll_outlasts_the_timeout_and_holds_no_place_in_the_backlog() {
    let world = World::with(|config| config.client_timeout = Duration::from_secs(1)).await;
    let shop = Shop::new(&world).await;
    let token = shop.login(&world).await;
    let (status, ()) = join(shop.wait(&world, &token, 3), async {
        world.until_metric("superid_waiting", 1.0).await;
        world.until_metric("superid_database_backlog", 0.0).await;
        assert_eq!(world.metric("superid_waiting").await, Some(1.0));
    })
    .await;
    assert_eq!(status.json()["status"], "pending");
}

#[tokio::test]
async fn a_connection_past_the_limit_is_told_when_to_come_back() {
    let world = World::with(|config| config.max_connections = 2).await;
    let ask = || world.post(routes::KDF_SETTINGS, json!({ "email": "ann@example.com" }));
    let taken = [under_way(&world).await, under_way(&world).await];
    let refused = ask().await;
    refused.refused(503, "overloaded");
    assert_eq!(refused.headers["retry-after"], "1");
    world.get("/healthz").await.ok();

    drop(taken);
    world.until_metric("superid_connections", 0.0).await;
    ask().await.ok();
}

#[tokio::test]
async fn a_long_backlog_turns_requests_away_before_they_do_anything() {
    let world = World::with(|config| config.max_backlog = 5).await;
    let ann = Person("ann").sign_up(&world).await;
    world.mails().await;
    let mut rival = world.database().await;
    let block = match postgres() {
        Some(_) => "BEGIN; LOCK vaults IN EXCLUSIVE MODE",
        None => "BEGIN IMMEDIATE",
    };
    sqlx::raw_sql(block).execute(&mut rival).await.unwrap();

    let write = async |number| ann.sync(&world, None, &[push(number, "a", None)]).await;
    // The server's own work takes a place for a moment now and then, so each insists on one.
    let insist =
        |number| eventually(async move || Some(write(number).await).filter(|it| it.status != 503));
    let (admitted, ()) = join(join_all((0..5).map(insist)), async {
        for _ in 0..20 {
            tokio::time::sleep(Duration::from_millis(10)).await;
            world.until_metric("superid_database_backlog", 5.0).await;
        }
        let refused = eventually(async || {
            let answer = world
                .post(routes::CHALLENGES, json!({ "deviceId": ann.id }))
                .await;
            (answer.status != 200).then_some(answer)
        });
        refused.await.refused(503, "overloaded");
        write(5).await.refused(503, "overloaded");
        sqlx::raw_sql("ROLLBACK").execute(&mut rival).await.unwrap();
    })
    .await;
    admitted.iter().for_each(|answer| answer.ok());
    assert_eq!(world.rows("records").await, 5);
    write(5).await.ok();
}

#[tokio::test]
async fn large_bodies_share_their_room_and_give_it_back() {
    let world = World::with(|config| config.max_upload_bytes = 1_000_000).await;
    let ann = Person("ann").sign_up(&world).await;
    let write = async |number, bytes| {
        let record = [push(number, &"a".repeat(bytes), None)];
        ann.sync(&world, None, &record).await
    };
    write(1, 1_000_000).await.refused(503, "overloaded");
    assert_eq!(world.rows("records").await, 0);
    for number in 1..=3 {
        write(number, 600_000).await.ok();
    }

    let world = World::with(|config| config.max_upload_bytes = 0).await;
    Shop::new(&world).await.login(&world).await;
}

#[tokio::test]
async fn a_stop_takes_no_new_caller_and_finishes_the_request_under_way() {
    let world = World::with(|config| config.drain_timeout = Duration::from_mins(1)).await;
    let address = world.server.address();
    let (idle, mut busy) = (connect(&world, "").await, under_way(&world).await);
    let stopping = tokio::spawn(world.server.stop());

    assert_eq!(last_words(idle).await, "");
    eventually(async || TcpStream::connect(address).await.err()).await;
    busy.write_all(BODY.as_bytes()).await.unwrap();
    assert!(last_words(busy).await.contains("200 OK"));
    promptly(stopping).await.unwrap();
}

#[tokio::test]
async fn a_stop_waits_no_longer_than_it_was_told() {
    let world = World::with(|config| config.drain_timeout = Duration::ZERO).await;
    let stalled = under_way(&world).await;
    promptly(world.server.stop()).await;
    assert!(!last_words(stalled).await.contains("200 OK"));
}
