//! A user with an account and a browser.

use anyhow::{Context, Result};
use serde_json::Value;
use superid_rig::{Chromium, Device, Server};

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
