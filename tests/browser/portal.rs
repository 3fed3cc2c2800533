//! The account's own pages.

use anyhow::Result;
use superid_rig::{Device, Server, authenticator_code};

use crate::kit::{EMAIL, NAME, follow_mailed_link, signed_in};

#[test]
fn a_second_factor_is_enrolled_and_then_stands_behind_a_mailed_link() -> Result<()> {
    let server = Server::start_at_localhost(&["--email-links"])?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    let browser = signed_in(&server, &device)?;
    browser.add_authenticator(false)?;
    browser.press("Sign-in security")?;
    browser.press("Add an authenticator app")?;
    let secret = browser.read("document.querySelector('[data-text=secret]').innerText")?;
    browser.fill("Name of the app", "Old phone")?;
    browser.fill("The code that it shows", "12345")?;
    browser.press("Add the app")?;
    browser.shows("code is wrong")?;
    browser.review("authenticator")?;
    browser.fill("The code that it shows", &authenticator_code(&secret, 0)?)?;
    browser.press("Add the app")?;
    let codes = browser.read("document.querySelector('[data-text=codes]').innerText")?;
    assert_eq!(codes.lines().count(), 10);
    browser.review("recovery-codes")?;
    browser.press("Done")?;
    browser.shows("Unused: 10")?;
    browser.press("Add a security key")?;
    browser.fill("Name of the key", "Blue key")?;
    browser.press("Add the key")?;
    browser.read("document.querySelector('[aria-label=\"Remove: Blue key\"]')?.innerText")?;
    browser.review("security")?;

    let by_key = || browser.press("Use a security key");
    let by_code = || {
        browser.fill("Code, or a recovery code", &authenticator_code(&secret, 1)?)?;
        browser.press("Continue")
    };
    let by_device = || {
        browser.review("second-factor")?;
        device.json(&[
            "device",
            "approve",
            &browser.read("document.querySelector('.number').innerText")?,
        ])?;
        browser.press("I have approved it")
    };
    let ways: [&dyn Fn() -> Result<()>; 3] = [&by_key, &by_code, &by_device];
    for (number, pass) in ways.into_iter().enumerate() {
        browser.open(&format!("{}/account/proof", server.url()))?;
        follow_mailed_link(&browser, &server, number)?;
        browser.press("Sign in")?;
        browser.shows("One more step")?;
        pass()?;
        browser.shows("Remove your account")?;
    }
    Ok(())
}

#[test]
fn the_owner_looks_the_account_over_ends_what_is_open_and_removes_it() -> Result<()> {
    let server = Server::start()?;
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
    let device = Device::verified(&server, NAME, EMAIL)?;
    device.add("Bank", "kept", &[])?;
    let (other, laptop) = (
        signed_in(&server, &device)?,
        Device::signed_in(&server, EMAIL)?,
    );
    let browser = signed_in(&server, &device)?;
    server.admin(&["terms", "publish", &device.file("terms.txt", "Be kind.")?])?;
    browser.press("Profile")?;
    browser.shows("Be kind.")?;
    browser.review("terms")?;
    browser.press("Accept")?;
    browser.fill("City", "Recife")?;
    browser.fill("Name", "Ann <b>Lima</b>")?;
    browser.press("Save")?;
    browser.shows("Ann <b>Lima</b>")?;
    assert_eq!(
        browser.read("document.querySelector('[name$=city]').value")?,
        "Recife"
    );
    browser.review("profile")?;

    browser.press("Keys, licences and terms")?;
    browser.press("New API key")?;
    browser.fill("Name of the key", "Backups")?;
    browser.toggle("See your orders")?;
    browser.press("Make the key")?;
    browser.shows("superid_key_")?;
    browser.review("lists")?;
    browser.press("Done")?;
    browser.press("Revoke: Backups")?;
    browser.shows("You have no API key")?;

    browser.press("Devices and sites")?;
    browser.shows("This browser")?;
    browser.review("access")?;
    browser.press("End all the others")?;
    browser.read("document.querySelector('[aria-label^=End]') ? '' : document.title")?;
    other.open(&format!("{}/account", server.url()))?;
    other.shows("point it here")?;

    browser.press("Security events")?;
    browser.shows("Backups")?;
    browser.review("events")?;
    browser.press("Profile")?;
    browser.press("Mail me a code")?;
    browser.fill("Code", &server.outbox().nth_code_for(EMAIL, 1)?)?;
    browser.press("Remove my account for good")?;
    browser.shows("You are signed out")?;

    for device in [&device, &laptop] {
        assert!(device.run(&["sync"], "")?.stderr.contains("removed"));
        assert!(device.json(&["status"])?["email"].is_null());
    }
    assert_eq!(device.json(&["get", "Bank"])?["password"], "kept");
    device.add("Shop", "new", &[]).map(drop)
}
