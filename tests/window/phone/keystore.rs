//! What the Keystore guards: biometric unlock, and this device's recovery.

use std::fs;

use anyhow::Result;
use serde_json::{Value, json};
use superid_rig::{Device, Server};

use crate::kit::{App, EMAIL, NAME, PASSWORD, Phone};

const SWITCH: &str = "Fingerprint or face unlock";
const BUTTON: &str = "Use fingerprint or face";

#[test]
fn a_fingerprint_unlocks_until_another_is_enrolled() -> Result<()> {
    let phone = Phone::start()?;
    phone.state().no_fingerprint = true;
    let app = App::unlocked_on(&phone, Device::local()?)?;
    ask_to_turn_on(&app)?;
    app.shows("Set up a fingerprint or face unlock")?;
    phone.state().no_fingerprint = false;
    app.press("Turn on")?;
    app.lacks("Every fingerprint")?;
    app.review("phone-settings")?;

    app.press("Lock")?;
    app.shows(BUTTON)?;
    app.review("phone-unlock")?;
    assert!(phone.never_heard("decrypt"));
    phone.state().refuses = true;
    app.press(BUTTON)?;
    phone.heard("decrypt")?;
    app.shows("SuperID is locked")?;
    phone.state().refuses = false;
    let app = app.restart()?;
    app.shows("All items")?;

    app.press("Lock")?;
    phone.state().keys.clear();
    app.press(BUTTON)?;
    app.shows("they no longer open your vault")?;
    app.lacks(BUTTON)?;
    app.unlock(PASSWORD)?;
    app.shows("All items")?;
    assert!(phone.state().keys.is_empty());
    Ok(())
}

#[test]
fn a_yes_with_no_key_opens_nothing_and_fourteen_days_bring_the_password_back() -> Result<()> {
    let phone = Phone::start()?;
    let app = App::unlocked_on(&phone, Device::local()?)?;
    ask_to_turn_on(&app)?;
    app.lacks("Every fingerprint")?;
    app.press("Lock")?;
    phone
        .state()
        .keys
        .insert("biometric".into(), vec![json!("eWVz")]);
    app.press(BUTTON)?;
    app.shows("Enter your master password this time")?;

    let file = app.device.home().join("preferences.json");
    let mut preferences: Value = serde_json::from_slice(&fs::read(&file)?)?;
    preferences["ticket"]["issued"] = json!("2020-01-01T00:00:00Z");
    fs::write(file, preferences.to_string())?;
    let app = app.restart()?;
    app.shows("It has been 14 days")?;
    app.lacks(BUTTON)?;
    app.unlock(PASSWORD)?;
    app.press("Lock")?;
    app.press(BUTTON)?;
    app.shows("All items")
}

#[test]
fn a_reset_on_this_phone_needs_the_screen_lock_as_well_as_the_code() -> Result<()> {
    let (server, phone) = (Server::start()?, Phone::start()?);
    let laptop = Device::verified(&server, NAME, EMAIL)?;
    laptop.add("Bank", "vault", &[])?;
    laptop.json(&["sync"])?;
    let app = App::on(&phone, Device::new()?)?;
    for button in ["Skip", "Accept and continue", "Sign in"] {
        app.press(button)?;
    }
    app.fill("E-mail", EMAIL)?;
    app.fill("Master password", PASSWORD)?;
    app.fill("Server", server.url())?;
    app.press("Sign in")?;
    app.lists(&["Bank"])?;
    app.shows("Up to date")?;
    assert!(
        laptop
            .json(&["device", "list"])?
            .to_string()
            .contains("Pixel 9")
    );

    app.press("Lock")?;
    app.press("Forgot it?")?;
    app.press("Reset by e-mail")?;
    app.fill("Code", &app.request_reset_code(&server)?)?;
    app.choose_new_password()?;
    phone.state().refuses = true;
    app.press("Reset password")?;
    app.shows("This needs your screen lock")?;
    phone.state().refuses = false;
    app.press("Reset password")?;
    app.lists(&["Bank"])
}

fn ask_to_turn_on(app: &App) -> Result<()> {
    app.press("Settings")?;
    app.press(SWITCH)?;
    app.shows("Every fingerprint")?;
    app.fill("Master password", PASSWORD)?;
    app.press("Turn on")
}
