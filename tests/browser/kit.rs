//! A user with an account and a browser.

use anyhow::{Context, Result};
use serde_json::Value;
use superid_rig::{Chromium, Device, Server, eventually};

pub(crate) const NAME: &str = "Ann Souza";
pub(crate) const EMAIL: &str = "ann@example.com";

/// Registers a client, with flags that are written apart by spaces.
pub(crate) fn add_client(server: &Server, name: &str, flags: &str) -> Result<Value> {
    server.admin(&Vec::from_iter(
        ["client", "add", "--name", name]
            .into_iter()
            .chain(flags.split_whitespace()),
    ))
}

pub(crate) fn text(value: &Value) -> Result<&str> {
    value.as_str().context("not text")
}

/// Has the device scan a screenshot of the sign-in page, and approve.
pub(crate) fn scan(browser: &Chromium, device: &Device) -> Result<Value> {
    browser.shows("point it here")?;
    let screenshot = device.file("page.png", browser.driver.screenshot()?)?;
    device.json(&["scan", &screenshot, "--approve"])
}

/// A browser at the account's own pages.
pub(crate) fn signed_in(server: &Server, device: &Device) -> Result<Chromium> {
    let browser = Chromium::at(&format!("{}/account", server.url()))?;
    scan(&browser, device)?;
    browser.shows("Your data")?;
    Ok(browser)
}

/// Asks for a link on the sign-in page, and opens it. `earlier` links have been mailed already.
pub(crate) fn follow_mailed_link(
    browser: &Chromium,
    server: &Server,
    earlier: usize,
) -> Result<()> {
    browser.press("Get a link by e-mail")?;
    browser.fill("E-mail", EMAIL)?;
    browser.press("Send the link")?;
    browser.shows("a link is on its way")?;
    if earlier == 0 {
        browser.review("link-sent")?;
    }
    let mail = eventually("the link", || {
        Ok(server
            .outbox()
            .mails()?
            .into_iter()
            .filter(|mail| mail.subject.contains("link"))
            .nth(earlier))
    })?;
    browser.open(
        mail.text
            .lines()
            .find(|line| line.starts_with("http"))
            .context("no link")?,
    )
}
