//! What a new key, a new kit and a reset end, and that nothing brings it back.

use serde_json::json;
use superid_client::protocol::owner::KeyRequest;
use superid_client::vault::MasterPassword;
use superid_client::{Client, Home};
use superid_rig::{Device, Server};

use crate::kit::*;
use crate::proxy::{Fate, HEADER_CHANGE, Proxy};

fn block_on<T>(work: impl Future<Output = T>) -> T {
    tokio::runtime::Runtime::new().unwrap().block_on(work)
}

fn make_api_keys(server: &Server, device: &Device, names: &[&str]) {
    let scope = [
        "scope",
        "add",
        "orders",
        "--english",
        "Orders",
        "--portuguese",
        "Pedidos",
    ];
    server.admin(&scope).unwrap();
    let client = unlock(device);
    block_on(async {
        client
            .account_api()
            .prove(&MasterPassword::typed(Device::PASSWORD))
            .await
            .unwrap();
        for name in names {
            let request = KeyRequest {
                name: name.parse().unwrap(),
                scopes: ["orders".to_owned()].into(),
                days: 30,
            };
            client.access_api().create_api_key(&request).await.unwrap();
        }
    });
}

fn api_keys(device: &Device) -> Vec<String> {
    let password = MasterPassword::typed(NEW_PASSWORD);
    let client: Client = Home::at(device.home()).unlock(&password).unwrap();
    let keys = block_on(client.access_api().api_keys()).unwrap().keys;
    keys.iter().map(|key| key.name.to_string()).collect()
}

fn back_up(server: &Server) -> String {
    let backup = server.folder().join("backup.db").display().to_string();
    server.admin(&["backup", "--out", &backup]).unwrap();
    backup
}

/// Tries the kit with a mailed code, on a new device.
fn kit_opens(server: &Server, kit: &str) -> bool {
    let stranger = Device::new().unwrap();
    let code = reset_code(server, &stranger);
    let file = new_password_file(&stranger);
    let reset = [
        "reset",
        "finish",
        &code,
        "--kit",
        kit,
        "--new-password-file",
        &file,
    ];
    let outcome = stranger.run(&reset, "").unwrap();
    assert!(
        outcome.status == 0 || outcome.stderr.contains("recovery kit"),
        "{outcome:?}"
    );
    outcome.status == 0
}

#[test]
fn a_rotation_ends_the_api_keys_that_are_not_kept_and_says_which() {
    let (server, laptop) = account();
    make_api_keys(&server, &laptop, &["Mine", "Intruder"]);
    let file = new_password_file(&laptop);
    let mistyped = [
        "passwd",
        "--rotate-key",
        "--keep",
        "Mien",
        "--new-password-file",
        &file,
    ];
    assert_fails(&laptop, &mistyped, 4, "nothing was changed");

    let done = with_new_password(&laptop, &["passwd", "--rotate-key", "--keep", "mine"]);
    assert_eq!(done["ended"][0]["name"], "Intruder");
    assert_eq!(api_keys(&laptop), ["Mine"]);
    assert_mailed(&server, ANN, "were not kept: Intruder");

    // Keeping it once is not keeping it for good.
    with_new_password(&laptop, &["passwd", "--rotate-key"]);
    assert_eq!(api_keys(&laptop), [""; 0]);
}

#[test]
fn every_reset_ends_the_api_keys_that_are_not_kept() {
    for way in [&[][..], &["--empty"]] {
        let (server, laptop, _) = two_devices();
        make_api_keys(&server, &laptop, &["Mine", "Intruder"]);
        let code = reset_code(&server, &laptop);
        let reset = [&["reset", "finish", &code, "--keep", "Mine"], way].concat();
        with_new_password(&laptop, &reset);
        assert_eq!(api_keys(&laptop), ["Mine"]);
    }
    let (server, laptop) = account();
    make_api_keys(&server, &laptop, &["Intruder"]);
    let kit = create_kit(&laptop, "kit.txt");
    with_new_password(&laptop, &["reset", "offline", "--kit", &kit]);
    sync_all(&[&laptop]);
    assert_eq!(api_keys(&laptop), [""; 0]);
}

#[test]
fn a_restore_does_not_bring_back_what_a_rotation_ended() {
    let (server, laptop) = account();
    make_api_keys(&server, &laptop, &["Mine", "Intruder"]);
    let kit = create_kit(&laptop, "kit.txt");
    let backup = back_up(&server);
    with_new_password(&laptop, &["passwd", "--rotate-key", "--keep", "Mine"]);

    server.admin(&["restore", &backup]).unwrap();
    laptop.json(&["sync"]).unwrap();
    assert_eq!(api_keys(&laptop), ["Mine"]);
    assert!(!kit_opens(&server, &kit));
}

