//! The demo without a window: the journey through the CLI and HTTP, checked at each step.

use anyhow::{Result, ensure};
use serde_json::json;
use superid_rig::{Device, Server, Site, Visitor};

const NAME: &str = "Ann Example";
const EMAIL: &str = "ann@example.com";

pub(super) fn play() -> Result<()> {
    let server = Server::start()?;
    let site = Site::start(&server)?;
    println!(
        "\n1. The server is at {}, and the shop at {}.",
        server.url(),
        site.url()
    );

    let laptop = Device::new()?;
    laptop.sign_up(&server, NAME, EMAIL)?;
    println!("2. superid signup: {NAME} <{EMAIL}> has an account.");

    let code = server.outbox().code_for(EMAIL)?;
    ensure!(
        laptop.json(&["verify", &code])?["emailVerified"] == true,
        "not verified"
    );
    println!("3. superid verify: the mail's code, {code}, verifies the address.");

    let saved = laptop.json(&[
        "add",
        "Shop",
        "--username",
        "ann",
        "--url",
        Site::ADDRESS,
        "--generate",
    ])?;
    laptop.json(&["sync"])?;
    println!(
        "4. superid add, superid sync: a password for {} is saved.",
        Site::ADDRESS
    );

    let phone = Device::signed_in(&server, EMAIL)?;
    ensure!(
        phone.json(&["get", "Shop"])? == saved,
        "the second device has another item"
    );
    println!("5. superid login: a second device joins, and has the password.");

    let mut browser = Visitor::of(site.url());
    let image = phone.file("code.png", browser.post("/login", &json!({}))?.qr_code()?)?;
    println!("6. The browser presses \"Sign in with SuperID\" and is shown a QR code.");

    let scanned = phone.json(&["scan", &image, "--approve"])?;
    println!(
        "7. superid scan --approve: {} asks, and is approved.",
        scanned["site"]
    );

    let status = browser.post("/login/status", &json!({}))?;
    ensure!(
        status.json["status"] == "approved",
        "the shop says {}",
        status.text
    );
    ensure!(
        browser.get("/")?.text.contains(NAME),
        "the shop does not greet {NAME}"
    );
    println!("8. The shop greets {NAME} by name.");

    let token = &phone.json(&["get", "Shop"])?["accessToken"];
    ensure!(
        *token != saved["accessToken"],
        "the access token is the same"
    );
    println!("9. The password's access token has been replaced.");
    Ok(())
}
