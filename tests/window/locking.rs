//! The master password, and what the window holds and leaves.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use anyhow::Result;
use serde_json::json;
use superid_rig::{Device, Server, files_holding};

use crate::kit::{App, EMAIL, NAME, PASSWORD};

#[test]
fn a_local_vault_asks_for_its_password_at_every_start() -> Result<()> {
    let app = App::welcomed("")?;
    app.press("Use without an account")?;
    app.choose_password("too short")?;
    app.press("Create vault")?;
    app.objects_to("Master password", "10 to 1,024 characters")?;
    app.fill("Master password", PASSWORD)?;
    app.press("Create vault")?;
    app.objects_to("Repeat the master password", "The two passwords differ")?;
    app.review("local")?;
    app.fill("Repeat the master password", PASSWORD)?;
    app.press("Create vault")?;
    app.shows("On this device only")?;
    app.add_item("Garden gate", "rusty-hinge-88")?;

    let app = app.restart()?;
    app.has_focus_on("Master password")?;
    app.unlock("not the password")?;
    app.objects_to("Master password", "Wrong master password")?;
    assert_eq!(app.value_of("Master password")?, "not the password");
    app.unlock(PASSWORD)?;
    app.lists(&["Garden gate"])?;

    let home = app.device.home();
    for name in ["", "preferences.json", "vault.db", "webview"] {
        let mode = fs::metadata(home.join(name))?.permissions().mode();
        assert_eq!(mode & 0o077, 0, "others can reach {name:?}");
    }
    assert!(files_holding(&home, "Garden gate")?.is_empty());
    Ok(())
}

#[test]
fn locking_takes_the_vault_from_the_page_and_from_its_commands() -> Result<()> {
    let device = Device::local()?;
    let id = device.add("Garden gate", "rusty-hinge-88", &[])?["id"].take();
    let app = App::unlocked(device)?;
    let password = json!([{ "id": id, "value": { "field": "password" } }]);
    let reveal = "return __TAURI_INTERNALS__.invoke('reveal_value', arguments[0]).catch(String)";
    assert_eq!(app.run(reveal, password.clone())?, "rusty-hinge-88");
    app.run("window.remembered = true", json!([]))?;

    app.press("Lock")?;
    app.shows("SuperID is locked")?;
    assert_eq!(app.run("return 'remembered' in window", json!([]))?, false);
    assert_eq!(app.run(reveal, password.clone())?, "locked");
    app.press("Forgot it?")?;
    app.shows("It is stored nowhere")?;
    app.review("forgot")
}

#[test]
fn with_the_server_gone_the_vault_opens_and_edits_wait() -> Result<()> {
    let mut server = Server::start()?;
    let device = Device::new()?;
    device.sign_up(&server, NAME, EMAIL)?;
    server.stop();

    let app = App::start(device, "")?;
    app.shows("QR login and password reset are off")?;
    app.review("unlock")?;
    app.unlock(PASSWORD)?;
    app.shows("All items")?;
    app.press("Enter code")?;
    app.fill("Code", "12345678")?;
    app.press("Verify")?;
    app.shows("The server cannot be reached")?;
    app.press("Close")?;
    app.add_item("Written offline", "no-signal-here")?;
    app.shows("Offline, 1 change waiting")?;

    server.restart()?;
    app.shows("Up to date")?;
    let other = Device::signed_in(&server, EMAIL)?;
    assert_eq!(
        other.json(&["get", "Written offline"])?["password"],
        "no-signal-here"
    );
    Ok(())
}

#[test]
fn a_vault_from_a_newer_version_is_explained_and_left_alone() -> Result<()> {
    let device = Device::local()?;
    let path = device.home().join("vault.db");
    let mut file = fs::read(&path)?;
    // SQLite keeps the application's version number in these bytes.
    file[60..64].copy_from_slice(&1000_u32.to_be_bytes());
    fs::write(&path, &file)?;

    let app = App::start(device, "")?;
    app.shows("saved by a newer version of SuperID")?;
    app.review("newer")?;
    assert!(fs::read(&path)? == file);
    Ok(())
}
