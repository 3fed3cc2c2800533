//! A forgotten master password, and each way back in.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use anyhow::Result;
use superid_rig::{Device, Server, eventually};

use crate::kit::{App, EMAIL, NAME, NEW_PASSWORD, PASSWORD};

#[test]
fn this_device_and_a_mailed_code_reset_the_password_and_keep_unsynced_items() -> Result<()> {
    let server = Server::start()?;
    let app = App::start(account_with_an_item(&server)?, "")?;
    app.device.add("Unsynced", "kept", &[])?;
    app.press("Forgot it?")?;
    app.shows("I set a new password elsewhere")?;
    app.review("forgot-ways")?;
    app.press("Reset by e-mail")?;
    let code = app.request_reset_code(&server)?;

    app.fill("Code", &format!("{:08}", code.parse::<u32>()? ^ 1))?;
    app.choose_new_password()?;
    app.press("Reset password")?;
    app.objects_to("Code", "That code is wrong")?;
    app.review("reset")?;
    app.fill("Code", &code)?;
    app.press("Reset password")?;
    app.lists(&["Bank", "Unsynced"])?;
    assert_eq!(app.device_status(NEW_PASSWORD)?["items"], 2);
    Ok(())
}

#[test]
fn a_kit_saved_on_one_device_resets_on_a_new_one_and_the_first_signs_in_again() -> Result<()> {
    let server = Server::start()?;
    let first = App::unlocked(account_with_an_item(&server)?)?;
    first.press("Settings")?;
    first.press("Recovery on this device")?;
    let key = first.make_kit()?;
    first.review("kit")?;
    first.press("Save as file")?;
    let file = first.desktop.save_as("kit.html")?;
    first.shows("Kit saved")?;
    assert_eq!(fs::metadata(&file)?.permissions().mode() & 0o077, 0);
    first.press("I have it: use this kit")?;
    first.shows("Making a new kit replaces it")?;
    first.lacks(&key)?;
    first.review("settings-recovery")?;
    first.press("Lock")?;

    let app = App::welcomed(server.url())?;
    app.press("Sign in")?;
    app.press("Forgot it?")?;
    let code = app.request_reset_code(&server)?;
    app.fill("Code", &code)?;
    app.choose_new_password()?;
    app.fill("Recovery key", &key[1..])?;
    app.press("Reset password")?;
    app.objects_to("Recovery key", "That is not a recovery key")?;
    app.review("reset-kit")?;
    app.pick_file(&file)?;
    eventually("the file's key", || {
        Ok((app.value_of("Recovery key")? == key).then_some(()))
    })?;
    app.press("Reset password")?;
    app.lists(&["Bank"])?;

    first.unlock(NEW_PASSWORD)?;
    first.objects_to("Master password", "the device was signed out")?;
    first.review("unlock-signed-out")?;
    first.press("Sign in again")?;
    first.fill("E-mail", EMAIL)?;
    first.fill("Master password", NEW_PASSWORD)?;
    first.press("Sign in")?;
    first.lists(&["Bank"])?;
    assert_eq!(first.device_status(NEW_PASSWORD)?["deviceRecovery"], false);
    assert_eq!(app.device_status(NEW_PASSWORD)?["deviceRecovery"], true);
    Ok(())
}

#[test]
fn an_empty_vault_comes_with_a_warning_and_the_old_password_merges_it_back() -> Result<()> {
    let server = Server::start()?;
    let app = App::start(account_with_an_item(&server)?, "")?;
    app.press("Forgot it?")?;
    app.press("Reset by e-mail")?;
    let code = app.request_reset_code(&server)?;
    app.fill("Code", &code)?;
    app.choose_new_password()?;
    app.press("Neither")?;
    app.shows("will be out of reach")?;
    app.shows("The old vault is kept")?;
    app.review("reset-empty")?;
    app.press("Reset with an empty vault")?;
    app.shows("Your vault is ready")?;

    app.press("Settings")?;
    app.press("Discard")?;
    app.fill("Master password", NEW_PASSWORD)?;
    app.review("discard-vault")?;
    app.press("Discard")?;
    app.shows("will delete the earlier vault")?;
    app.press("Merge it back")?;
    app.fill("Old master password", NEW_PASSWORD)?;
    app.press("Merge")?;
    app.objects_to("Old master password", "Wrong master password")?;
    app.review("merge")?;
    app.fill("Old master password", PASSWORD)?;
    app.press("Merge")?;
    app.shows("Your earlier items are back")?;
    app.lacks("Merge it back")?;
    app.lists(&["Bank"])
}

#[test]
fn the_typed_key_of_its_kit_opens_a_local_vault() -> Result<()> {
    let device = Device::local()?;
    device.add("Garden gate", "rusty-hinge-88", &[])?;
    let app = App::unlocked(device)?;
    let key = app.make_kit()?;
    app.press("I have it: use this kit")?;
    app.shows("This kit now opens your vault")?;

    let app = app.restart()?;
    app.press("Forgot it?")?;
    app.shows("Use the recovery kit")?;
    app.lacks("Reset by e-mail")?;
    app.press("Use the recovery kit")?;
    app.fill("Recovery key", &key.to_lowercase().replace('-', " "))?;
    app.choose_new_password()?;
    app.review("reset-offline")?;
    app.press("Reset password")?;
    app.lists(&["Garden gate"])?;
    assert_eq!(app.device_status(NEW_PASSWORD)?["items"], 1);
    Ok(())
}

fn account_with_an_item(server: &Server) -> Result<Device> {
    let device = Device::verified(server, NAME, EMAIL)?;
    device.add("Bank", "vault", &[])?;
    device.json(&["sync"])?;
    Ok(device)
}
