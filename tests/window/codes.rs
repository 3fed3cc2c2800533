//! One-time codes: pasted, scanned, and brought from Google Authenticator.

use anyhow::Result;
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use superid_rig::Device;

use crate::kit::{App, qr_code_of};

/// So long that the code stays the same for the whole test.
const ADDRESS: &str =
    "otpauth://totp/Harbour:ann?secret=OZQXK3DUFV2GK43UFVVWK6JNGIYGE6LU&period=4000000000";

#[test]
fn a_secret_that_cannot_be_read_is_refused_and_a_good_one_counts_down() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("New item")?;
    app.fill("Title", "Harbour Bank")?;
    app.fill("One-time secret", "0189 not base32")?;
    app.press("Save")?;
    app.objects_to("One-time secret", "cannot be read")?;
    app.fill("One-time secret", "ozqx k3du fv2g k43u fvvw k6jn giyg e6lu")?;
    app.save()?;
    app.waits_for("document.querySelector('[role=timer]') !== null")?;
    app.run(
        "window.first = document.querySelector('[role=timer]').ariaLabel",
        serde_json::json!([]),
    )?;
    app.waits_for("document.querySelector('[role=timer]').ariaLabel !== first")?;
    app.lacks("ozqx")?;
    app.review("code")
}

#[test]
fn scan_adds_codes_to_their_login_and_reads_an_authenticators_export() -> Result<()> {
    let device = Device::local()?;
    device.add("Harbour Bank", "secret", &["--username", "ann"])?;
    let app = App::unlocked(device)?;
    app.press("Scan")?;
    app.review("scan-without-account")?;
    app.open_image(&qr_code_of(ADDRESS)?)?;
    app.shows("Choose the login")?;
    app.review("add-codes")?;
    app.press("Add")?;
    app.press("Copy code")?;
    app.shows("Code copied")?;
    assert_eq!(
        app.device.json(&["totp", "Harbour Bank"])?,
        app.desktop.clipboard_text()?
    );

    // RFC 4226's key, as a counter at 1; and an account with MD5.
    let counted = [
        b"\x0a\x14".as_slice(),
        b"12345678901234567890",
        b"\x12\x04Door\x30\x01\x38\x01",
    ]
    .concat();
    let export = [
        &[0x0a, counted.len() as u8],
        counted.as_slice(),
        b"\x0a\x05\x0a\x01k\x20\x04",
    ]
    .concat();
    let export = format!(
        "otpauth-migration://offline?data={}",
        BASE64_STANDARD.encode(export)
    );
    app.press("Scan")?;
    app.open_image(&qr_code_of(&export)?)?;
    app.shows("1 account cannot be read")?;
    app.press("Add")?;
    app.lists(&["Door", "Harbour Bank"])?;
    for code in ["287 082", "359 152"] {
        app.press("Copy the next code")?;
        app.shows(code)?;
    }
    Ok(())
}
