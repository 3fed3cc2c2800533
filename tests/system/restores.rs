//! Backups of the server, and devices that put back what an old one lacks.

use std::fs;

use superid_rig::{Device, Server};

use crate::kit::*;

fn back_up(server: &Server) -> String {
    let file = server.folder().join("backup.db").display().to_string();
    server.admin(&["backup", "--out", &file]).unwrap();
    file
}

fn restore(server: &mut Server, file: &str) {
    server.stop();
    server.admin(&["restore", file]).unwrap();
    server.restart().unwrap();
}

#[test]
fn devices_put_back_lost_edits_a_new_password_and_a_removal() {
    let (mut server, laptop, phone) = two_devices();
    let backup = back_up(&server);
    set_password(&laptop, "Shop", "second");
    laptop.add("Since", "new", &[]).unwrap();
    laptop.json(&["device", "rm", &id_of(&phone)]).unwrap();
    with_new_password(&laptop, &["passwd"]);

    restore(&mut server, &backup);
    assert_sync_warns(&laptop, "put back");
    sync_all(&[&laptop]);
    assert_fails(&phone, &["sync"], 1, "signed out");
    let tablet = Device::new().unwrap();
    assert_fails(
        &tablet,
        &["login", "--server", server.url(), "--email", ANN],
        3,
        "wrong",
    );
    tablet.type_password(NEW_PASSWORD).unwrap();
    sign_in(&tablet, server.url());
    assert_eq!(passwords(&tablet), ["second", "new"]);
}

#[test]
fn a_device_that_joined_after_the_backup_returns_with_the_rotated_key() {
    let (server, laptop, _) = two_devices();
    let backup = back_up(&server);
    with_new_password(&laptop, &["passwd", "--rotate-key"]);
    let tablet = Device::new().unwrap();
    tablet.type_password(NEW_PASSWORD).unwrap();
    sign_in(&tablet, server.url());
    set_password(&tablet, "Shop", "second");
    sync_all(&[&tablet]);

    // While it runs.
    server.admin(&["restore", &backup]).unwrap();
    assert_sync_warns(&tablet, "put back");
    laptop.json(&["sync"]).unwrap();
    assert_eq!(passwords(&laptop), ["second"]);
    with_new_password(&tablet, &["reset", "finish", &reset_code(&server, &tablet)]);
}

#[test]
fn an_account_that_is_newer_than_the_backup_comes_back_verified() {
    let mut server = Server::start().unwrap();
    let backup = back_up(&server);
    let laptop = Device::verified(&server, "Ann", ANN).unwrap();
    laptop.add("Shop", "first", &[]).unwrap();
    sync_all(&[&laptop]);

    restore(&mut server, &backup);
    assert_sync_warns(&laptop, "put back");
    let phone = Device::signed_in(&server, ANN).unwrap();
    assert_eq!(passwords(&phone), ["first"]);
    assert_eq!(phone.json(&["status"]).unwrap()["emailVerified"], true);
}

#[test]
fn a_change_of_address_and_an_empty_reset_outlive_a_restore() {
    const MOVED: &str = "ann@elsewhere.example";
    let (mut server, laptop, phone) = two_devices();
    let backup = back_up(&server);
    let code = reset_code(&server, &laptop);
    with_new_password(&laptop, &["reset", "finish", &code, "--empty"]);
    laptop.add("After", "new", &[]).unwrap();
    laptop.json(&["email", MOVED]).unwrap();
    laptop
        .json(&["verify", &server.outbox().code_for(MOVED).unwrap()])
        .unwrap();

    restore(&mut server, &backup);
    assert_sync_warns(&laptop, "put back");
    assert_fails(&phone, &["sync"], 1, "signed out");
    let tablet = Device::new().unwrap();
    tablet.type_password(NEW_PASSWORD).unwrap();
    tablet
        .json(&["login", "--server", server.url(), "--email", MOVED])
        .unwrap();
    let old = tablet.file("old", Device::PASSWORD).unwrap();
    tablet
        .json(&["reset", "merge", "--old-password-file", &old])
        .unwrap();
    assert_eq!(passwords(&tablet), ["new", "first"]);
}

#[test]
fn a_file_that_is_no_backup_changes_nothing_and_a_damaged_database_is_replaced() {
    let (mut server, laptop, _) = two_devices();
    let backup = back_up(&server);
    let whole = fs::read(&backup).unwrap();
    let vault = fs::read(laptop.home().join("vault.db")).unwrap();
    for content in [
        &b""[..],
        b"not a database",
        &whole[..whole.len() / 2],
        &vault,
    ] {
        let refusal = server.admin(&["restore", &laptop.file("bad", content).unwrap()]);
        let refusal = refusal.unwrap_err().to_string();
        assert!(refusal.contains("is not a whole backup"), "{refusal}");
    }
    sync_all(&[&laptop]);

    server.stop();
    fs::write(server.data().join("superid.db"), "the disk had a bad day").unwrap();
    restore(&mut server, &backup);
    assert_eq!(
        passwords(&Device::signed_in(&server, ANN).unwrap()),
        ["first"]
    );
}

#[test]
fn a_device_resets_the_password_after_a_rotation_and_after_the_secret_is_lost() {
    let (mut server, laptop, phone) = two_devices();
    server.admin(&["secret", "rotate", "--now"]).unwrap();
    with_new_password(&phone, &["reset", "finish", &reset_code(&server, &phone)]);
    assert_fails(&laptop, &["sync"], 1, "signed out");

    server.stop();
    fs::remove_file(server.data().join("secret.key")).unwrap();
    let refusal = format!("{:#}", server.restart().unwrap_err());
    assert!(refusal.contains("secret reset"), "{refusal}");
    server.admin(&["secret", "reset"]).unwrap();
    server.restart().unwrap();
    sync_all(&[&phone]);
    with_new_password(&phone, &["reset", "finish", &reset_code(&server, &phone)]);
    assert_eq!(passwords(&phone), ["first"]);
}

/// Neither file is ever made again: they stand for the backups and kits that people have.
#[test]
fn a_frozen_backup_is_restored_and_a_frozen_kit_resets_its_account() {
    const ANA: &str = "ana@example.com";
    let (mut server, device) = (Server::start().unwrap(), Device::new().unwrap());
    restore(
        &mut server,
        &device
            .file("backup", include_bytes!("frozen/backup-2.db"))
            .unwrap(),
    );
    let kit = device
        .file("kit", include_bytes!("frozen/kit-1.html"))
        .unwrap();

    device
        .json(&["reset", "request", "--server", server.url(), "--email", ANA])
        .unwrap();
    let code = server.outbox().code_for(ANA).unwrap();
    with_new_password(&device, &["reset", "finish", &code, "--kit", &kit]);
    assert_eq!(passwords(&device), ["from the laptop"]);
    assert_eq!(
        column(&device, &["history", "Shop"], "value"),
        ["from the phone", "first"]
    );
    assert_eq!(column(&device, &["list", "--trash"], "title"), ["Deleted"]);
}
