//! The sign-in page's scripts.

use anyhow::Result;
use serde_json::json;
use superid_rig::{Chromium, Device, Server, eventually};

use crate::kit::{EMAIL, NAME, follow_mailed_link, signed_in};

const CODE: &str = "document.querySelector('#qr').src";

#[test]
fn the_code_changes_and_the_page_tells_of_a_scan_and_a_denial() -> Result<()> {
    let server = Server::start_at_localhost(&["--email-links"])?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    let browser = Chromium::at(&format!("{}/account", server.url()))?;
    let first = browser.read(CODE)?;
    browser.review("sign-in")?;
    eventually("another code", || {
        Ok((browser.read(CODE)? != first).then_some(()))
    })?;

    let screenshot = device.file("page.png", browser.driver.screenshot()?)?;
    device.json(&["scan", &screenshot])?;
    browser.shows("Now approve in the app")?;
    browser.review("scanned")?;
    device.json(&["scan", &screenshot, "--deny"])?;
    browser.shows("The sign-in was denied")
}

#[test]
fn a_phone_gets_a_number_and_a_link_to_the_app() -> Result<()> {
    let server = Server::start_with(&["--brand-name", "Acme", "--brand-colour", "#ffd400"])?;
    let browser = Chromium::at(&format!("{}/account", server.url()))?;
    browser.resize(360)?;
    browser.press("Use the app on this phone")?;
    let number: u32 = browser
        .read("document.querySelector('.number').innerText")?
        .parse()?;
    assert!((10..100).contains(&number));
    assert!(
        browser
            .read("document.querySelector('[data-link]').href")?
            .starts_with("superid://login#")
    );
    browser.review("app-link")
}

#[test]
fn a_mailed_link_signs_in() -> Result<()> {
    let server = Server::start_with(&["--email-links"])?;
    Device::verified(&server, NAME, EMAIL)?;
    let browser = Chromium::at(&format!("{}/account", server.url()))?;
    follow_mailed_link(&browser, &server, 0)?;
    browser.review("mailed-link")?;
    browser.press("Sign in")?;
    browser.shows(NAME)
}

#[test]
fn the_page_leaves_moving_on_to_the_passkey_form() -> Result<()> {
    let server = Server::start_at_localhost(&[])?;
    let browser = signed_in(&server, &Device::verified(&server, NAME, EMAIL)?)?;
    browser.add_authenticator(true)?;
    browser.open(&format!("{}/account/security", server.url()))?;
    browser.fill("Name of the passkey", "Work laptop")?;
    browser.press("Add a passkey")?;
    browser.shows("Work laptop")?;

    // The form is held back, as on a slow network, so that the page hears of the proof first.
    browser.open(&format!("{}/account/proof", server.url()))?;
    let hold = "document.querySelector('[data-ask-key]').dataset.then = 'show'";
    browser.driver.run(hold, json!([]))?;
    browser.press("Use a passkey")?;
    browser.read("document.querySelector('[data-showing=proved]').id")?;
    browser.open(&browser.read("location.href")?)?;
    browser.shows("Remove")
}

#[test]
fn a_passkey_signs_in_after_a_reset_only_if_it_was_kept() -> Result<()> {
    let server = Server::start_at_localhost(&[])?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    let browser = signed_in(&server, &device)?;
    browser.add_authenticator(true)?;
    browser.open(&format!("{}/account/security", server.url()))?;
    browser.fill("Name of the passkey", "Work laptop")?;
    browser.press("Add a passkey")?;
    browser.shows("Work laptop")?;

    let password = device.file("new", Device::PASSWORD)?;
    let resets = [
        (&["--keep", "Work laptop"][..], NAME),
        (&["--empty"], "not accepted"),
    ];
    for (earlier, (choice, page_says)) in (1..).zip(resets) {
        device.json(&[
            "reset",
            "request",
            "--server",
            server.url(),
            "--email",
            EMAIL,
        ])?;
        let code = server.outbox().nth_code_for(EMAIL, earlier)?;
        let finish = ["reset", "finish", &code, "--new-password-file", &password];
        device.json(&[&finish, choice].concat())?;
        browser.open(&format!("{}/account", server.url()))?;
        browser.press("Use a passkey")?;
        browser.shows(page_says)?;
    }
    Ok(())
}
