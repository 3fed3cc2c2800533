//! An account that has no room left.

use superid_rig::{Device, Server};

use crate::kit::*;

fn account_with_room_for(bytes: &str) -> (Server, Device) {
    let server = Server::start_with(&["--quota-bytes", bytes]).unwrap();
    let device = Device::verified(&server, "Ann", ANN).unwrap();
    (server, device)
}

#[test]
fn a_device_whose_changes_do_not_fit_still_gets_those_of_the_others() {
    let (server, laptop) = account_with_room_for("20000");
    let phone = Device::signed_in(&server, ANN).unwrap();
    phone
        .add("Large", "waits", &["--notes", &"n".repeat(30_000)])
        .unwrap();
    laptop.add("Shop", "arrives", &[]).unwrap();
    sync_all(&[&laptop]);

    assert_fails(&phone, &["sync"], 1, "an account holds at most");
    assert_eq!(passwords(&phone), ["waits", "arrives"]);
    assert_eq!(phone.json(&["status"]).unwrap()["pending"], 1);
}

#[test]
fn the_vault_that_a_reset_left_behind_takes_none_of_the_quota_and_outlives_being_discarded() {
    let (server, laptop) = account_with_room_for("100000");
    let attach = |device: &Device, item: &str| {
        let file = device.file("scan.bin", vec![7; 60_000]).unwrap();
        device.add(item, "first", &[]).unwrap();
        device.json(&["attach", "add", item, &file]).unwrap();
        sync_all(&[device]);
    };
    attach(&laptop, "Old");
    let tablet = Device::new().unwrap();
    with_new_password(
        &tablet,
        &["reset", "finish", &reset_code(&server, &tablet), "--empty"],
    );
    attach(&tablet, "New");

    assert_eq!(tablet.json(&["reset", "discard"]).unwrap()["discarded"], 1);
    assert_mailed(&server, ANN, "will be deleted in 30 days");
    assert_eq!(tablet.json(&["reset", "discard"]).unwrap()["discarded"], 0);
    let old = tablet.file("old", Device::PASSWORD).unwrap();
    tablet
        .json(&["reset", "merge", "--old-password-file", &old])
        .unwrap();
    let out = tablet
        .home()
        .with_file_name("out.bin")
        .display()
        .to_string();
    tablet
        .json(&["attach", "get", "Old", "scan.bin", "--out", &out])
        .unwrap();
    assert_eq!(std::fs::read(out).unwrap(), vec![7; 60_000]);
}
