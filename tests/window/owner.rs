//! The account's settings: factors, profile, lists, events and removal.

use anyhow::{Context, Result};
use serde_json::json;
use superid_rig::{Device, Process, Server, authenticator_code, eventually};

use crate::kit::{App, EMAIL, NAME, PASSWORD};

fn prove(app: &App, action: &str) -> Result<()> {
    app.fill("Master password", PASSWORD)?;
    app.press(action)
}

fn text_in_dialog(app: &App) -> Result<String> {
    let text = app.run(
        "return document.querySelector('[role=dialog] .mono').textContent",
        json!([]),
    )?;
    Ok(text.as_str().context("no text")?.to_owned())
}

#[test]
fn a_factor_guards_new_devices_and_the_app_approves_in_its_place() -> Result<()> {
    let server = Server::start()?;
    let app = App::unlocked(Device::verified(&server, NAME, EMAIL)?)?;
    app.press("Settings")?;
    app.press("Show factors")?;
    app.press("Add an authenticator app")?;
    prove(&app, "Continue")?;
    app.shows("type the key into it")?;
    let secret = text_in_dialog(&app)?;
    app.review("add-factor")?;
    app.fill("Code", &authenticator_code(&secret, 0)?)?;
    app.press("Add")?;
    app.shows("Keep them outside this vault")?;
    let codes = text_in_dialog(&app)?;
    app.review("recovery-codes")?;
    app.keys(&[crate::kit::key::ESCAPE])?;
    app.shows("it cannot be shown again")?;
    app.press("Done")?;

    let login = ["login", "--server", server.url(), "--email", EMAIL];
    let waiting = Device::new()?;
    let mut command = Process::spawn(waiting.command(&login)?.arg("--wait-for-approval"))?;
    eventually("the request", || {
        Ok(app
            .invoke("view_security", json!({}))?
            .to_string()
            .contains("newDevice")
            .then_some(()))
    })?;
    app.press("Look again")?;
    app.shows("Add a device")?;
    app.review("security")?;
    app.press("Approve")?;
    eventually("the login", || Ok((!command.is_running()).then_some(())))?;
    assert_eq!(waiting.json(&["status"])?["email"], EMAIL);
    drop(app);

    let device = Device::new()?;
    assert_eq!(device.run(&login, "")?.status, 2);
    let with_code = |code: &str| {
        device.run(
            &[
                &login[..],
                &["--second-factor-file", &device.file("code", code)?],
            ]
            .concat(),
            "",
        )
    };
    assert_eq!(with_code("AAAA-AAAA")?.status, 3);
    assert_eq!(with_code(&codes)?.status, 0);

    let app = App::welcomed(server.url())?;
    app.press("Sign in")?;
    app.fill("E-mail", EMAIL)?;
    prove(&app, "Sign in")?;
    app.fill("Second factor", "12345")?;
    app.press("Sign in")?;
    app.objects_to("Second factor", "That code is wrong")?;
    app.review("second-factor")?;
    app.fill("Second factor", &authenticator_code(&secret, 1)?)?;
    app.press("Sign in")?;
    app.press("Settings")?;
    app.shows(EMAIL)
}

#[test]
fn terms_profile_keys_and_events_are_in_the_settings_and_removal_keeps_the_vault() -> Result<()> {
    let server = Server::start()?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    device.add("Bank", "kept", &[])?;
    server.admin(&[
        "attribute",
        "add",
        "city",
        "--english",
        "City",
        "--access",
        "editable",
    ])?;
    server.admin(&["scope", "add", "orders", "--english", "See your orders"])?;
    server.admin(&["terms", "publish", &device.file("terms.txt", "Be kind.")?])?;
    let app = App::unlocked(device)?;
    app.press("Read them")?;
    app.shows("Be kind.")?;
    app.review("new-terms")?;
    app.press("Accept")?;
    app.lacks("Your server has new terms")?;

    app.press("Settings")?;
    app.press("Show lists")?;
    app.press("New API key")?;
    app.fill("Name", "Backups")?;
    app.press("See your orders")?;
    app.review("new-key")?;
    prove(&app, "Make the key")?;
    app.shows("superid_key_")?;
    app.press("Done")?;
    app.shows("Never used")?;
    app.review("lists")?;
    app.press("Back")?;
    app.press("Show sign-ins")?;
    app.shows("No browser is signed in")?;
    app.review("access")?;
    app.press("Back")?;
    app.press("Show events")?;
    app.shows("Backups")?;
    app.review("events")?;
    app.choose("Kind", "Terms accepted")?;
    app.lacks("Backups")?;
    app.shows("SuperID 1")?;

    app.press("Back")?;
    app.press("Show profile")?;
    app.fill("City", "Recife")?;
    app.press("Save profile")?;
    app.shows("Profile saved")?;
    app.review("profile")?;
    app.press("Remove account")?;
    prove(&app, "Send code")?;
    app.fill("Code", &server.outbox().nth_code_for(EMAIL, 1)?)?;
    app.press("Remove for good")?;
    app.shows("Your vault is now a local one")?;
    let status = app.device_status(PASSWORD)?;
    assert_eq!(json!([status["email"], status["items"]]), json!([null, 1]));
    Ok(())
}
