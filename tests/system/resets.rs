//! A forgotten master password.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::json;
use superid_client::protocol::{Blob, Sources};
use superid_client::vault::LockedVault;
use superid_rig::{Device, Server, Visitor, files_under};

use crate::kit::*;

fn forget(device: &Device) {
    device.type_password("whatever it may have been").unwrap();
}

#[track_caller]
fn assert_reset_fails(device: &Device, way: &[&str], status: i32, words: &str) {
    let file = new_password_file(device);
    let command = [&["reset", "finish", "--new-password-file", &file], way].concat();
    assert_fails(device, &command, status, words);
}

/// The key, as it stands on its own line of a kit.
fn key_in(kit: &str) -> String {
    let text = fs::read_to_string(kit).unwrap();
    let key = text
        .lines()
        .map(str::trim)
        .find(|line| line.matches('-').count() == 13 && line.len() == 69);
    key.unwrap().to_owned()
}

#[test]
fn this_device_and_the_code_bring_back_everything_and_sign_the_others_out() {
    let (server, laptop, phone) = two_devices();
    laptop.add("Unsynced here", "here", &[]).unwrap();
    phone.add("Unsynced there", "there", &[]).unwrap();
    forget(&laptop);

    let code = reset_code(&server, &laptop);
    with_new_password(&laptop, &["reset", "finish", &code]);
    assert_eq!(passwords(&laptop), ["first", "here"]);
    assert_mailed(&server, ANN, "master password was reset");
    let again = [&code, "--server", server.url(), "--email", ANN];
    assert_reset_fails(&laptop, &again, 3, "used up");

    assert_fails(&phone, &["sync"], 1, "signed out");
    let code = reset_code(&server, &phone);
    assert_reset_fails(&phone, &[&code], 1, "cannot recover the vault");
    phone.type_password(NEW_PASSWORD).unwrap();
    sign_in(&phone, server.url());
    sync_all(&[&laptop]);
    assert_eq!(passwords(&laptop), ["first", "here", "there"]);

    with_new_password(&laptop, &["reset", "finish", &reset_code(&server, &laptop)]);
}

#[test]
fn a_kit_works_on_a_new_device_however_its_key_is_typed_and_a_newer_kit_replaces_it() {
    let (server, laptop, _) = two_devices();
    let (replaced, kit) = (
        create_kit(&laptop, "old.html"),
        create_kit(&laptop, "kit.txt"),
    );
    assert_fails(&laptop, &["kit", "create", "--out", &kit], 1, "exists");
    let tablet = Device::new().unwrap();
    let code = reset_code(&server, &tablet);

    assert_reset_fails(
        &tablet,
        &[&code, "--kit", &replaced],
        3,
        "a newer kit replaced it",
    );
    let mistyped = tablet.file("mistyped", &key_in(&kit)[1..]).unwrap();
    assert_reset_fails(&tablet, &[&code, "--kit", &mistyped], 3, "typing mistake");
    assert_reset_fails(&tablet, &[&code], 1, "cannot recover the vault");

    let typed = format!(
        "\u{feff}{}\r\n",
        key_in(&kit).to_lowercase().replace('-', "  ")
    );
    let typed = tablet.file("typed", typed).unwrap();
    with_new_password(&tablet, &["reset", "finish", &code, "--kit", &typed]);
    assert_eq!(passwords(&tablet), ["first"]);
}

