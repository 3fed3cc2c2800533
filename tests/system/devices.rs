//! The account's devices, and the logins that they decided.

use serde_json::json;
use superid_rig::{Device, Server, Visitor};

use crate::kit::*;

/// A new login's QR code, as a file of the device's.
fn code_image(server: &Server, key: &str, device: &Device) -> String {
    let request = json!({ "url": "www.shop.example", "apiKey": key });
    let answer = Visitor::of(server.url())
        .post("/performAuth", &request)
        .unwrap();
    device.file("code.png", answer.qr_code().unwrap()).unwrap()
}

#[test]
fn a_new_device_is_announced_listed_and_renamed() {
    let (server, laptop, phone) = two_devices();
    assert_mailed(&server, ANN, "A new device has signed in");
    let name = laptop.json(&["device", "list"]).unwrap()[0]["name"].clone();
    assert_fails(
        &laptop,
        &["device", "rm", name.as_str().unwrap()],
        4,
        "several",
    );
    assert_fails(&laptop, &["device", "rm", "Toaster"], 4, "no such device");

    laptop
        .json(&["device", "rename", &id_of(&phone), "Phone"])
        .unwrap();
    let listed = phone.json(&["device", "list"]).unwrap();
    assert_eq!(
        (&listed[0]["name"], &listed[0]["current"]),
        (&name, &json!(false))
    );
    assert_eq!(
        (&listed[1]["name"], &listed[1]["current"]),
        (&json!("Phone"), &json!(true))
    );
    assert!(listed[1]["lastUsed"].is_string() && listed[1]["recovery"] == true);
}

#[test]
fn a_removed_device_neither_syncs_nor_approves_and_its_logins_stay_listed() {
    let (server, laptop, phone) = two_devices();
    let key = server.add_partner("www.shop.example").unwrap();
    laptop
        .json(&["device", "rename", &id_of(&phone), "Phone"])
        .unwrap();
    for decision in ["--approve", "--deny"] {
        phone
            .json(&["scan", &code_image(&server, &key, &phone), decision])
            .unwrap();
    }

    let removal = laptop.run(&["device", "rm", "phone"], "").unwrap();
    assert!(
        removal.status == 0 && removal.stderr.contains("--rotate-key"),
        "{removal:?}"
    );
    assert_fails(&phone, &["sync"], 1, "signed out");
    let image = code_image(&server, &key, &phone);
    assert_fails(&phone, &["scan", &image, "--approve"], 1, "signed out");
    assert_eq!(passwords(&phone), ["first"]);

    assert_eq!(
        column(&laptop, &["logins"], "decision"),
        ["deny", "approve"]
    );
    assert_eq!(column(&laptop, &["logins"], "device"), ["Phone", "Phone"]);
    assert_eq!(
        column(&laptop, &["logins"], "site"),
        ["www.shop.example"; 2]
    );
}

#[test]
fn signing_out_waits_for_unsynced_changes_and_then_leaves_no_vault() {
    let (mut server, laptop, phone) = two_devices();
    phone.add("Unsynced", "kept", &[]).unwrap();
    server.stop();
    assert_fails(&phone, &["logout"], 1, "1 of this device's changes");

    server.restart().unwrap();
    assert_eq!(phone.json(&["logout"]).unwrap()["removed"], true);
    assert_fails(&phone, &["list"], 1, "no vault");
    sync_all(&[&laptop]);
    assert_eq!(passwords(&laptop), ["first", "kept"]);
    assert_eq!(column(&laptop, &["device", "list"], "current"), [true]);

    sign_in(&phone, server.url());
    phone.add("Given up", "lost", &[]).unwrap();
    server.stop();
    assert_eq!(
        phone.json(&["logout", "--force"]).unwrap()["removed"],
        false
    );
}
