//! A disk that really is full: a small tmpfs, in a mount namespace of the test's own.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::{env, io, thread};

use superid_rig::{Device, Server, Visitor};
use tempfile::TempDir;

use crate::kit::*;

const DISK: &str = "SMALL_DISK";

/// Runs the calling test again, in a process in which the folder given to `test` is a small disk.
fn on_a_small_disk(test: impl FnOnce(&Path)) {
    if let Some(disk) = env::var_os(DISK) {
        return test(Path::new(&disk));
    }
    let folder = TempDir::new().unwrap();
    let script = format!(r#"mount -t tmpfs -o size=8m none "${DISK}" && exec "$0" --exact "$1""#);
    let output = Command::new("unshare")
        .args(["--map-root-user", "--mount", "sh", "-c", &script])
        .arg(env::current_exe().unwrap())
        .arg(thread::current().name().unwrap())
        .env(DISK, folder.path())
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(said.contains("ok. 1 passed"), "{said}");
}

/// Runs `work` with only `room` bytes free.
fn with_room(disk: &Path, room: u64, work: impl FnOnce()) {
    let ballast = disk.join("ballast");
    let mut file = File::create(&ballast).unwrap();
    let error = io::copy(&mut io::repeat(1), &mut file).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::StorageFull);
    file.set_len(file.metadata().unwrap().len() - room).unwrap();
    drop(file);
    work();
    fs::remove_file(ballast).unwrap();
}

#[test]
fn a_device_with_a_full_disk_says_so_and_loses_nothing() {
    on_a_small_disk(|disk| {
        let (server, laptop) = account();
        let phone = Device::new_in(disk).unwrap();
        sign_in(&phone, server.url());
        fill(&phone, 200);
        sync_all(&[&phone]);
        fill(&laptop, 200);
        sync_all(&[&laptop]);
        let (file, notes) = (new_password_file(&laptop), "n".repeat(100_000));

        for room in [0, 64 << 10] {
            with_room(disk, room, || {
                let add = ["add", "Large", "--generate", "--notes", &notes];
                assert_fails(&phone, &add, 1, "the disk is full");
                assert_fails(&phone, &["sync"], 1, "the disk is full");
            });
        }
        sync_all(&[&phone]);
        with_room(disk, 128 << 10, || {
            let rotate = ["passwd", "--rotate-key", "--new-password-file", &file];
            let taken = "the server has made the change, but this device could not store it: \
                         the disk is full";
            assert_fails(&phone, &rotate, 1, taken);
        });

        assert_eq!(passwords(&phone).len(), 400);
        phone.type_password(NEW_PASSWORD).unwrap();
        sync_all(&[&phone]);
        assert_eq!(passwords(&phone).len(), 400);
    });
}

#[test]
fn with_no_room_at_all_a_change_blames_the_disk_and_not_a_lock() {
    on_a_small_disk(|disk| {
        let (server, laptop) = account();
        let phone = Device::new_in(disk).unwrap();
        sign_in(&phone, server.url());
        let file = new_password_file(&laptop);
        with_room(disk, 0, || {
            let passwd = ["passwd", "--new-password-file", &file];
            assert_fails(&phone, &passwd, 1, "the disk is full");
            assert_fails(
                &phone,
                &["device", "recovery", "off"],
                1,
                "the disk is full",
            );
            // An app that was opened now has the file to itself.
            let _app = unlock(&phone);
            assert_fails(&phone, &["list"], 1, "the disk is full");
        });
        sync_all(&[&phone, &laptop]);
    });
}

#[test]
fn a_full_disk_still_lets_passwords_be_read() {
    on_a_small_disk(|disk| {
        let device = Device::new_in(disk).unwrap();
        device.json(&["init"]).unwrap();
        device.add("Shop", "first", &[]).unwrap();
        with_room(disk, 0, || assert_eq!(passwords(&device), ["first"]));
    });
}

#[test]
fn a_server_with_a_full_disk_says_so_and_the_changes_wait() {
    on_a_small_disk(|disk| {
        let server = Server::start_in(disk).unwrap();
        let laptop = Device::verified(&server, "Ann", ANN).unwrap();
        fill(&laptop, 200);
        with_room(disk, 0, || {
            assert_fails(&laptop, &["sync"], 1, "the server's disk is full");
            // The log is on that disk too, and these are more lines than its last block can hold.
            for _ in 0..50 {
                let answer = Visitor::of(server.url()).get("/v1/account").unwrap();
                assert_eq!(answer.status, 401);
            }
        });
        assert_eq!(laptop.json(&["status"]).unwrap()["pending"], 200);

        sync_all(&[&laptop]);
        assert_eq!(
            passwords(&Device::signed_in(&server, ANN).unwrap()).len(),
            200
        );
    });
}