#[test]
fn the_printed_kit_is_one_page_whose_qr_code_holds_its_key() {
    let device = Device::local().unwrap();
    let kit = create_kit(&device, "kit.html");
    let folder = device.home().with_file_name("print");
    let (pdf, png) = (folder.join("kit.pdf"), folder.join("kit.png"));
    for output in [
        format!("--print-to-pdf={}", pdf.display()),
        format!("--screenshot={}", png.display()),
    ] {
        let mut chromium = Command::new("chromium");
        chromium
            .args([
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
            ])
            .args([
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND",
            ])
            .args(superid_rig::is_root().then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", folder.display()))
            .args(["--window-size=800,1000", &output, &kit]);
        assert!(chromium.output().unwrap().status.success());
    }
    let pdf = String::from_utf8_lossy(&fs::read(pdf).unwrap()).into_owned();
    assert!(pdf.contains("/Count 1\n"));
    let read = Command::new("zbarimg")
        .args(["--quiet", "--raw"])
        .arg(png)
        .output()
        .unwrap();
    assert_eq!(String::from_utf8(read.stdout).unwrap().trim(), key_in(&kit));
}

#[test]
fn the_kit_opens_this_copy_with_no_server_and_the_next_sync_resets_the_account() {
    let (mut server, laptop, phone) = two_devices();
    let kit = create_kit(&laptop, "kit.html");
    server.stop();
    forget(&laptop);
    with_new_password(&laptop, &["reset", "offline", "--kit", &kit]);
    assert_eq!(passwords(&laptop), ["first"]);

    server.restart().unwrap();
    sync_all(&[&laptop]);
    assert_fails(&phone, &["sync"], 1, "signed out");
    assert_mailed(&server, ANN, "other devices were signed out");
}

#[test]
fn an_empty_reset_keeps_the_old_vault_for_its_password_or_its_kit() {
    for by_kit in [false, true] {
        let (server, laptop, phone) = two_devices();
        let kit = create_kit(&laptop, "kit.html");
        phone.add("Unsynced", "kept on the phone", &[]).unwrap();
        let tablet = Device::new().unwrap();
        let code = reset_code(&server, &tablet);
        let reset = with_new_password(&tablet, &["reset", "finish", &code, "--empty"]);
        assert_eq!(reset["items"], 0);
        tablet.add("After", "new", &[]).unwrap();

        let merge = |device: &Device| {
            let old = device.file("old", Device::PASSWORD).unwrap();
            let key = if by_kit {
                ["--kit", &kit]
            } else {
                ["--old-password-file", &old]
            };
            device
                .json(&[&["reset", "merge"], &key[..]].concat())
                .unwrap()
        };
        let wrong = [
            "reset",
            "merge",
            "--old-password-file",
            &new_password_file(&tablet),
        ];
        assert_fails(&tablet, &wrong, 3, "wrong master password");
        assert_eq!(merge(&tablet), json!({ "merged": 1, "damaged": 0 }));
        assert_eq!(passwords(&tablet), ["new", "first"]);
        assert_fails(&tablet, &wrong, 4, "no earlier vault");

        // The phone never saw the kit, so its own copy opens with the password alone.
        phone.type_password(NEW_PASSWORD).unwrap();
        sign_in(&phone, server.url());
        let old = phone.file("old", Device::PASSWORD).unwrap();
        phone
            .json(&["reset", "merge", "--old-password-file", &old])
            .unwrap();
        assert_eq!(passwords(&phone), ["new", "first", "kept on the phone"]);
    }
}

#[test]
fn a_request_is_answered_alike_for_any_address_and_only_a_verified_one_gets_a_code() {
    let (server, laptop) = account();
    Device::new()
        .unwrap()
        .sign_up(&server, "Bob", "bob@example.com")
        .unwrap();
    let answers = ["nobody@example.com", "bob@example.com", ANN].map(|email| {
        let request = [
            "reset",
            "request",
            "--server",
            server.url(),
            "--email",
            email,
        ];
        let requested = laptop.run(&request, "").unwrap();
        let file = new_password_file(&laptop);
        let guess = ["reset", "finish", "00000000", "--new-password-file", &file];
        format!("{requested:?} {:?}", laptop.run(&guess, "").unwrap())
    });
    assert!(
        answers.iter().all(|answer| *answer == answers[0]),
        "{answers:?}"
    );

    assert_mailed(&server, ANN, "To reset your master password");
    let mails = server.outbox().mails().unwrap();
    assert_eq!(
        mails
            .iter()
            .filter(|mail| mail.subject.contains("reset"))
            .count(),
        1
    );
}

#[test]
fn recovery_that_is_off_or_whose_device_was_removed_resets_nothing() {
    let (server, laptop, phone) = two_devices();
    let tablet = Device::new().unwrap();
    let login = [
        "login",
        "--server",
        server.url(),
        "--email",
        ANN,
        "--no-device-recovery",
    ];
    assert_eq!(tablet.json(&login).unwrap()["deviceRecovery"], false);
    let before_it_was_off = copy_of(&laptop);
    laptop.json(&["device", "recovery", "off"]).unwrap();
    laptop.json(&["device", "rm", &id_of(&phone)]).unwrap();

    let code = reset_code(&server, &laptop);
    for device in [&laptop, &before_it_was_off, &phone, &tablet] {
        let way = [&code, "--server", server.url(), "--email", ANN];
        assert_reset_fails(device, &way, 1, "cannot recover the vault");
    }
}

fn copy_of(device: &Device) -> Device {
    let copy = Device::new().unwrap();
    fs::create_dir(copy.home()).unwrap();
    for file in files_under(&device.home()).unwrap() {
        fs::copy(&file, copy.home().join(file.file_name().unwrap())).unwrap();
    }
    copy
}

fn holds(folder: &Path, secret: &[u8]) -> bool {
    let text = serde_json::to_value(Blob(secret.to_vec())).unwrap();
    let files = files_under(folder).unwrap();
    assert!(!files.is_empty(), "{folder:?} has no files");
    files.iter().any(|file| {
        let bytes = fs::read(file).unwrap();
        let has = |needle: &[u8]| bytes.windows(needle.len()).any(|window| window == needle);
        has(secret) || has(text.as_str().unwrap().as_bytes())
    })
}

#[test]
fn a_copy_of_the_folder_has_no_share_and_gets_none_without_the_code() {
    let (server, laptop, _) = two_devices();
    let share = unlock(&laptop)
        .vault()
        .recovery_api()
        .share()
        .unwrap()
        .unwrap();
    let thief = copy_of(&laptop);
    assert!(holds(&server.data(), ANN.as_bytes()));
    assert!(!holds(&server.data(), share.expose_bytes()));
    assert!(!holds(&thief.home(), share.expose_bytes()));

    let code = reset_code(&server, &thief);
    for guess in 0..5 {
        let guess = format!(
            "{:08}",
            (code.parse::<u32>().unwrap() + 1 + guess) % 100_000_000
        );
        assert_reset_fails(&thief, &[&guess], 3, "code is wrong");
    }
    assert_reset_fails(&thief, &[&code], 3, "used up");
    sync_all(&[&laptop]);
}

#[test]
fn a_copy_of_the_database_yields_shares_only_with_the_secret_and_still_no_vault() {
    let (server, laptop, _) = two_devices();
    let backup = laptop.file("backup.db", "").unwrap();
    server.admin(&["backup", "--out", &backup]).unwrap();
    let mut stolen = Server::start().unwrap();
    stolen.stop();
    let refusal = stolen.admin(&["restore", &backup]).unwrap_err().to_string();
    assert!(refusal.contains("needs the server's secret"), "{refusal}");
    let secret = |server: &Server| server.data().join("secret.key");
    fs::copy(secret(&server), secret(&stolen)).unwrap();
    stolen.admin(&["restore", &backup]).unwrap();
    stolen.restart().unwrap();

    // The thief reads the outbox of their own server, and has a device of another account.
    let thief = Device::verified(&stolen, "Eve", "eve@example.com").unwrap();
    let code = reset_code(&stolen, &thief);
    let ask = json!({ "reset": { "email": ANN, "code": code }, "deviceId": id_of(&laptop) });
    let offer = Visitor::of(stolen.url())
        .post("/v1/resets/offer", &ask)
        .unwrap()
        .json;
    let share = offer["share"].as_str().unwrap().parse().unwrap();

    let open = |device: &Device| {
        let path = device.home().join("vault.db");
        LockedVault::open(&path, Sources::system())
            .unwrap()
            .recover_key(&share)
    };
    assert!(open(&thief).is_err());
    assert!(open(&laptop).is_ok());
    let empty_handed = Device::new().unwrap();
    let way = [&code, "--server", stolen.url(), "--email", ANN];
    assert_reset_fails(&empty_handed, &way, 1, "cannot recover the vault");
}
