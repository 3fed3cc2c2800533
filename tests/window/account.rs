//! Accounts: signing up and in, verifying, linking, and changes that arrive by themselves.

use anyhow::Result;
use superid_rig::{Device, Server, eventually, free_port};

use crate::kit::{App, EMAIL, NAME, PASSWORD};

#[test]
fn each_mistake_in_signing_up_is_named_beside_its_field() -> Result<()> {
    let server = Server::start()?;
    Device::verified(&server, "Bob", "bob@example.com")?;
    let nobody = format!("http://127.0.0.1:{}", free_port()?);
    let app = App::welcomed("")?;
    app.press("Create an account")?;
    app.choose_password(PASSWORD)?;

    for (label, message, corrected) in [
        ("Name", "Enter a name", NAME),
        ("E-mail", "not an e-mail address", "bob@example.com"),
        ("Server", "Enter your server’s address", "http://id.example"),
        ("Server", "Plain HTTP is not safe", &nobody),
        ("Server", "cannot be reached", server.url()),
        ("E-mail", "already has an account", "ann@exampel.example"),
    ] {
        app.press("Create account")?;
        app.objects_to(label, message)?;
        app.fill(label, corrected)?;
    }
    app.press("Create account")?;

    app.press("Enter code")?;
    app.press("Change address")?;
    app.fill("E-mail", EMAIL)?;
    app.press("Send code")?;
    let code = server.outbox().code_for(EMAIL)?;
    app.fill("Code", &code[..7])?;
    app.press("Verify")?;
    app.objects_to("Code", "the 8 digits")?;
    app.fill("Code", &format!("{:08}", code.parse::<u32>()? ^ 1))?;
    app.press("Verify")?;
    app.objects_to("Code", "That code is wrong")?;
    app.fill("Code", &code)?;
    app.press("Verify")?;
    app.shows("Your e-mail is verified")
}

#[test]
fn a_further_device_gets_the_vault_and_changes_arrive_by_themselves() -> Result<()> {
    let server = Server::start()?;
    let first = Device::verified(&server, NAME, EMAIL)?;
    first.add("Bank", "vault", &[])?;
    first.json(&["sync"])?;

    let app = App::welcomed(server.url())?;
    app.press("Sign in")?;
    app.fill("E-mail", EMAIL)?;
    app.fill("Master password", "not the password")?;
    app.press("Sign in")?;
    app.objects_to(
        "Master password",
        "The e-mail or the master password is wrong",
    )?;
    app.review("sign-in")?;
    app.fill("Master password", PASSWORD)?;
    app.press("Sign in")?;
    app.press("Bank")?;

    first.json(&["edit", "Bank", "--username", "changed elsewhere"])?;
    first.add("Cinema", "popcorn", &[])?;
    first.json(&["sync"])?;
    app.lists(&["Bank", "Cinema"])?;
    app.press("Copy username")?;
    app.shows("Username copied")?;
    assert_eq!(app.desktop.clipboard_text()?, "changed elsewhere");

    app.add_item("Dentist", "floss")?;
    eventually("the app's item on the first device", || {
        first.json(&["sync"])?;
        Ok(first.json(&["get", "Dentist"]).ok())
    })?;
    Ok(())
}

#[test]
fn a_local_vault_is_linked_to_a_new_account_with_its_items() -> Result<()> {
    let server = Server::start()?;
    let app = local_vault_about_to("Create an account")?;
    app.fill("Name", NAME)?;
    app.fill("E-mail", EMAIL)?;
    app.fill("Server", server.url())?;
    app.review("link")?;
    app.press("Create account")?;
    app.shows("QR login and password reset are off")?;
    app.shows("Up to date")?;
    app.review("settings")?;

    let other = Device::signed_in(&server, EMAIL)?;
    assert_eq!(
        other.json(&["get", "Garden gate"])?["password"],
        "rusty-hinge-88"
    );
    Ok(())
}

#[test]
fn a_local_vault_joins_an_account_and_then_opens_with_its_password() -> Result<()> {
    let accounts_password = "another password entirely";
    let server = Server::start()?;
    let first = Device::new()?;
    first.type_password(accounts_password)?;
    first.sign_up(&server, NAME, EMAIL)?;
    first.add("Bank", "vault", &[])?;
    first.json(&["sync"])?;

    let app = local_vault_about_to("Sign in")?;
    app.fill("E-mail", EMAIL)?;
    app.fill("Master password", accounts_password)?;
    app.fill("Server", server.url())?;
    app.press("Sign in")?;
    app.shows("Up to date")?;
    app.press("Lock now")?;
    app.unlock(accounts_password)?;
    app.lists(&["Bank", "Garden gate"])
}

fn local_vault_about_to(link: &str) -> Result<App> {
    let device = Device::local()?;
    device.add("Garden gate", "rusty-hinge-88", &[])?;
    let app = App::unlocked(device)?;
    app.press("Scan")?;
    app.press("Set up an account")?;
    app.press(link)?;
    app.press("Accept and continue")?;
    Ok(app)
}
