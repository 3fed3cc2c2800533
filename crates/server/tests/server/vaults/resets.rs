//! What a reset code gives, and what it does not.

use std::time::Duration;

use reqwest::Method;
use serde_json::{Value, json};
use superid_protocol::{Header, SignedHeader, routes};

use crate::kit::{Answer, Person, World, push, send};

const ANN: Person = Person("ann");
const EVE: Person = Person("eve");

async fn reset_code(world: &World) -> Value {
    world
        .post(routes::RESETS, json!({ "email": ANN.email() }))
        .await
        .ok();
    json!({ "email": ANN.email(), "code": world.last_mail_to(&ANN.email()).await.code() })
}

fn signing_all_out(header: &mut Header) {
    (
        header.number,
        header.password_number,
        header.signed_out_below,
    ) = (2, 1, 1);
}

async fn finish(world: &World, reset: &Value, header: SignedHeader) -> Answer {
    let device = ANN.device("new").describe();
    let request = json!({ "reset": reset, "header": header, "device": device });
    world.post(routes::RESET_FINISH, request).await
}

#[tokio::test]
async fn the_mailbox_alone_gets_no_header_and_cannot_sign_one() {
    let world = World::new().await;
    ANN.verified(&world).await;
    let reset = reset_code(&world).await;
    let ask = |person: Person| {
        world.post(
            routes::RESET_HEADER,
            json!({ "reset": reset, "possession": person.possession() }),
        )
    };
    ask(EVE).await.refused(403, "bad_signature");
    let vault_id = ask(ANN)
        .await
        .read::<SignedHeader>()
        .read()
        .unwrap()
        .vault_id;

    let forged = EVE.header(|header| {
        signing_all_out(header);
        header.vault_id = vault_id;
    });
    let last_number = EVE
        .header(|header| (header.password_number, header.signed_out_below) = (u32::MAX, u32::MAX));
    for header in [forged, last_number, ANN.new_password(1).0] {
        finish(&world, &reset, header)
            .await
            .refused(400, "invalid_header");
    }
    finish(&world, &reset, ANN.header(signing_all_out))
        .await
        .ok();
    assert_eq!(world.rows("devices").await, 1);
}

#[tokio::test]
async fn a_code_lasts_15_minutes_and_serves_its_own_purpose_alone() {
    let world = World::new().await;
    ANN.sign_up(&world).await;
    let verification = world.last_mail_to(&ANN.email()).await.code();
    let open = |reset: &Value| world.post(routes::RESET_OFFER, json!({ "reset": reset }));
    let misused = json!({ "email": ANN.email(), "code": verification });
    open(&misused).await.refused(403, "wrong_code");
    ANN.device("first")
        .with_session(&world)
        .await
        .verify(&world, &verification)
        .await
        .ok();

    let reset = reset_code(&world).await;
    world.pass(Duration::from_mins(15) - Duration::from_secs(1));
    open(&reset).await.ok();
    world.pass(Duration::from_secs(1));
    open(&reset).await.refused(403, "wrong_code");
}

#[tokio::test]
async fn requests_are_limited_alike_for_known_and_unknown_addresses() {
    let world = World::new().await;
    ANN.verified(&world).await;
    for email in [ANN.email(), EVE.email()] {
        let request = || world.post(routes::RESETS, json!({ "email": email }));
        for _ in 0..5 {
            request().await.ok();
        }
        request().await.refused(429, "too_many_attempts");
    }
}

#[tokio::test]
async fn a_retired_vault_is_read_and_deleted_only_with_its_own_key() {
    let world = World::new().await;
    let old = ANN.verified(&world).await;
    old.sync(&world, None, &[push(1, "kept", None)]).await.ok();
    let empty = EVE.header(signing_all_out);
    finish(&world, &reset_code(&world).await, empty.clone())
        .await
        .ok();
    let mut new = ANN.device("new").with_session(&world).await;
    new.header_hash = empty.hash();
    assert_eq!(new.sync(&world, None, &[]).await.json()["total"], 0);

    let vault_id = ANN.header(|_| ()).read().unwrap().vault_id;
    let ask = |route, proof| {
        new.post(
            &world,
            route,
            json!({ "vaultId": vault_id, "proof": proof, "after": 0 }),
        )
    };
    for route in [routes::RETIRED_RECORDS, routes::RETIRED_DELETION] {
        for proof in [
            json!({ "authKey": EVE.auth_key() }),
            json!({ "possession": EVE.possession() }),
        ] {
            ask(route, proof).await.refused(401, "wrong_credentials");
        }
    }
    let page = ask(
        routes::RETIRED_RECORDS,
        json!({ "authKey": ANN.auth_key() }),
    )
    .await
    .json();
    assert_eq!(
        page["records"][0]["envelope"],
        json!(push(1, "kept", None).envelope)
    );
    ask(
        routes::RETIRED_DELETION,
        json!({ "possession": ANN.possession() }),
    )
    .await
    .ok();
    assert_eq!(world.rows("retired_records").await, 0);
}

#[tokio::test]
async fn a_discarded_vault_goes_after_30_days_unless_a_reset_calls_that_off() {
    for is_called_off in [false, true] {
        let world = World::new().await;
        let old = ANN.verified(&world).await;
        old.sync(&world, None, &[push(1, "kept", None)]).await.ok();
        let chunk = format!("{}/{}/0", routes::BLOBS, old.id);
        send(old.request(&world, Method::PUT, &chunk).body("sealed"))
            .await
            .ok();
        finish(
            &world,
            &reset_code(&world).await,
            EVE.header(signing_all_out),
        )
        .await
        .ok();

        let new = ANN.device("new").with_session(&world).await;
        let discard = || new.delete(&world, routes::RETIRED_VAULTS);
        discard().await.refused(403, "proof_needed");
        new.prove(&world, EVE).await.ok();
        discard().await.ok();
        world.pass(Duration::from_hours(30 * 24 - 1));
        if is_called_off {
            let again =
                EVE.header(|it| (it.number, it.password_number, it.signed_out_below) = (3, 2, 2));
            finish(&world, &reset_code(&world).await, again).await.ok();
        }
        assert_eq!(world.rows("retired_records").await, 1);
        let due = world
            .rows("retired_vaults WHERE delete_at IS NOT NULL")
            .await;
        assert_eq!(due, i64::from(!is_called_off));

        // A server sweeps as it starts.
        world.pass(Duration::from_hours(1));
        let world = world.restart().await;
        world.until("blob_chunks", i64::from(is_called_off)).await;
        assert_eq!(
            world.rows("retired_records").await,
            i64::from(is_called_off)
        );
    }
}
