//! Challenges and bearer tokens.

use std::time::Duration;

use futures_util::future::join_all;
use superid_protocol::routes;

use crate::kit::{Person, World, count};

const ANN: Person = Person("ann");

#[tokio::test]
async fn a_challenge_works_once() {
    let world = World::new().await;
    let request = ANN.sign_up(&world).await.session_request(&world).await;
    let answers = join_all((0..4).map(|_| world.post(routes::SESSIONS, &request))).await;
    assert_eq!((count(&answers, 200), count(&answers, 401)), (1, 3));
}

#[tokio::test]
async fn an_old_or_foreign_challenge_opens_nothing() {
    let (world, elsewhere) = (World::new().await, World::new().await);
    let ann = ANN.sign_up(&world).await;
    let old = ann.session_request(&world).await;
    world.pass(Duration::from_secs(120));
    elsewhere.pass(Duration::from_secs(120));
    for request in [old, ann.session_request(&elsewhere).await] {
        let answer = world.post(routes::SESSIONS, request).await;
        answer.refused(401, "session_expired");
    }
}

#[tokio::test]
async fn only_the_enrolled_key_opens_a_session() {
    let world = World::new().await;
    let mut stranger = Person("eve").device("first");
    let request = stranger.session_request(&world).await;
    let answer = world.post(routes::SESSIONS, request).await;
    answer.refused(401, "unknown_device");

    stranger.id = ANN.sign_up(&world).await.id;
    let request = stranger.session_request(&world).await;
    let answer = world.post(routes::SESSIONS, request).await;
    answer.refused(403, "bad_signature");
}

#[tokio::test]
async fn a_strangers_challenges_store_nothing_and_void_nothing() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let own = ann.session_request(&world).await;
    let mut stranger = Person("eve").device("first");
    stranger.id = ann.id;
    for _ in 0..20 {
        let request = stranger.session_request(&world).await;
        assert_eq!(world.post(routes::SESSIONS, request).await.status, 403);
    }
    assert_eq!(world.rows("spent_challenges").await, 1);
    world.post(routes::SESSIONS, own).await.ok();
}

#[tokio::test]
async fn a_session_lasts_a_week() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    world.pass(Duration::from_hours(7 * 24) - Duration::from_secs(1));
    ann.sync(&world, None, &[]).await.ok();
    world.pass(Duration::from_secs(1));
    ann.sync(&world, None, &[])
        .await
        .refused(401, "session_expired");
}

#[tokio::test]
async fn a_device_keeps_its_sixteen_newest_sessions() {
    let world = World::new().await;
    let first = ANN.sign_up(&world).await;
    for _ in 0..15 {
        first.with_session(&world).await;
    }
    first.sync(&world, None, &[]).await.ok();
    let last = first.with_session(&world).await;
    last.sync(&world, None, &[]).await.ok();
    first
        .sync(&world, None, &[])
        .await
        .refused(401, "session_expired");
    assert_eq!(world.rows("sessions").await, 16);
}
