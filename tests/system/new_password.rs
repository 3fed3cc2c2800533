//! Changing the master password, with and without a new vault key.

use superid_rig::Device;

use crate::kit::*;
use crate::proxy::{Fate, HEADER_CHANGE, Proxy};

#[test]
fn another_device_is_asked_for_the_new_password_and_keeps_its_unsynced_edit() {
    let (server, laptop, phone) = two_devices();
    set_password(&phone, "Shop", "unsynced");
    with_new_password(&laptop, &["passwd"]);
    assert_mailed(&server, ANN, "master password was changed");

    assert_fails(&phone, &["sync"], 3, "changed on another device");
    assert_fails(&phone, &["device", "list"], 3, "changed on another device");
    assert_eq!(passwords(&phone), ["unsynced"]);
    phone.type_password("neither the old nor the new").unwrap();
    assert_fails(&phone, &["sync"], 3, "wrong master password");

    phone.type_password(NEW_PASSWORD).unwrap();
    sync_all(&[&phone, &laptop]);
    assert_eq!(passwords(&laptop), ["unsynced"]);
    for device in [&laptop, &phone] {
        device.type_password(Device::PASSWORD).unwrap();
        assert_fails(device, &["list"], 3, "wrong master password");
    }
    assert!(Device::signed_in(&server, ANN).is_err());
}

#[test]
fn a_rotation_signs_the_others_out_and_keeps_their_edits_and_a_new_kit_opens_it() {
    let (server, laptop, phone) = two_devices();
    phone.add("Unsynced", "kept", &[]).unwrap();
    with_new_password(&laptop, &["passwd", "--rotate-key"]);

    assert_fails(&phone, &["sync"], 1, "signed out");
    phone.type_password(NEW_PASSWORD).unwrap();
    assert_fails(&phone, &["sync"], 3, "sign in again");
    assert_eq!(laptop.json(&["sync"]).unwrap()["received"], 0);

    sign_in(&phone, server.url());
    sync_all(&[&phone, &laptop]);
    assert_eq!(passwords(&laptop), ["first", "kept"]);

    let (kit, tablet) = (create_kit(&laptop, "kit.html"), Device::new().unwrap());
    let code = reset_code(&server, &tablet);
    with_new_password(&tablet, &["reset", "finish", &code, "--kit", &kit]);
    assert_eq!(passwords(&tablet), ["first", "kept"]);
}

#[test]
fn a_local_vault_changes_its_password_and_key_with_no_server() {
    let device = Device::local().unwrap();
    device.add("Shop", "first", &[]).unwrap();
    let short = device.file("short", "too short").unwrap();
    assert_fails(
        &device,
        &["passwd", "--new-password-file", &short],
        1,
        "10 to 1024",
    );
    with_new_password(&device, &["passwd", "--rotate-key"]);
    assert_eq!(passwords(&device), ["first"]);
}

#[test]
fn with_the_server_away_nothing_changes() {
    let (mut server, laptop) = account();
    server.stop();
    let passwd = ["passwd", "--new-password-file", &new_password_file(&laptop)];
    assert_fails(&laptop, &passwd, 5, "cannot reach the server");
    laptop.json(&["list"]).unwrap();
    laptop.type_password(NEW_PASSWORD).unwrap();
    assert_fails(&laptop, &["list"], 3, "wrong master password");
}

#[test]
fn while_a_change_is_unconfirmed_both_passwords_open_and_the_next_sync_settles_it() {
    for (fate, next_typed) in [
        (Fate::Dropped, Device::PASSWORD),
        (Fate::Dropped, NEW_PASSWORD),
        (Fate::AnswerLost, NEW_PASSWORD),
    ] {
        let (server, _laptop, _) = two_devices();
        let (proxy, tablet) = (Proxy::before(server.url()), Device::new().unwrap());
        sign_in(&tablet, &proxy.url);
        proxy.doom(HEADER_CHANGE, fate);
        let file = new_password_file(&tablet);
        let rotate = ["passwd", "--rotate-key", "--new-password-file", &file];
        assert_fails(&tablet, &rotate, 5, "Keep both");
        for password in [Device::PASSWORD, NEW_PASSWORD] {
            tablet.type_password(password).unwrap();
            assert_eq!(passwords(&tablet), ["first"]);
        }

        proxy.behave();
        tablet.type_password(next_typed).unwrap();
        sync_all(&[&tablet]);
        let newcomer = Device::new().unwrap();
        newcomer.type_password(next_typed).unwrap();
        sign_in(&newcomer, server.url());
        assert_eq!(passwords(&newcomer), ["first"]);
    }
}

#[test]
fn a_verified_address_moves_when_the_new_one_is_confirmed_and_the_old_one_is_told() {
    const MOVED: &str = "ann@elsewhere.example";
    let (server, laptop, phone) = two_devices();
    let asked = laptop.json(&["email", MOVED]).unwrap();
    assert_eq!(
        (&asked["email"], &asked["newEmail"]),
        (&ANN.into(), &MOVED.into())
    );

    laptop
        .json(&["verify", &server.outbox().code_for(MOVED).unwrap()])
        .unwrap();
    assert_mailed(&server, ANN, MOVED);
    sync_all(&[&phone]);
    let status = phone.json(&["status"]).unwrap();
    assert_eq!(
        (&status["email"], &status["emailVerified"]),
        (&MOVED.into(), &true.into())
    );
    assert!(Device::signed_in(&server, ANN).is_err());
    Device::signed_in(&server, MOVED).unwrap();
}
