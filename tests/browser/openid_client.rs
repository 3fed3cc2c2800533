//! `openid-client` from npm, through every grant. The assertions are in its peer's script.

use std::io::{BufRead, BufReader, Write, pipe};

use anyhow::{Context, Result};
use serde_json::json;
use superid_rig::{Chromium, Device, Process, Server, peer};

use crate::kit::{EMAIL, NAME, add_client, scan};

#[test]
fn openid_client_goes_through_every_grant() -> Result<()> {
    let server = Server::start()?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    let shared = "--redirect-uri http://127.0.0.1/back --grant authorization_code,refresh_token --scope profile";
    let confidential = add_client(
        &server,
        "Wiki",
        &format!(
            "{shared} --grant client_credentials --scope email --scope orders --post-logout-redirect-uri http://127.0.0.1/back"
        ),
    )?;
    let native = add_client(
        &server,
        "Notes",
        &format!("{shared} --public --grant device_code --optional-scope email"),
    )?;

    let ((input, mut to_site), (from_site, output)) = (pipe()?, pipe()?);
    let _site = Process::spawn(peer("openid-client").stdin(input).stdout(output))?;
    let settings = json!({ "issuer": server.url(), "confidential": confidential, "native": native, "email": EMAIL });
    writeln!(to_site, "{settings}")?;
    let mut lines = BufReader::new(from_site).lines();
    let mut next = || {
        anyhow::Ok(
            lines
                .next()
                .context("the site failed")??
                .replace("visit ", ""),
        )
    };

    let browser = Chromium::at(&next()?)?;
    assert_eq!(
        scan(&browser, &device)?["scopes"],
        json!(["openid", "profile", "email"])
    );
    browser.shows("Back at the site")?;
    browser.open(&next()?)?;

    browser.open(&next()?)?;
    browser.shows("Continue to Notes")?;
    browser.toggle("See your e-mail address")?;
    browser.review("consent")?;
    browser.press("Approve")?;
    browser.shows("Back at the site")?;

    let on_the_screen = next()?;
    let (address, code) = on_the_screen.split_once(' ').context("no code")?;
    browser.open(address)?;
    browser.fill("Code", "BBBB")?;
    browser.press("Continue")?;
    browser.shows("No device is waiting")?;
    browser.review("device")?;
    browser.fill("Code", code)?;
    browser.press("Continue")?;
    browser.shows("a device in front of you")?;
    browser.review("device-consent")?;
    browser.press("Approve")?;
    browser.shows("The device is connected")?;

    for _logout_and_silent_sign_in in 0..2 {
        browser.open(&next()?)?;
    }
    assert_eq!(next()?, "passed");
    Ok(())
}
