//! A QR login whose page is reloaded, or open twice.

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::json;
use superid_rig::{Chromium, Device, Server, Site};

use crate::kit::{EMAIL, NAME};

/// Saves the code that the page shows.
fn code(browser: &Chromium, device: &Device, name: &str) -> Result<String> {
    let png = browser.read("document.querySelector('#qr').src.split(',')[1]")?;
    device.file(name, BASE64_STANDARD.decode(png)?)
}

/// Opens the page's address in another window, which the driver then looks at.
fn open_again(browser: &Chromium) -> Result<()> {
    let address = browser.read("location.href")?;
    let driver = &browser.driver;
    let window = driver.post("/window/new", json!({ "type": "window" }))?;
    driver.post("/window", json!({ "handle": window["handle"] }))?;
    browser.open(&address)
}

#[test]
fn the_shop_signs_in_by_a_code_from_before_a_reload_or_a_second_tab() -> Result<()> {
    let server = Server::start()?;
    let (site, device) = (
        Site::start(&server)?,
        Device::verified(&server, NAME, EMAIL)?,
    );
    let browser = Chromium::at(site.url())?;
    browser.press("Sign in with SuperID")?;
    let before_the_reload = code(&browser, &device, "first.png")?;
    browser.open(site.url())?;
    device.json(&["scan", &before_the_reload, "--approve"])?;
    browser.shows(NAME)?;

    browser.press("Sign out")?;
    browser.press("Sign in with SuperID")?;
    let in_the_first_tab = code(&browser, &device, "first.png")?;
    open_again(&browser)?;
    browser.press("Sign in with SuperID")?;
    code(&browser, &device, "second.png")?;
    device.json(&["scan", &in_the_first_tab, "--approve"])?;
    browser.shows(NAME)
}

#[test]
fn of_two_tabs_on_one_sign_in_one_goes_on_and_the_other_says_so() -> Result<()> {
    let server = Server::start()?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    let browser = Chromium::at(&format!("{}/account", server.url()))?;
    browser.shows("point it here")?;
    // This window only watches the two, since either may leave its page.
    let address = browser.read("location.href")?;
    browser.open(&format!("{}/nothing-here", server.url()))?;
    let open = "window.tabs = [1, 2].map(() => open(arguments[0], '', 'popup'))";
    browser.driver.run(open, json!([address]))?;
    let codes = "tabs.map(tab => tab.document.querySelector('#qr').src.split(',')[1])[1]";
    let code = device.file("code.png", BASE64_STANDARD.decode(browser.read(codes)?)?)?;
    device.json(&["scan", &code, "--approve"])?;
    let ends = "const texts = tabs.map(tab => tab.document.body.innerText);
        return arguments[0].every(words => texts.some(text => text.includes(words)))";
    let words = json!([["Your data", "goes on in another tab"]]);
    browser.driver.until("one of each", ends, words)
}
