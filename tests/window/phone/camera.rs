//! Scanning with a phone's camera, through each answer that its plugin gives.

use anyhow::Result;
use serde_json::json;
use superid_rig::{Device, Server};

use crate::kit::{App, EMAIL, NAME, Partner, Phone};

#[test]
fn the_camera_is_explained_refused_allowed_in_settings_and_signs_in() -> Result<()> {
    let (server, phone) = (Server::start()?, Phone::start()?);
    let app = App::unlocked_on(&phone, Device::verified(&server, NAME, EMAIL)?)?;
    app.press("Scan")?;
    app.shows("only to read QR codes")?;
    app.review("phone-camera-reason")?;
    assert!(phone.never_heard("scanner|request_permissions"));
    phone.state().refuses = true;
    app.press("Allow camera")?;
    app.shows("The camera is not allowed")?;
    app.press("Open settings")?;
    phone.heard("scanner|open_app_settings")?;
    phone.tell("left", 0)?;
    phone.state().permission = Some("granted");
    phone.tell("returned", 9)?;

    let asked = json!({ "windowed": true, "formats": ["QR_CODE"] });
    assert_eq!(phone.heard("scanner|scan")?, asked);
    app.shows("Hold the code inside the frame")?;
    app.review("phone-camera")?;
    app.waits_for("document.querySelector('.phone-camera').offsetHeight === innerHeight")?;
    let backdrop = "return getComputedStyle(document.body).backgroundColor";
    assert_eq!(app.run(backdrop, json!([]))?, "rgba(0, 0, 0, 0)");
    phone.show(&json!("https://www.shop.example"))?;
    app.shows("not a SuperID sign-in code")?;
    app.review("phone-foreign-code")?;

    let mut partner = Partner::of(&server)?;
    let login = partner.ask()?;
    app.press("Scan again")?;
    phone.show(&login.json["loginToken"])?;
    app.shows("www.shop.example")?;
    phone.camera_is(false)?;
    app.press("Approve")?;
    app.shows("Request approved")?;
    assert_eq!(partner.status(&login)?, "approved");
    Ok(())
}

#[test]
fn cancel_back_and_locking_each_close_the_camera() -> Result<()> {
    let (server, phone) = (Server::start()?, Phone::start()?);
    phone.state().permission = Some("granted");
    let app = App::unlocked_on(&phone, Device::verified(&server, NAME, EMAIL)?)?;
    let ways: [&dyn Fn() -> Result<()>; 3] =
        [&|| app.press("Cancel"), &|| phone.tell("back", 0), &|| {
            phone.tell("screenOff", 0)
        }];
    for close in ways {
        app.press("Scan")?;
        phone.camera_is(true)?;
        close()?;
        phone.camera_is(false)?;
        app.lacks("Scan a QR code")?;
    }
    app.shows("SuperID is locked")
}

#[test]
fn with_no_camera_an_image_signs_in() -> Result<()> {
    let (server, phone) = (Server::start()?, Phone::start()?);
    phone.state().no_camera = true;
    let app = App::unlocked_on(&phone, Device::verified(&server, NAME, EMAIL)?)?;
    app.press("Scan")?;
    app.shows("No camera found")?;
    app.review("phone-no-camera")?;
    app.open_image(&Partner::of(&server)?.ask()?.qr_code()?)?;
    app.shows("Sign in to")?;
    assert!(phone.never_heard("scanner|scan"));
    Ok(())
}
