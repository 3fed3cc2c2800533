//! The stream that tells a device to sync.

use std::time::Duration;

use futures_util::future::join_all;
use reqwest::{Method, Response};
use superid_protocol::routes;
use tokio::time::timeout;

use crate::kit::{Device, Person, World, postgres, promptly, push};

const ANN: Person = Person("ann");

/// A stream whose first event has come.
async fn listen(world: &World, device: &Device) -> Response {
    let request = device.request(world, Method::GET, routes::CHANGES);
    let mut stream = promptly(request.send()).await.unwrap();
    assert_eq!(stream.headers()["content-type"], "text/event-stream");
    changed(&mut stream).await;
    stream
}

async fn changed(stream: &mut Response) {
    let event = promptly(stream.chunk()).await.unwrap().unwrap();
    assert!(event.starts_with(b"event: changed\n"), "{event:?}");
}

#[tokio::test]
async fn a_write_is_announced_to_the_accounts_other_devices_alone() {
    let world = World::new().await;
    let (laptop, phone) = (ANN.sign_up(&world).await, ANN.sign_in(&world).await);
    let bob = Person("bob").sign_up(&world).await;
    let unconcerned = [listen(&world, &laptop).await, listen(&world, &bob).await];
    let mut phones = listen(&world, &phone).await;

    laptop.sync(&world, None, &[push(1, "a", None)]).await.ok();
    changed(&mut phones).await;
    for mut stream in unconcerned {
        assert!(
            timeout(Duration::from_millis(100), stream.chunk())
                .await
                .is_err()
        );
    }
}

#[tokio::test]
async fn a_change_of_the_account_is_announced_to_every_device() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let mut stream = listen(&world, &ann).await;
    let link = world.last_mail_to(&ANN.email()).await.link_path();
    world.post(&link, ()).await.ok();
    changed(&mut stream).await;
    ann.change_email(&world, "new@example.com").await.ok();
    changed(&mut stream).await;
    let code = world.last_mail_to("new@example.com").await.code();
    ann.verify(&world, &code).await.ok();
    changed(&mut stream).await;
}

#[tokio::test]
async fn streams_hold_no_connection_and_end_when_the_server_stops() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let streams = join_all((0..40).map(|_| listen(&world, &ann))).await;
    promptly(ann.sync(&world, None, &[push(1, "a", None)]))
        .await
        .ok();
    world.server.stop().await;
    for mut stream in streams {
        assert_eq!(promptly(stream.chunk()).await.unwrap(), None);
    }
}

#[tokio::test]
async fn a_stream_ends_with_its_session() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    world.pass(Duration::from_hours(7 * 24) - Duration::from_millis(500));
    let mut stream = listen(&world, &ann).await;
    assert_eq!(promptly(stream.chunk()).await.unwrap(), None);
}

#[tokio::test]
#[ignore = "needs PostgreSQL: set SUPERID_TEST_POSTGRES and pass --include-ignored"]
async fn on_postgres_a_write_is_announced_on_other_nodes_even_after_a_lost_connection() {
    assert!(postgres().is_some(), "SUPERID_TEST_POSTGRES is not set");
    let world = World::new().await;
    let (laptop, phone) = (ANN.sign_up(&world).await, ANN.sign_in(&world).await);
    let other = world.another_node().await;
    let mut stream = listen(&other, &phone).await;
    laptop.sync(&world, None, &[push(1, "a", None)]).await.ok();
    changed(&mut stream).await;

    let cut = "pg_stat_activity WHERE CASE WHEN datname = current_database()
               AND query LIKE 'LISTEN%' THEN pg_terminate_backend(pid) END";
    assert_eq!(world.rows(cut).await, 2);
    changed(&mut stream).await;
    laptop.sync(&world, None, &[push(2, "b", None)]).await.ok();
    changed(&mut stream).await;
}
