//! The account's devices and address, leaving it, and a server that has lost something.

use anyhow::{Context, Result};
use serde_json::json;
use superid_rig::{Device, Server, Site, Visitor, eventually};

use crate::kit::{App, EMAIL, NAME, NEW_PASSWORD, PASSWORD};

#[test]
fn a_device_is_renamed_and_removed_its_logins_stay_and_a_new_key_is_offered() -> Result<()> {
    let server = Server::start()?;
    let laptop = Device::verified(&server, NAME, EMAIL)?;
    let phone = Device::signed_in(&server, EMAIL)?;
    laptop.json(&["device", "rename", &id_of(&phone)?, "Phone"])?;
    let key = server.add_partner(Site::ADDRESS)?;
    for decision in ["--approve", "--deny"] {
        let request = json!({ "url": Site::ADDRESS, "apiKey": key });
        let login = Visitor::of(server.url()).post("/performAuth", &request)?;
        phone.json(&["scan", &phone.file("code.png", login.qr_code()?)?, decision])?;
    }

    let app = App::unlocked(laptop)?;
    app.press("Settings")?;
    app.review("settings-account")?;
    app.press("Show devices")?;
    app.shows("This device")?;
    app.shows("Last used")?;
    app.review("devices")?;
    app.press("Rename Phone")?;
    app.fill("Name", "Lost phone")?;
    app.press("Save")?;
    app.press("Remove Lost phone")?;
    app.press("Remove")?;
    app.objects_to("Master password", "Wrong master password")?;
    app.review("remove-device")?;
    phone.json(&["sync"])?;
    app.fill("Master password", PASSWORD)?;
    app.press("Remove")?;
    app.shows("still has its copy of your vault")?;
    app.review("removed")?;
    assert!(phone.run(&["sync"], "")?.stderr.contains("signed out"));

    app.press("Replace the key")?;
    app.fill("Current master password", PASSWORD)?;
    app.choose_new_password()?;
    app.review("rotate")?;
    app.press("Change password")?;
    app.shows("Master password and vault key replaced")?;
    app.lacks("Lost phone")?;
    app.device_status(NEW_PASSWORD)?;

    app.press("Back")?;
    app.press("Show logins")?;
    // A removed device goes by the name that it had at the login.
    for text in [Site::ADDRESS, "· Phone", "Approved", "Denied"] {
        app.shows(text)?;
    }
    app.review("logins")
}

#[test]
fn a_removed_device_signs_in_again_with_its_edit_and_signing_out_warns_of_one() -> Result<()> {
    let mut server = Server::start()?;
    let laptop = Device::verified(&server, NAME, EMAIL)?;
    let app = App::unlocked(Device::signed_in(&server, EMAIL)?)?;
    laptop.json(&["device", "rm", &id_of(&app.device)?])?;
    app.shows("Edits that have not synced are kept")?;
    app.add_item("Written meanwhile", "kept")?;
    app.press("Sign in again")?;
    app.fill("Master password", PASSWORD)?;
    app.review("rejoin")?;
    app.press("Sign in")?;
    app.shows("Up to date")?;
    eventually("the edit on the other device", || {
        laptop.json(&["sync"])?;
        Ok(laptop.json(&["get", "Written meanwhile"]).ok())
    })?;

    server.stop();
    app.add_item("Given up", "lost")?;
    app.press("Settings")?;
    app.press("Sign out")?;
    app.shows("This deletes the vault from this device")?;
    app.press("Sign out")?;
    app.shows("1 change has not reached the server")?;
    app.review("sign-out")?;
    assert_eq!(app.device.json(&["get", "Given up"])?["password"], "lost");
    app.press("Sign out anyway")?;
    app.shows("the server could not be told")?;
    assert!(app.device.run(&["list"], "")?.stderr.contains("no vault"));
    Ok(())
}

#[test]
fn a_new_address_waits_for_its_code_and_can_be_called_off() -> Result<()> {
    let server = Server::start()?;
    let app = App::unlocked(Device::verified(&server, NAME, EMAIL)?)?;
    let ask_for = |email: &str| {
        app.press("Change e-mail")?;
        app.fill("New e-mail", email)?;
        app.fill("Master password", PASSWORD)?;
        app.press("Send code")?;
        app.shows("We sent an 8-digit code")
    };
    app.press("Settings")?;
    ask_for("mistyped@example.com")?;
    app.press("Close")?;
    app.shows("mistyped@example.com is waiting for its code")?;
    app.review("moving")?;
    app.press("Call off")?;
    app.lacks("mistyped@example.com")?;

    ask_for("new@example.com")?;
    app.fill("Code", &server.outbox().code_for("new@example.com")?)?;
    app.press("Verify")?;
    app.lacks(EMAIL)?;
    app.shows("new@example.com")
}

#[test]
fn a_server_that_lost_changes_is_named_until_that_is_dismissed() -> Result<()> {
    let mut server = Server::start()?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    let backup = server.folder().join("backup").display().to_string();
    server.admin(&["backup", "--out", &backup])?;
    device.add("Bank", "vault", &[])?;
    device.json(&["sync"])?;
    server.stop();
    server.admin(&["restore", &backup])?;
    server.restart()?;

    let app = App::unlocked(device)?;
    app.shows("The server had lost changes, and this device put them back")?;
    app.review("server-fault")?;
    app.press("Dismiss")?;
    app.lacks("The server had lost")?;
    app.shows("Up to date")
}

fn id_of(device: &Device) -> Result<String> {
    let listed = device.json(&["device", "list"])?;
    let mut devices = listed.as_array().into_iter().flatten();
    let current = devices.find(|device| device["current"] == true);
    let id = current.and_then(|device| device["id"].as_str());
    Ok(id.context("no current device")?.to_owned())
}
