//! Kits, key files and the ways back in, where they meet a lock, a new key or another device.

use std::fs;

use anyhow::Result;
use serde_json::json;
use superid_rig::{Device, Server, eventually, key};

use crate::kit::{App, EMAIL, NAME, NEW_PASSWORD, PASSWORD, qr_code_of};

const CONFIRM: &str = "I have it: use this kit";

fn create_kit(device: &Device, name: &str) -> Result<String> {
    let path = device.home().with_file_name(name).display().to_string();
    device.json(&["kit", "create", "--out", &path])?;
    let text = fs::read_to_string(&path)?;
    let key = text.lines().find(|line| line.matches('-').count() == 13);
    Ok(key.unwrap_or_default().to_owned())
}

impl App {
    fn begin_new_kit(&self) -> Result<String> {
        self.press("Make a new kit")?;
        self.fill("Master password", PASSWORD)?;
        self.press("Make kit")?;
        self.text_of("Recovery key")
    }

    fn make_api_key(&self, server: &Server, name: &str) -> Result<()> {
        server.admin(&["scope", "add", "orders", "--english", "Orders"])?;
        self.invoke("give_fresh_proof", json!({ "password": PASSWORD }))?;
        let request = json!({ "name": name, "scopes": ["orders"], "days": 30 });
        self.invoke("create_api_key", request).map(drop)
    }

    fn credentials(&self) -> Result<Vec<String>> {
        let listed = self.invoke("list_credentials", json!({}))?;
        let listed = listed.as_array().into_iter().flatten();
        Ok(listed
            .filter_map(|it| Some(it["name"].as_str()?.to_owned()))
            .collect())
    }
}

#[test]
fn the_old_kit_outlives_escape_and_a_lock_and_its_qr_code_is_scanned() -> Result<()> {
    let device = Device::local()?;
    device.add("Garden gate", "rusty-hinge-88", &[])?;
    let old = create_kit(&device, "old.txt")?;
    let app = App::unlocked(device)?;
    app.press("Settings")?;
    let unconfirmed = app.begin_new_kit()?;
    app.keys(&[key::ESCAPE])?;
    app.shows("Your old kit goes on working")?;
    app.review("kit-discard")?;
    app.press("Back")?;
    assert_eq!(app.text_of("Recovery key")?, unconfirmed);
    app.run("__TAURI_INTERNALS__.invoke('lock')", json!([]))?;
    app.shows("so that kit opens nothing")?;

    app.press("Forgot it?")?;
    app.press("Use the recovery kit")?;
    app.fill("Recovery key", &unconfirmed)?;
    app.choose_new_password()?;
    app.press("Reset password")?;
    app.objects_to("Recovery key", "does not open this vault")?;
    app.press("Scan the kit’s code")?;
    app.shows("Show the QR code on your kit")?;
    app.review("kit-scan")?;
    let picture = app.desktop.file("kit.png", &qr_code_of(&old)?)?;
    app.pick_file_in_dialog(&picture)?;
    eventually("the scanned key", || {
        Ok((app.value_of("Recovery key")? == old).then_some(()))
    })?;
    app.press("Reset password")?;
    app.lists(&["Garden gate"])
}

#[test]
fn a_new_key_keeps_what_is_chosen_ends_the_kit_and_offers_another() -> Result<()> {
    let server = Server::start()?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    create_kit(&device, "old.txt")?;
    let app = App::unlocked(device)?;
    app.make_api_key(&server, "Mine")?;
    app.make_api_key(&server, "Intruder")?;
    app.press("Settings")?;
    app.press("Change password")?;
    app.fill("Current master password", PASSWORD)?;
    app.choose_new_password()?;
    app.press("Also replace the vault key and sign out other devices")?;
    app.press("Keep the API key “Mine”")?;
    app.review("rotate-keep")?;
    app.press("Change password")?;

    app.shows("Your recovery kit no longer works")?;
    app.review("kit-ended")?;
    assert_eq!(app.device_status(NEW_PASSWORD)?["kit"], false);
    app.press("Make a new kit")?;
    app.press(CONFIRM)?;
    app.shows("This kit now opens your vault")?;
    assert_eq!(app.device_status(NEW_PASSWORD)?["kit"], true);
    assert_eq!(app.credentials()?, ["Mine"]);
    Ok(())
}

#[test]
fn a_code_at_hand_resets_and_the_credentials_are_shown_before_they_end() -> Result<()> {
    let server = Server::start()?;
    let app = App::unlocked(Device::verified(&server, NAME, EMAIL)?)?;
    app.make_api_key(&server, "Mine")?;
    app.make_api_key(&server, "Intruder")?;
    app.press("Lock")?;
    let request = [
        "reset",
        "request",
        "--server",
        server.url(),
        "--email",
        EMAIL,
    ];
    Device::new()?.json(&request)?;

    app.press("Forgot it?")?;
    app.press("Reset by e-mail")?;
    app.fill("E-mail", EMAIL)?;
    app.press("I already have a code")?;
    app.fill("Code", &server.outbox().nth_code_for(EMAIL, 1)?)?;
    app.choose_new_password()?;
    app.press("Reset password")?;
    app.press("Keep the API key “Mine”")?;
    app.review("reset-keep")?;
    app.press("Reset password")?;
    app.shows("Your master password is reset")?;
    assert_eq!(app.credentials()?, ["Mine"]);
    Ok(())
}