#[test]
fn a_kit_is_announced_and_outlives_a_new_password_and_a_reset_but_no_new_key() {
    let (server, laptop, phone) = two_devices();
    let thiefs = create_kit(&phone, "kit.txt");
    assert_mailed(&server, ANN, "A new recovery kit opens your vault");
    laptop.json(&["device", "rm", &id_of(&phone)]).unwrap();
    with_new_password(&laptop, &["passwd"]);
    assert!(kit_opens(&server, &thiefs) && kit_opens(&server, &thiefs));

    sign_in(&laptop, server.url());
    let rotate = [
        "passwd",
        "--rotate-key",
        "--new-password-file",
        &new_password_file(&laptop),
    ];
    let outcome = laptop.run(&rotate, "").unwrap();
    assert!(
        outcome
            .stderr
            .contains("kit no longer works; `superid kit create"),
        "{outcome:?}"
    );
    assert_mailed(&server, ANN, "which your recovery kit does not open");
    assert_eq!(laptop.json(&["status"]).unwrap()["kit"], false);
    assert!(!kit_opens(&server, &thiefs));
}

/// The phone has an unsynced item, and has been reset with the first of two kits. Gives both kits.
fn reset_with_a_replaced_kit(laptop: &Device, phone: &Device) -> (String, String) {
    let first = create_kit(laptop, "first.txt");
    sync_all(&[phone]);
    let second = create_kit(laptop, "second.txt");
    phone.add("Unsynced", "kept", &[]).unwrap();
    // Twice, which makes its header outnumber the account's.
    for _ in 0..2 {
        with_new_password(phone, &["reset", "offline", "--kit", &first]);
    }
    assert_fails(phone, &["sync"], 3, "had been replaced");
    assert_fails(phone, &["sync"], 3, "opens this device's copy only");
    sync_all(&[laptop]);
    (first, second)
}

#[test]
fn a_replaced_kit_does_not_reset_the_account_and_its_password_takes_the_device_back() {
    let (server, laptop, phone) = two_devices();
    let (first, second) = reset_with_a_replaced_kit(&laptop, &phone);

    phone.type_password(Device::PASSWORD).unwrap();
    sign_in(&phone, server.url());
    sync_all(&[&phone, &laptop]);
    assert_eq!(passwords(&laptop), ["first", "kept"]);
    assert_eq!(phone.json(&["status"]).unwrap()["unsentReset"], false);
    assert!(!kit_opens(&server, &first) && kit_opens(&server, &second));
}

#[test]
fn after_a_reset_with_a_replaced_kit_the_latest_kit_and_a_code_keep_everything() {
    let (server, laptop, phone) = two_devices();
    let (first, second) = reset_with_a_replaced_kit(&laptop, &phone);

    let code = reset_code(&server, &phone);
    with_new_password(&phone, &["reset", "finish", &code, "--kit", &second]);
    sync_all(&[&phone]);
    assert_eq!(passwords(&phone), ["first", "kept"]);
    assert!(!kit_opens(&server, &first));
}

#[test]
fn a_password_from_before_a_restore_does_not_undo_a_kit_from_after_it() {
    let (server, laptop, phone) = two_devices();
    let first = create_kit(&laptop, "first.txt");
    let backup = back_up(&server);
    with_new_password(&laptop, &["passwd"]);
    server.admin(&["restore", &backup]).unwrap();
    let second = create_kit(&phone, "second.txt");

    laptop.json(&["sync"]).unwrap();
    assert!(!kit_opens(&server, &first) && kit_opens(&server, &second));
}

#[test]
fn a_kit_whose_request_was_lost_is_sent_again_by_the_next_sync() {
    let (server, _laptop) = account();
    let (proxy, tablet) = (Proxy::before(server.url()), Device::new().unwrap());
    sign_in(&tablet, &proxy.url);
    proxy.doom(HEADER_CHANGE, Fate::Dropped);
    let kit = tablet
        .home()
        .with_file_name("kit.txt")
        .display()
        .to_string();
    assert_fails(&tablet, &["kit", "create", "--out", &kit], 5, "Keep both");

    proxy.behave();
    assert_eq!(tablet.json(&["sync"]).unwrap()["notices"], json!([]));
    assert!(kit_opens(&server, &kit));
}
