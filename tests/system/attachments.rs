//! Attachments between devices.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use superid_rig::{Device, Server, files_holding, files_under};

use crate::clocks::sync_on_day;
use crate::kit::{
    ANN, account, assert_fails, assert_sync_warns, reset_code, sync_all, with_new_password,
};

/// Three chunks of text.
fn content() -> String {
    "a page of the contract\n".repeat(100_000)
}

fn with_an_attachment() -> (Server, Device) {
    let (server, laptop) = account();
    laptop.add("Lease", "x", &[]).unwrap();
    let file = laptop.file("contract.txt", content()).unwrap();
    laptop.json(&["attach", "add", "Lease", &file]).unwrap();
    (server, laptop)
}

const GET: [&str; 4] = ["attach", "get", "Lease", "contract.txt"];

fn assert_has_it(device: &Device) {
    let got = device.run(&GET, "").unwrap();
    assert!(got.stdout == content(), "{}", got.stderr);
}

fn assert_server_lacks_it(server: &Server) {
    let backup = server.folder().join("after");
    server
        .admin(&["backup", "--out", &backup.display().to_string()])
        .unwrap();
    assert!(fs::metadata(backup).unwrap().len() < 1 << 20);
}

fn blobs_on(device: &Device) -> Vec<std::path::PathBuf> {
    files_under(&device.home().join("vault.files")).unwrap_or_default()
}

#[test]
fn it_is_fetched_on_demand_kept_for_offline_use_and_nowhere_in_the_clear() {
    let (mut server, laptop) = with_an_attachment();
    sync_all(&[&laptop]);
    assert_eq!(laptop.json(&["status"]).unwrap()["pending"], 0);
    let phone = Device::signed_in(&server, ANN).unwrap();
    assert!(blobs_on(&phone).is_empty());
    server.stop();
    assert_fails(&phone, &GET, 5, "cannot reach");
    server.restart().unwrap();
    assert_has_it(&phone);
    server.stop();
    assert_has_it(&phone);
    for folder in [server.data(), phone.home(), laptop.home()] {
        for text in ["page of the contract", "contract.txt"] {
            assert!(files_holding(&folder, text).unwrap().is_empty());
        }
    }
}

#[test]
fn a_truncated_copy_is_named_writes_nothing_and_is_fetched_again() {
    let (_server, laptop) = with_an_attachment();
    let cut = |device: &Device| {
        let blob = fs::File::options().write(true).open(&blobs_on(device)[0]);
        blob.unwrap().set_len(2 * (1024 * 1024 + 16)).unwrap();
    };
    sync_all(&[&laptop]);
    cut(&laptop);
    assert_has_it(&laptop);

    let local = Device::local().unwrap();
    local.add("Lease", "x", &[]).unwrap();
    local
        .json(&[
            "attach",
            "add",
            "Lease",
            &local.file("contract.txt", content()).unwrap(),
        ])
        .unwrap();
    cut(&local);
    assert_fails(&local, &GET, 1, "damaged or cut short");
    assert_eq!(local.run(&GET, "").unwrap().stdout, "");
}

#[test]
fn a_restored_server_gets_it_back_and_erasing_it_takes_it_off_every_disk_in_30_days() {
    let (mut server, laptop) = with_an_attachment();
    let backup = server.folder().join("backup").display().to_string();
    server.admin(&["backup", "--out", &backup]).unwrap();
    sync_all(&[&laptop]);
    server.stop();
    server.admin(&["restore", &backup]).unwrap();
    server.restart().unwrap();
    assert_sync_warns(&laptop, "had lost changes");
    let phone = Device::signed_in(&server, ANN).unwrap();
    assert_has_it(&phone);

    phone
        .json(&["attach", "rm", "Lease", "contract.txt"])
        .unwrap();
    phone.json(&["purge", "--all"]).unwrap();
    for day in [-31, 0] {
        assert_eq!((blobs_on(&laptop).len(), blobs_on(&phone).len()), (1, 1));
        sync_on_day(&phone, day);
        sync_on_day(&laptop, day);
    }
    assert!(blobs_on(&laptop).is_empty() && blobs_on(&phone).is_empty());
    assert_server_lacks_it(&server);
}

