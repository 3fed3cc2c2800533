//! The chunks of attachments.

use reqwest::Method;
use superid_protocol::blobs::BlobList;
use superid_protocol::limits::SEALED_CHUNK_BYTES;
use superid_protocol::sync::SyncResponse;

use crate::kit::{Answer, Device, Person, World, push, send};

const BLOB: &str = "/v1/blobs/00000000-0000-4000-8000-000000000001";

async fn put(world: &World, device: &Device, number: &str, bytes: usize) -> Answer {
    let request = device.request(world, Method::PUT, &format!("{BLOB}/{number}"));
    send(request.body("x".repeat(bytes))).await
}

async fn list(world: &World, device: &Device) -> BlobList {
    send(device.request(world, Method::GET, "/v1/blobs"))
        .await
        .read()
}

#[tokio::test]
async fn chunks_are_their_accounts_alone_and_each_change_shows_in_the_sync() {
    let world = World::new().await;
    let (ann, bob) = (
        Person("ann").sign_up(&world).await,
        Person("bob").sign_up(&world).await,
    );
    for number in ["0", "1", "1"] {
        put(&world, &ann, number, 10).await.ok();
    }
    let held = list(&world, &ann).await;
    let synced: SyncResponse = ann.sync(&world, None, &[]).await.read();
    assert_eq!((held.blobs[0].chunks, held.mark), (2, synced.blob_mark));

    let first = format!("{BLOB}/0");
    send(bob.request(&world, Method::GET, &first))
        .await
        .refused(404, "no_such_entry");
    send(bob.request(&world, Method::DELETE, BLOB)).await.ok();
    send(ann.request(&world, Method::GET, &first)).await.ok();
    send(ann.request(&world, Method::DELETE, BLOB)).await.ok();
    let after = list(&world, &ann).await;
    assert!(after.blobs.is_empty() && after.mark != held.mark);
}

#[tokio::test]
async fn a_chunk_past_a_limit_is_refused_and_a_password_still_fits() {
    let world = World::with(|config| config.quota_bytes = 10_000).await;
    let ann = Person("ann").sign_up(&world).await;
    put(&world, &ann, "0", SEALED_CHUNK_BYTES + 1)
        .await
        .refused(413, "too_large");
    put(&world, &ann, "100", 1).await.refused(413, "too_large");
    put(&world, &ann, "-1", 1)
        .await
        .refused(400, "malformed_request");
    put(&world, &ann, "0", 10_000).await.ok();
    put(&world, &ann, "1", 1)
        .await
        .refused(403, "quota_exceeded");
    ann.sync(&world, None, &[push(1, "a", None)]).await.ok();
    send(ann.request(&world, Method::DELETE, BLOB)).await.ok();
    put(&world, &ann, "1", 1).await.ok();
}
