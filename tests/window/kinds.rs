//! Items other than a login, custom fields and attachments.

use std::fs;

use anyhow::Result;
use serde_json::json;
use superid_rig::{Device, Server};

use crate::kit::{App, EMAIL, NAME};

#[test]
fn a_card_with_custom_fields_hides_its_secrets_until_asked() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("New item")?;
    app.fill("Title", "Travel card")?;
    app.choose("Kind", "Card")?;
    app.fill("Cardholder", "Ann Ribeiro")?;
    app.fill("Card number", "4111 1111 1111 1111")?;
    for (button, number, name, value) in [
        ("Add field", 1, "Branch", "Centro"),
        ("Add hidden field", 2, "Phone PIN", "7042"),
    ] {
        app.press(button)?;
        app.fill(&format!("Name of field {number}"), name)?;
        app.fill(&format!("Value of field {number}"), value)?;
    }
    app.review("card-editor")?;
    app.save()?;
    app.shows("Centro")?;
    app.lacks("4111")?;
    app.lacks("7042")?;
    app.press("Show Card number")?;
    app.shows("4111 1111")?;
    app.press("Copy Phone PIN")?;
    app.shows("Copied")?;
    assert_eq!(app.desktop.clipboard_text()?, "7042");
    app.review("card")?;

    app.press("Edit")?;
    app.press("Remove field 1")?;
    app.fill("Value of field 1", "9")?;
    app.save()?;
    let card = app.device.json(&["get", "Travel card"])?;
    assert_eq!(
        card["fields"],
        json!([{ "name": "Phone PIN", "value": "9", "hidden": true }])
    );
    app.press("History")?;
    app.shows("Centro")?;
    app.lacks("7042")
}

#[test]
fn every_other_kind_saves_and_a_networks_code_is_what_a_phone_reads() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    for (kind, label, name, value) in [
        ("Note", "Note", "notes", "Bins on Tuesday"),
        ("Keypad code", "Code", "password", "4711"),
        ("Identity", "Full name", "fullName", "Ann Ribeiro"),
        ("SSH key", "Private key", "privateKey", "not-a-real-key"),
        ("API credential", "Secret", "password", "not-a-real-token"),
        ("Wi-Fi", "Network name", "network", "Home;5G"),
    ] {
        app.press("New item")?;
        app.choose("Kind", kind)?;
        app.fill(label, value)?;
        app.fill("Title", kind)?;
        app.review(&format!("editor-{kind}"))?;
        app.save()?;
        assert_eq!(app.device.json(&["get", kind, "--field", name])?, value);
    }
    app.press("Share by QR code")?;
    app.shows("Whoever sees it has the password")?;
    app.review("wifi")?;
    let screen = app.desktop.file("screen.png", &[])?;
    app.desktop.photograph_window(&screen)?;
    let read = app
        .desktop
        .command("zbarimg")?
        .args(["--raw", "--quiet"])
        .arg(screen)
        .output()?;
    assert_eq!(
        String::from_utf8(read.stdout)?,
        "WIFI:T:nopass;S:Home\\;5G;;\n"
    );
    Ok(())
}

#[test]
fn a_file_is_attached_and_one_from_another_device_is_fetched_and_saved() -> Result<()> {
    let server = Server::start()?;
    let laptop = Device::verified(&server, NAME, EMAIL)?;
    laptop.add("Passport office", "secret", &[])?;
    laptop.json(&[
        "attach",
        "add",
        "Passport office",
        &laptop.file("scan.pdf", "page one")?,
    ])?;
    laptop.json(&["sync"])?;
    let app = App::unlocked(Device::signed_in(&server, EMAIL)?)?;
    app.press("Passport office")?;
    app.press("Save scan.pdf")?;
    let saved = app.desktop.save_as("copy.pdf")?;
    app.shows("“scan.pdf” saved")?;
    assert_eq!(fs::read(saved)?, b"page one");

    app.press("Attach file")?;
    app.desktop
        .open_file(&app.desktop.file("receipt.txt", b"paid")?)?;
    app.shows("receipt.txt")?;
    app.review("attachments")?;
    app.press("Remove scan.pdf")?;
    app.shows("“scan.pdf” moved to the trash")?;
    app.press("Undo")?;
    app.press("Remove scan.pdf")?;
    app.press("Trash")?;
    app.press("scan.pdf")?;
    app.shows("This attachment was removed from “Passport office”")?;
    app.review("removed-attachment")?;
    app.press("Restore")?;
    app.shows("“scan.pdf” is attached to “Passport office” again")?;
    let item = app.device.json(&["get", "Passport office"])?;
    assert_eq!(item["attachments"][1]["name"], "scan.pdf");
    let got = app
        .device
        .run(&["attach", "get", "Passport office", "receipt.txt"], "")?;
    assert_eq!(got.stdout, "paid");
    Ok(())
}