#[test]
fn it_outlives_a_new_key_and_a_reset_to_an_empty_vault_and_can_still_be_removed() {
    let (server, laptop) = with_an_attachment();
    with_new_password(&laptop, &["passwd", "--rotate-key"]);
    let phone = Device::new().unwrap();
    let code = reset_code(&server, &phone);
    let fresh = phone.file("fresh", Device::PASSWORD).unwrap();
    phone
        .json(&[
            "reset",
            "finish",
            &code,
            "--empty",
            "--new-password-file",
            &fresh,
        ])
        .unwrap();
    sync_all(&[&phone]);
    let old = crate::kit::new_password_file(&phone);
    phone
        .json(&["reset", "merge", "--old-password-file", &old])
        .unwrap();
    sync_all(&[&phone]);
    assert_has_it(&Device::signed_in(&server, ANN).unwrap());

    phone
        .json(&["attach", "rm", "Lease", "contract.txt"])
        .unwrap();
    phone.json(&["purge", "--all"]).unwrap();
    sync_on_day(&phone, -31);
    sync_on_day(&phone, 0);
    assert_server_lacks_it(&server);
}

#[test]
fn a_removed_one_is_restored_on_another_device() {
    let (server, laptop) = with_an_attachment();
    laptop
        .json(&["attach", "rm", "Lease", "contract.txt"])
        .unwrap();
    assert_fails(&laptop, &GET, 4, "no such attachment");
    sync_all(&[&laptop]);
    let phone = Device::signed_in(&server, ANN).unwrap();
    let restore = ["attach", "restore", "Lease", "contract.txt"];
    phone.json(&restore).unwrap();
    assert_has_it(&phone);
    assert_fails(&phone, &restore, 4, "no such attachment");

    // The laptop does the same meanwhile, by way of the trash.
    assert_eq!(
        laptop.json(&["restore", "contract.txt"]).unwrap()["title"],
        "Lease"
    );
    sync_all(&[&phone, &laptop]);
    assert_has_it(&laptop);
    assert_eq!(
        laptop.json(&["list", "--trash"]).unwrap(),
        serde_json::json!([])
    );
}

#[test]
fn an_item_that_outlives_its_erasure_has_its_attachment_whatever_a_clock_says() {
    let (server, laptop) = with_an_attachment();
    sync_all(&[&laptop]);
    let phone = Device::signed_in(&server, ANN).unwrap();
    phone.json(&["edit", "Lease", "--username", "ann"]).unwrap();
    laptop.json(&["rm", "Lease"]).unwrap();
    laptop.json(&["purge", "Lease"]).unwrap();
    for day in [0, 40, 365] {
        sync_on_day(&laptop, day);
    }
    sync_all(&[&phone]);
    assert_has_it(&phone);
}

#[test]
fn an_erased_one_gives_up_its_room_to_a_new_one() {
    let server = Server::start_with(&["--quota-bytes", "4000000"]).unwrap();
    let laptop = Device::verified(&server, "Ann", ANN).unwrap();
    let file = laptop.file("contract.txt", content()).unwrap();
    for title in ["Old", "Lease"] {
        laptop.add(title, "x", &[]).unwrap();
    }
    laptop.json(&["attach", "add", "Old", &file]).unwrap();
    sync_all(&[&laptop]);
    laptop.json(&["rm", "Old"]).unwrap();
    laptop.json(&["purge", "Old"]).unwrap();
    laptop.json(&["attach", "add", "Lease", &file]).unwrap();
    laptop.json(&["sync"]).unwrap();
    assert_has_it(&Device::signed_in(&server, ANN).unwrap());
}

#[test]
#[cfg(target_os = "linux")]
fn a_killed_attach_leaves_no_file() {
    let device = Device::local().unwrap();
    device.add("Lease", "x", &[]).unwrap();
    let mut command = device
        .command(&["attach", "add", "Lease", "/dev/stdin"])
        .unwrap();
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    // More than the pipe holds, so it has written a chunk by the time that this returns.
    child
        .stdin
        .as_mut()
        .unwrap()
        .write_all(content().as_bytes())
        .unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(blobs_on(&device), [] as [std::path::PathBuf; 0]);
}