#[test]
fn someone_who_forgot_before_verifying_verifies_while_locked_and_resets() -> Result<()> {
    let (server, device) = (Server::start()?, Device::new()?);
    device.sign_up(&server, NAME, EMAIL)?;
    device.add("Bank", "vault", &[])?;
    let app = App::start(device, "")?;
    app.press("Forgot it?")?;
    app.review("forgot-unverified")?;
    app.press("Verify your e-mail first")?;
    app.fill("Code", &server.outbox().code_for(EMAIL)?)?;
    app.review("verify-locked")?;
    app.press("Verify")?;
    app.lacks("password reset are off")?;

    app.press("Reset by e-mail")?;
    let code = app.request_reset_code(&server)?;
    app.fill("Code", &code)?;
    app.choose_new_password()?;
    app.press("Reset password")?;
    app.lists(&["Bank"])
}

#[test]
fn a_vault_with_no_way_in_is_set_aside_and_merged_back_into_the_next() -> Result<()> {
    let device = Device::local()?;
    device.add("Garden gate", "rusty-hinge-88", &[])?;
    let app = App::start(device, "")?;
    app.press("Forgot it?")?;
    app.press("Start again")?;
    app.review("set-aside")?;
    app.press("Set aside")?;
    app.press("Skip")?;
    app.press("Accept and continue")?;
    app.press("Use without an account")?;
    app.choose_password(NEW_PASSWORD)?;
    app.keys(&[key::ENTER])?;

    app.press("Settings")?;
    app.press("Merge it back")?;
    app.fill("Old master password", PASSWORD)?;
    app.press("Merge")?;
    app.shows("Your earlier items are back")?;
    app.lists(&["Garden gate"])
}

#[test]
fn enter_after_making_a_key_file_saves_and_a_reset_keeps_the_file_in_sight() -> Result<()> {
    let device = Device::local()?;
    let kit = create_kit(&device, "kit.txt")?;
    let app = App::unlocked(device)?;
    app.press("Settings")?;
    app.press("Change password")?;
    app.fill("Current master password", PASSWORD)?;
    app.choose_new_password()?;
    app.press("Make a key file")?;
    app.desktop.save_as("mine.key")?;
    app.shows("Key file: mine.key")?;
    app.keys(&[key::ENTER])?;
    app.shows("Master password changed")?;

    app.press("Lock")?;
    app.press("Forgot it?")?;
    app.press("Use the recovery kit")?;
    app.fill("Recovery key", &kit)?;
    app.choose_new_password()?;
    app.shows("will need this key file too")?;
    app.review("reset-key-file")?;
    app.press("Reset password")?;
    app.press("Lock")?;
    assert!(app.device_status(NEW_PASSWORD).is_err());
    app.shows("Key file: mine.key")?;
    app.unlock(NEW_PASSWORD)?;
    app.shows("All items")
}

#[test]
fn a_reset_with_a_replaced_kit_says_that_the_account_did_not_take_it() -> Result<()> {
    let server = Server::start()?;
    let laptop = Device::verified(&server, NAME, EMAIL)?;
    let first = create_kit(&laptop, "first.txt")?;
    let stale = Device::signed_in(&server, EMAIL)?;
    create_kit(&laptop, "second.txt")?;

    let app = App::start(stale, "")?;
    app.press("Forgot it?")?;
    app.press("Use the recovery kit")?;
    app.fill("Recovery key", &first)?;
    app.choose_new_password()?;
    app.press("Reset password")?;
    app.shows("Your account did not take the new password")?;
    app.review("reset-not-taken")?;
    app.press("Sign in again")?;
    app.fill("Master password", PASSWORD)?;
    app.press("Sign in")?;
    app.shows("Up to date")
}

#[test]
fn joining_an_account_warns_of_the_kit_and_recovery_takes_the_password() -> Result<()> {
    let server = Server::start()?;
    Device::verified(&server, NAME, EMAIL)?;
    let device = Device::local()?;
    create_kit(&device, "kit.txt")?;
    let app = App::start(device, server.url())?;
    app.unlock(PASSWORD)?;
    app.press("Settings")?;
    app.press("Sign in")?;
    app.press("Accept and continue")?;
    app.shows("made for this vault will stop working")?;
    app.review("link-kit")?;
    app.fill("E-mail", EMAIL)?;
    app.fill("Master password", PASSWORD)?;
    app.press("Recovery on this device")?;
    app.press("Sign in")?;
    app.shows("own kit no longer works")?;

    app.press("Recovery on this device")?;
    app.press("Turn on")?;
    app.objects_to("Master password", "Wrong master password")?;
    assert_eq!(app.device_status(PASSWORD)?["deviceRecovery"], false);
    app.fill("Master password", PASSWORD)?;
    app.press("Turn on")?;
    app.lacks("Turn on")?;
    assert_eq!(app.device_status(PASSWORD)?["deviceRecovery"], true);
    Ok(())
}
