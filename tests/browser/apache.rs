//! Apache's `mod_auth_openidc` guards a page, by configuration alone.

use std::fs;

use anyhow::Result;
use superid_rig::{Apache, Chromium, Device, Server, eventually, free_port};

use crate::kit::{EMAIL, NAME, add_client, scan, text};

/// Gives the guarded page's address.
fn guard(server: &Server, flags: &str) -> Result<(Apache, String)> {
    let port = free_port()?;
    let back = format!("http://127.0.0.1:{port}/back");
    let client = add_client(
        server,
        "Staff handbook",
        &format!(
            "--redirect-uri {back} --backchannel-logout-uri {back}?logout=backchannel {flags}"
        ),
    )?;
    let settings = format!(
        "OIDCProviderMetadataURL {}/.well-known/openid-configuration
         OIDCClientID {}
         OIDCClientSecret {}
         OIDCRedirectURI {back}
         OIDCCryptoPassphrase for-this-test-only
         OIDCScope \"openid profile email\"
         OIDCPKCEMethod S256
         OIDCCookie session_{port}
         <Location />
           AuthType openid-connect
           Require valid-user
           Options +Includes
           SetOutputFilter INCLUDES
           ForceType text/html
           Header set Cache-Control no-store
         </Location>",
        server.url(),
        text(&client["clientId"])?,
        text(&client["clientSecret"])?,
    );
    let apache = Apache::start(port, &["auth_openidc", "include", "headers"], &settings)?;
    let page =
        r#"Hello, <!--#echo var="OIDC_CLAIM_name" -->, by <!--#echo var="OIDC_CLAIM_amr" -->"#;
    fs::write(apache.files().join("page"), page)?;
    Ok((apache, format!("http://127.0.0.1:{port}/page")))
}

#[test]
fn a_scan_opens_the_page_and_signing_out_closes_it() -> Result<()> {
    let server = Server::start_at_localhost(&[])?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    let (_apache, page) = guard(&server, "")?;
    let browser = Chromium::at(&page)?;
    browser.shows("Sign in to Staff handbook")?;
    assert_eq!(scan(&browser, &device)?["client"], "Staff handbook");
    browser.shows("Hello, Ann Souza, by swk,mca")?;

    browser.open(&format!("{}/oauth/logout", server.url()))?;
    browser.review("sign-out")?;
    browser.press("Sign out")?;
    browser.shows("You are signed out")?;
    eventually("Apache to hear of the logout", || {
        browser.open(&page)?;
        Ok(browser
            .read("location.href")?
            .contains("/sign-in/")
            .then_some(()))
    })
}

#[test]
fn a_passkey_opens_a_page_that_a_scan_does_not() -> Result<()> {
    let server = Server::start_at_localhost(&[])?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    let (_apache, page) = guard(&server, "--require-passkey")?;
    let browser = Chromium::at(&page)?;
    browser.add_authenticator(true)?;
    browser.press("Use a passkey")?;
    browser.shows("The key was not accepted")?;
    browser.review("passkey-only")?;

    browser.press("Add a passkey to your account")?;
    scan(&browser, &device)?;
    browser.fill("Name of the passkey", "Work laptop")?;
    browser.press("Add a passkey")?;
    browser.shows("Work laptop")?;
    browser.review("passkeys")?;
    eventually("the owner to be told", || {
        Ok(server
            .outbox()
            .mails()?
            .into_iter()
            .find(|mail| mail.text.contains("Work laptop")))
    })?;

    browser.open(&page)?;
    browser.shows("This site takes only a passkey")?;
    browser.press("Use a passkey")?;
    browser.press("Approve")?;
    browser.shows("Hello, Ann Souza, by pop,mfa")?;

    browser.open(&format!("{}/account/security", server.url()))?;
    browser.press("Confirm that it is you")?;
    browser.press("Use a passkey")?;
    browser.press("Remove: Work laptop")?;
    browser.shows("You have no passkey")?;
    browser.open(&format!("{}/account/proof", server.url()))?;
    browser.press("Use a passkey")?;
    browser.shows("The key was not accepted")
}
