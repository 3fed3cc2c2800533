//! `import` and `export`.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use serde_json::json;
use superid_rig::Device;

use crate::kit::{ANN, account, assert_fails, sync_all};

const TABLE: &str =
    "name,username,password,totp\nBank,ann,=hunter2,\nStray,\"hunter\"2\nCode,,x,hunter2!\n";

#[test]
fn the_report_names_lines_and_no_secret_and_an_undo_reaches_other_devices() {
    let (server, laptop) = account();
    let file = laptop.file("passwords.csv", TABLE).unwrap();
    let preview = laptop.run(&["import", &file, "--dry-run"], "").unwrap();
    assert!(preview.stdout.starts_with("Would import 2 items"));
    assert!(
        preview.stdout.contains("line 3: not imported") && preview.stdout.contains("line 4 (Code)")
    );
    assert!(!(preview.stdout + &preview.stderr).contains("hunter"));
    assert_eq!(laptop.json(&["list"]).unwrap(), json!([]));

    let report = laptop.json(&["import", &file]).unwrap();
    assert_eq!(
        [
            &report["imported"],
            &report["skipped"],
            &report["remarks"][0]["line"]
        ],
        [2, 1, 3]
    );
    assert_eq!(laptop.json(&["import", &file]).unwrap()["duplicates"], 2);
    sync_all(&[&laptop]);
    let phone = Device::signed_in(&server, ANN).unwrap();
    assert_eq!(
        phone.json(&["get", "Bank"]).unwrap()["password"],
        "=hunter2"
    );

    assert_eq!(laptop.json(&["import", "--undo"]).unwrap()["erased"], 2);
    sync_all(&[&laptop, &phone]);
    assert_eq!(phone.json(&["list"]).unwrap(), json!([]));
    assert_fails(&laptop, &["import", "--undo"], 4, "no import to undo");
}

#[test]
fn an_export_fetches_attachments_is_its_owners_alone_and_replaces_nothing() {
    let (mut server, laptop) = account();
    laptop.add("Lease", "=x", &[]).unwrap();
    laptop
        .json(&[
            "attach",
            "add",
            "Lease",
            &laptop.file("a.txt", "page one").unwrap(),
        ])
        .unwrap();
    sync_all(&[&laptop]);
    let [phone, tablet] = [(); 2].map(|()| Device::signed_in(&server, ANN).unwrap());
    let (out, key) = (
        phone.file("out", "").unwrap(),
        phone.file("key", "marble lantern otter\r\n").unwrap(),
    );
    assert_fails(&phone, &["export", &out], 2, "--file-password-file");
    let export = ["export", &out, "--file-password-file", &key];
    assert_eq!(phone.json(&export).unwrap()["attachments"], 1);
    assert_eq!(
        fs::metadata(&out).unwrap().permissions().mode() & 0o777,
        0o600
    );
    assert_fails(&phone, &export, 1, "--force");

    let other = Device::local().unwrap();
    let wrong = other.file("wrong", "another").unwrap();
    assert_fails(
        &other,
        &["import", &out, "--file-password-file", &wrong],
        3,
        "wrong password",
    );
    other
        .json(&["import", &out, "--file-password-file", &key])
        .unwrap();
    assert_eq!(
        other
            .run(&["attach", "get", "Lease", "a.txt"], "")
            .unwrap()
            .stdout,
        "page one"
    );

    server.stop();
    let offline = tablet.json(&[&export[..], &["--force"]].concat()).unwrap();
    assert_eq!(offline["omissions"], json!({ "unfetched": 1 }));
    let plain = tablet
        .run(&["export", &out, "--format", "csv", "--force"], "")
        .unwrap();
    assert!(
        plain.stderr.contains("plain text") && plain.stderr.contains("attachments, left out (1)")
    );
    assert!(plain.stdout.contains("no spreadsheet runs them: 1"));
}

#[test]
fn an_exports_extension_names_its_format_unless_the_flag_does() {
    let device = Device::local().unwrap();
    device.add("Bank", "x", &[]).unwrap();
    let key = device.file("key", "marble lantern otter").unwrap();
    let key = ["--file-password-file", &key];
    for (name, flags, format) in [
        ("b.kdbx", &key[..], "kdbx"),
        ("B.KDBX", &key, "kdbx"),
        ("b.bak", &key, "superid"),
        ("b.csv", &[], "csv"),
        ("c.csv", &["--format", "cxf-json"], "cxf-json"),
    ] {
        let file = device.file(name, "").unwrap();
        device.json(&[&["export", &file], flags].concat()).unwrap();
        let report = device.json(&[&["import", &file], &key[..]].concat());
        assert_eq!(report.unwrap()["format"], format);
    }
    let [json, csv] = ["b.json", "d.csv"].map(|name| device.file(name, "").unwrap());
    assert_fails(&device, &["export", &json], 2, "--format bitwarden-json or");
    // Whoever gives a password does not expect plain text.
    assert_fails(&device, &["export", &csv, key[0], key[1]], 2, "plain text");
}
