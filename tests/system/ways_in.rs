//! Getting on when the usual reset is not to be had: no verified address, no account, no way at all.

use std::fs;

use superid_rig::{Device, Outcome, Server};

use crate::kit::*;

/// Runs a command for someone who has no password to give.
fn run_locked(device: &Device, arguments: &[&str]) {
    let mut command = device.command(arguments).unwrap();
    let outcome = Outcome::of(command.env_remove("SUPERID_PASSWORD_FILE"), b"").unwrap();
    assert_eq!(outcome.status, 0, "{outcome:?}");
}

#[test]
fn an_address_is_verified_without_the_password_and_the_reset_then_keeps_everything() {
    let (server, laptop) = (Server::start().unwrap(), Device::new().unwrap());
    laptop.sign_up(&server, "Ann", ANN).unwrap();
    laptop.add("Shop", "first", &[]).unwrap();
    let status = laptop.run(&["status"], "").unwrap().stdout;
    assert!(
        status.contains("none until the address is verified"),
        "{status}"
    );

    laptop.type_password("whatever it may have been").unwrap();
    let request = ["reset", "request", "--server", server.url(), "--email", ANN];
    assert!(
        laptop
            .run(&request, "")
            .unwrap()
            .stderr
            .contains("need no password")
    );
    server.outbox().code_for(ANN).unwrap();
    run_locked(&laptop, &["verify", "--resend"]);
    let code = server.outbox().nth_code_for(ANN, 1).unwrap();
    let wrong = format!("{:08}", code.parse::<u32>().unwrap() ^ 1);
    assert_fails(&laptop, &["verify", &wrong], 3, "not the code");
    run_locked(&laptop, &["verify", &code]);

    laptop.type_password(Device::PASSWORD).unwrap();
    assert_eq!(laptop.json(&["status"]).unwrap()["emailVerified"], true);
    with_new_password(&laptop, &["reset", "finish", &reset_code(&server, &laptop)]);
    assert_eq!(passwords(&laptop), ["first"]);
}

#[test]
fn a_vault_that_is_set_aside_comes_back_whole_with_its_password() {
    let device = Device::local().unwrap();
    device.add("Shop", "first", &[]).unwrap();
    let file = device.file("receipt.txt", "paid").unwrap();
    device.json(&["attach", "add", "Shop", &file]).unwrap();

    run_locked(&device, &["reset", "set-aside"]);
    device.type_password(NEW_PASSWORD).unwrap();
    device.json(&["init"]).unwrap();
    device.add("Bank", "new", &[]).unwrap();
    device.json(&["rm", "Bank"]).unwrap();
    device.json(&["purge", "Bank"]).unwrap();

    let old = device.file("old", Device::PASSWORD).unwrap();
    device
        .json(&["reset", "merge", "--old-password-file", &old])
        .unwrap();
    assert_eq!(passwords(&device), ["first"]);
    let out = format!("{file}.again");
    device
        .json(&["attach", "get", "Shop", "receipt.txt", "--out", &out])
        .unwrap();
    assert_eq!(fs::read_to_string(out).unwrap(), "paid");
}

#[test]
fn a_damaged_file_is_set_aside_untouched_and_signing_in_brings_the_items() {
    let (server, _, phone) = two_devices();
    let garbage = "no longer a database ".repeat(400);
    fs::write(phone.home().join("vault.db"), &garbage).unwrap();
    assert_fails(&phone, &["list"], 1, "damaged");

    let kept = phone.json(&["reset", "set-aside"]).unwrap()["file"].take();
    sign_in(&phone, server.url());
    assert_eq!(passwords(&phone), ["first"]);
    assert_eq!(fs::read_to_string(kept.as_str().unwrap()).unwrap(), garbage);
}

#[test]
fn signing_a_local_vault_in_says_that_its_kit_has_ended() {
    let (server, _laptop) = account();
    let device = Device::local().unwrap();
    create_kit(&device, "kit.txt");
    let login = ["login", "--server", server.url(), "--email", ANN];
    let outcome = device.run(&login, "").unwrap();
    assert!(
        outcome.status == 0 && outcome.stderr.contains("own vault no longer works"),
        "{outcome:?}"
    );
}

#[test]
fn on_a_signed_out_device_the_kit_opens_the_copy_and_nothing_more_is_claimed() {
    let (server, laptop, phone) = two_devices();
    let kit = create_kit(&phone, "kit.txt");
    laptop.json(&["device", "rm", &id_of(&phone)]).unwrap();
    phone.add("Unsynced", "kept", &[]).unwrap();

    let reset = with_new_password(&phone, &["reset", "offline", "--kit", &kit]);
    assert_eq!(reset["unsentReset"], true);
    assert_fails(&phone, &["sync"], 1, "opens this device's copy only");

    phone.type_password(Device::PASSWORD).unwrap();
    sign_in(&phone, server.url());
    sync_all(&[&phone, &laptop]);
    assert_eq!(passwords(&laptop), ["first", "kept"]);
}

#[test]
fn a_picture_of_the_kits_qr_code_serves_as_the_kit() {
    let device = Device::local().unwrap();
    device.add("Shop", "first", &[]).unwrap();
    let kit = create_kit(&device, "kit.txt");
    let page = fs::read_to_string(&kit).unwrap();
    let key = page
        .lines()
        .map(str::trim)
        .find(|line| line.matches('-').count() == 13);
    let code = qrcode::QrCode::new(key.unwrap()).unwrap();
    let side = code.width() as u32 * 6;
    let is_dark = |x, y| code[(x as usize / 6, y as usize / 6)] == qrcode::Color::Dark;
    let picture = format!("{kit}.png");
    let pixel = |x, y| image::Luma([if is_dark(x, y) { 0 } else { 255 }]);
    image::GrayImage::from_fn(side, side, pixel)
        .save(&picture)
        .unwrap();

    with_new_password(&device, &["reset", "offline", "--kit", &picture]);
    assert_eq!(passwords(&device), ["first"]);
}
