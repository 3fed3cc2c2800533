//! Who may change the header, and what that does to the account's devices.

use std::time::Duration;

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::json;
use superid_protocol::{KeyId, routes};

use crate::kit::{Person, World, count, promptly, push, send};

const ANN: Person = Person("ann");

#[tokio::test]
async fn only_a_later_header_from_the_account_key_is_taken() {
    let world = World::new().await;
    let mut ann = ANN.sign_up(&world).await;
    let second = ANN.header(|header| header.number = 2);
    let vault_id = second.read().unwrap().vault_id;
    let strangers = Person("eve").header(|header| (header.number, header.vault_id) = (9, vault_id));
    let refusal = ann.change_header(&world, &strangers).await;
    refusal.refused(400, "invalid_header");

    ann.clone().change_header(&world, &second).await.ok();
    ann.change_header(&world, &second).await.ok();
    let older = ann.change_header(&world, &ANN.header(|_| ())).await;
    older.refused(400, "invalid_header");
}

#[tokio::test]
async fn of_simultaneous_changes_one_wins() {
    let world = World::new().await;
    let ann = ANN.sign_up(&world).await;
    let change = async |number| {
        let header = ANN.header(|header| header.number = number);
        ann.clone().change_header(&world, &header).await
    };
    let answers = join_all((2..8).map(change)).await;
    assert_eq!((count(&answers, 204), count(&answers, 409)), (1, 5));
}

#[tokio::test]
async fn a_device_is_refused_everything_until_it_proves_the_new_password() {
    let world = World::new().await;
    let (mut laptop, mut phone) = (ANN.verified(&world).await, ANN.sign_in(&world).await);
    let (header, auth_key) = ANN.new_password(1);
    laptop.change_header(&world, &header).await.ok();

    phone.header_hash = header.hash();
    for answer in [
        phone.sync(&world, None, &[]).await,
        phone.change_header(&world, &ANN.new_password(2).0).await,
        send(phone.request(&world, Method::GET, routes::HEADER)).await,
    ] {
        answer.refused(403, "password_changed");
    }
    let prove = |key| {
        world.post(
            routes::DEVICE_PASSWORD,
            json!({ "deviceId": phone.id, "authKey": key }),
        )
    };
    prove(ANN.auth_key())
        .await
        .refused(401, "wrong_credentials");
    prove(auth_key).await.ok();
    phone.sync(&world, None, &[]).await.ok();
}

#[tokio::test]
async fn nothing_goes_up_under_a_retired_key() {
    let world = World::new().await;
    let mut ann = ANN.sign_up(&world).await;
    let rotated =
        ANN.header(|header| (header.number, header.key_id) = (2, KeyId::from_bytes([8; 16])));
    ann.change_header(&world, &rotated).await.ok();
    let stale = ann.sync(&world, None, &[push(1, "stale", None)]).await;
    stale.refused(409, "wrong_key");
}

#[tokio::test]
async fn a_removed_device_loses_its_stream_and_no_receipt_or_password_brings_its_id_back() {
    let world = World::new().await;
    let (mut laptop, phone) = (ANN.sign_up(&world).await, ANN.sign_in(&world).await);
    let receipt = phone.sync(&world, None, &[]).await.json()["receipt"].clone();
    let stream = phone
        .request(&world, Method::GET, routes::CHANGES)
        .send()
        .await
        .unwrap();

    let removal =
        ANN.header(|header| (header.number, header.removed_devices) = (2, vec![phone.id]));
    laptop.change_header(&world, &removal).await.ok();
    promptly(stream.text()).await.unwrap();

    for header in [ANN.header(|_| ()), ANN.new_password(5).0] {
        let request = json!({ "receipt": receipt, "header": header });
        assert_eq!(
            world.post(routes::DEVICE_RETURN, request).await.json()["restored"],
            false
        );
    }
    let again = world
        .post(routes::DEVICES, ANN.sign_in_request(&ANN.auth_key()))
        .await;
    again.refused(401, "unknown_device");
    assert_eq!(world.rows("devices").await, 1);
}

#[tokio::test]
async fn a_receipt_is_no_way_round_a_new_password() {
    let world = World::new().await;
    let (mut laptop, phone) = (ANN.sign_up(&world).await, ANN.sign_in(&world).await);
    let receipt = phone.sync(&world, None, &[]).await.json()["receipt"].clone();
    laptop
        .change_header(&world, &ANN.new_password(1).0)
        .await
        .ok();

    for header in [ANN.new_password(1).0, ANN.new_password(2).0] {
        let request = json!({ "receipt": receipt, "header": header });
        assert_eq!(
            world.post(routes::DEVICE_RETURN, request).await.json()["restored"],
            false
        );
    }
    phone
        .sync(&world, None, &[])
        .await
        .refused(403, "password_changed");
    laptop.sync(&world, None, &[]).await.ok();
}

#[tokio::test]
async fn the_list_follows_use_and_is_each_accounts_own() {
    let world = World::new().await;
    let (laptop, phone) = (ANN.sign_up(&world).await, ANN.sign_in(&world).await);
    let (bob, joined) = (Person("bob").sign_up(&world).await, world.now());
    let rename = bob.request(&world, Method::PUT, routes::DEVICE_NAME);
    let rename = send(rename.json(&json!({ "deviceId": phone.id, "name": "Mine" }))).await;
    rename.refused(404, "no_such_entry");

    world.pass(Duration::from_hours(1));
    let listed = send(laptop.request(&world, Method::GET, routes::DEVICES))
        .await
        .json();
    let listed = listed.as_array().unwrap();
    let last_use = |id| {
        &listed
            .iter()
            .find(|device| device["id"] == json!(id))
            .unwrap()["lastUsed"]
    };
    assert_eq!(
        (last_use(laptop.id), last_use(phone.id)),
        (&json!(world.now()), &json!(joined))
    );
    assert_eq!(listed.len(), 2);
}

#[tokio::test]
async fn a_verified_address_moves_only_with_the_master_password() {
    let world = World::new().await;
    let ann = ANN.verified(&world).await;
    let change = |key| {
        let request = ann.request(&world, Method::PUT, routes::EMAIL);
        send(request.json(&json!({ "email": "new@example.com", "authKey": key })))
    };
    change(Person("eve").auth_key())
        .await
        .refused(401, "wrong_credentials");
    assert_eq!(change(ANN.auth_key()).await.json()["email"], ANN.email());

    ann.change_email(&world, &ANN.email()).await.ok();
    let code = world.last_mail_to("new@example.com").await.code();
    ann.verify(&world, &code)
        .await
        .refused(409, "already_verified");
}
