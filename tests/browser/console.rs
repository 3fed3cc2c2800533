//! The administrators' console.

use anyhow::Result;
use superid_rig::{Device, Server, Visitor};

use crate::kit::{EMAIL, NAME, signed_in};

#[test]
fn an_administrator_invites_disables_and_registers_and_the_trail_has_it_all() -> Result<()> {
    let server = Server::start_with(&["--sign-up", "invited"])?;
    server.admin(&["admin", "add", "--email", EMAIL])?;
    let browser = signed_in(&server, &Device::verified(&server, NAME, EMAIL)?)?;
    browser.press("Administration")?;
    browser.fill("E-mail", "bob@example.com")?;
    browser.fill("Their roles, with spaces between", "editor")?;
    browser.press("Send the invitation")?;
    browser.shows("Invited · editor")?;
    let bob = Device::verified(&server, "Bob", "bob@example.com")?;
    browser.fill("Search", "bob")?;
    browser.press("Show")?;
    browser.shows("Active · editor")?;
    browser
        .driver
        .act_on("//summary", "click", serde_json::json!({}))?;
    browser.choose("New state; removal is for good", "Disabled")?;
    browser.review("console-accounts")?;
    browser.press("Change the state")?;
    browser.shows("Disabled · editor")?;
    assert!(bob.run(&["sync"], "")?.stderr.contains("disabled"));

    let labels = [
        ("In English", "See orders"),
        ("In Portuguese", "Ver pedidos"),
    ];
    let client = [
        ("What users know it by", "Wiki"),
        ("Redirect addresses", "https://wiki.example/back"),
    ];
    let partner = [
        ("Address", "www.shop.example"),
        ("E-mail", "it@shop.example"),
    ];
    for (page, fields, button, result) in [
        (
            "Partners",
            &partner[..],
            "Add the partner",
            "shown only this once",
        ),
        ("Clients", &client, "Add the client", "shown only this once"),
        (
            "Scopes",
            &[("Name", "orders:read"), labels[0], labels[1]],
            "Save the scope",
            "orders:read",
        ),
        (
            "Attributes",
            &[("Name", "orders"), labels[0], labels[1]],
            "Save the attribute",
            "read-only",
        ),
        (
            "Terms of use",
            &labels,
            "Publish a new version",
            "New terms of use",
        ),
    ] {
        browser.press(page)?;
        browser.shows(button)?;
        for (label, text) in fields {
            browser.fill(label, text)?;
        }
        browser.press(button)?;
        browser.shows(result)?;
        browser.review(&format!("console-{page}"))?;
    }
    browser.press("Accept")?;
    Visitor::of(server.url()).get("/oauth/jwks")?;
    browser.press("Signing keys")?;
    browser.shows("Rotate the keys")?;
    browser.review("console-keys")?;
    browser.press("Rotate the keys")?;
    browser.read("document.querySelectorAll('li').length === 4 ? 'four keys' : ''")?;
    browser.press("Audit trail")?;
    for entry in [
        "bob@example.com",
        "disabled",
        "www.shop.example",
        "Wiki",
        "termsPublished",
    ] {
        browser.shows(entry)?;
    }
    browser.review("console-audit")
}
