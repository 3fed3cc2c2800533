//! Logins from the server's own sign-in page.

use anyhow::{Context, Result};
use serde_json::json;
use superid_rig::{Chromium, Device, Server};

use crate::kit::{App, EMAIL, NAME, PASSWORD, Partner, Phone};

/// A browser at the sign-in page of a client whose `email` is optional.
fn sign_in_page(server: &Server) -> Result<Chromium> {
    let back = format!("{}/healthz", server.url());
    let flags = [
        "--redirect-uri",
        &back,
        "--scope",
        "profile",
        "--optional-scope",
        "email",
    ];
    let client = server.admin(&[&["client", "add", "--name", "Team wiki"], &flags[..]].concat())?;
    Chromium::at(&format!(
        "{}/oauth/authorize?response_type=code&scope=openid+profile+email&redirect_uri={back}&client_id={}",
        server.url(),
        client["clientId"].as_str().context("no id")?,
    ))
}

#[test]
fn a_link_waits_for_the_unlock_shows_the_scopes_and_needs_the_number() -> Result<()> {
    let (server, phone) = (Server::start()?, Phone::start()?);
    let app = App::on(&phone, Device::verified(&server, NAME, EMAIL)?)?;
    let browser = sign_in_page(&server)?;
    browser.resize(360)?;
    browser.press("Use the app on this phone")?;
    let number = browser.read("document.querySelector('.number').innerText")?;
    phone.open(&browser.read("document.querySelector('[data-link]').href")?)?;

    app.unlock(PASSWORD)?;
    app.shows("Team wiki")?;
    app.shows("See your name and language")?;
    app.run(
        "document.querySelector('fieldset input:enabled').click()",
        json!([]),
    )?;
    app.press("Approve")?;
    app.objects_to("Number on the page", "Type the two digits")?;
    app.review("confirm-hosted")?;
    app.fill("Number on the page", &number)?;
    app.press("Approve")?;
    app.shows("Request approved")?;
    browser.read("new URLSearchParams(location.search).get('code')")?;
    browser.open(&format!("{}/v1/account/sites", server.url()))?;
    let allowed = browser.read("document.body.innerText")?;
    assert!(
        allowed.contains("profile") && !allowed.contains("\"email\""),
        "{allowed}"
    );
    app.press("Done")?;

    // A QR code's token needs no number, so in a link it would be approved with one tap.
    let mut partner = Partner::of(&server)?;
    let token = partner.ask()?.json["loginToken"].take();
    phone.open(&format!(
        "superid://login#{}",
        token.as_str().context("no token")?
    ))?;
    app.shows("did not come from a SuperID sign-in page")?;
    app.lacks("Approve")
}
