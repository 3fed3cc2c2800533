//! A key file beside the master password, and the frozen vault and backup that have one.

use std::fs;
use std::path::Path;

use serde_json::Value;
use superid_rig::{Device, Outcome, Server};

use crate::kit::{ANN, account, assert_fails};

const FROZEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/system/frozen/every-kind");

fn with_key(device: &Device, key: &str, arguments: &[&str]) -> Outcome {
    let mut command = device.command(arguments).unwrap();
    Outcome::of(command.env("SUPERID_KEY_FILE", key), b"").unwrap()
}

#[test]
fn once_it_is_added_every_device_needs_it_until_it_is_taken_off() {
    let (server, laptop) = account();
    let same = laptop.file("same", Device::PASSWORD).unwrap();
    let [key, other, empty] = ["secret bytes", "secret bytes\n", ""]
        .map(|text| laptop.file(&format!("key{}", text.len()), text).unwrap());
    let passwd = ["passwd", "--new-password-file", &same];
    laptop
        .json(&[&passwd[..], &["--new-key-file", &key]].concat())
        .unwrap();
    assert_fails(&laptop, &["list"], 3, "key file");
    assert_eq!(with_key(&laptop, &other, &["list"]).status, 3);
    assert!(
        with_key(&laptop, &empty, &["list"])
            .stderr
            .contains("between 1 byte")
    );

    let (phone, login) = (
        Device::new().unwrap(),
        ["login", "--server", server.url(), "--email", ANN],
    );
    assert_fails(&phone, &login, 3, "wrong");
    assert_eq!(with_key(&phone, &key, &login).status, 0);
    assert_eq!(with_key(&phone, &key, &passwd).status, 0);
    assert_fails(&phone, &["list"], 3, "key file");
    assert_eq!(
        with_key(&phone, &key, &[&passwd[..], &["--no-key-file"]].concat()).status,
        0
    );
    phone.json(&["list"]).unwrap();
}

#[test]
fn the_frozen_vault_and_backup_with_every_kind_open_whole() {
    let (key, laptop, phone) = (
        format!("{FROZEN}/vault.key"),
        Device::new().unwrap(),
        Device::new().unwrap(),
    );
    for file in superid_rig::files_under(&Path::new(FROZEN).join("home")).unwrap() {
        let copy = laptop
            .home()
            .join(file.strip_prefix(format!("{FROZEN}/home")).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(file, copy).unwrap();
    }
    let mut server = Server::start().unwrap();
    server.stop();
    let backup = phone
        .file("backup", fs::read(format!("{FROZEN}/backup-3.db")).unwrap())
        .unwrap();
    server.admin(&["restore", &backup]).unwrap();
    server.restart().unwrap();
    assert_eq!(
        with_key(
            &phone,
            &key,
            &["login", "--server", server.url(), "--email", ANN]
        )
        .status,
        0
    );

    let expected: Vec<Value> =
        serde_json::from_slice(&fs::read(format!("{FROZEN}/items.json")).unwrap()).unwrap();
    for device in [laptop, phone] {
        let listed = with_key(&device, &key, &["list", "--reveal", "--json"]).stdout;
        let listed: Vec<Value> = serde_json::from_str(&listed).unwrap();
        assert_eq!(listed.len(), expected.len());
        for (item, expected) in listed.iter().zip(&expected) {
            // A later release may print more keys.
            for (name, value) in expected.as_object().unwrap() {
                assert_eq!(&item[name], value, "{name}");
            }
        }
        assert_eq!(
            with_key(&device, &key, &["attach", "get", "login", "note.txt"]).stdout,
            "Attached.\n"
        );
    }
}
