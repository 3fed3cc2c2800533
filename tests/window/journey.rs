//! From a first start to being greeted by a partner site.

use anyhow::Result;
use superid_rig::{Device, Server, Site, files_holding};

use crate::kit::{App, Browser, EMAIL, NAME, PASSWORD, key};

const BANNER: &str = "QR login and password reset are off";

#[test]
fn a_newcomer_saves_a_password_and_signs_in_to_a_shop_by_its_qr_code() -> Result<()> {
    let server = Server::start()?;
    let site = Site::start(&server)?;
    let app = App::start(Device::new()?, server.url())?;

    for (panel, title, onward) in [
        ("tour-1", "All your passwords in one place", "Next"),
        ("tour-2", "Sign in by scanning", "Next"),
        ("tour-3", "Only you can read them", "Get started"),
        ("terms", "Your vault is yours", "Accept and continue"),
        ("start", "Welcome to SuperID", "Create an account"),
    ] {
        app.shows(title)?;
        app.review(panel)?;
        app.press(onward)?;
    }
    app.fill("Name", NAME)?;
    app.fill("E-mail", EMAIL)?;
    app.choose_password(PASSWORD)?;
    app.shows("Strong.")?;
    app.review("sign-up")?;
    app.press("Create account")?;

    app.shows("Your vault is ready")?;
    app.shows(BANNER)?;
    app.review("empty")?;
    app.add_item("Savings bank", "vault-door-4711")?;
    app.press("New item")?;
    app.fill("Title", "Corner shop")?;
    app.fill("Username", "ann.the.shopper")?;
    app.press("Generate")?;
    app.fill("Address", "https://www.shop.example/account")?;
    app.shows("Strong.")?;
    let generated = app.value_of("Password (required)")?;
    app.review("editor")?;
    app.save()?;
    let shop = app.device.json(&["get", "Corner shop"])?;
    let bank = app.device.json(&["get", "Savings bank"])?;
    assert_eq!(shop["password"], generated);

    app.press("Scan")?;
    app.shows("QR login is off for now")?;
    app.press("Verify your e-mail")?;
    app.fill("Code", &server.outbox().code_for(EMAIL)?)?;
    app.review("verify")?;
    app.press("Verify")?;
    app.lacks(BANNER)?;

    let browser = Browser::visit(&site)?;
    app.press("Scan")?;
    app.shows("Paste image")?;
    let _clipboard = app.desktop.copy_image(&browser.ask_to_sign_in()?)?;
    app.keys(&[key::CONTROL, "v"])?;
    app.has_focus_on(Site::ADDRESS)?;
    app.shows("Chrome (Linux)")?;
    app.review("confirm")?;
    app.press("Approve")?;
    app.shows("Request approved")?;
    app.review("approved")?;
    browser.is_greeted_as(NAME)?;

    let shop_after = app.device.json(&["get", "Corner shop"])?;
    assert_ne!(shop_after["accessToken"], shop["accessToken"]);
    assert_eq!(app.device.json(&["get", "Savings bank"])?, bank);

    app.press("Done")?;
    app.shows("Up to date")?;
    let token = shop_after["accessToken"].as_str().unwrap();
    for text in [
        "Corner shop",
        "ann.the.shopper",
        &generated,
        token,
        PASSWORD,
    ] {
        for folder in [&app.device.home(), app.desktop.folder(), server.folder()] {
            let files = files_holding(folder, text)?;
            assert!(files.is_empty(), "{text} is in {files:?}");
        }
    }
    Ok(())
}
