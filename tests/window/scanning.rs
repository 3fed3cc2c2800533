//! Each source of a code, each answer to it, and each way in which it can be bad.

use anyhow::Result;
use image::GrayImage;
use serde_json::json;
use superid_rig::{Device, Server, Site};

use crate::kit::{App, EMAIL, NAME, Partner, png, qr_code_of};

#[test]
fn each_bad_code_gets_its_own_message() -> Result<()> {
    let (mut server, other_server) = (Server::start()?, Server::start()?);
    let mut partner = Partner::of(&server)?;
    let app = App::unlocked(Device::verified(&server, NAME, EMAIL)?)?;
    app.press("Scan")?;
    app.press("Paste image")?;
    app.shows("There is no image on the clipboard")?;

    let spent = partner.ask()?;
    for _ in 0..3 {
        partner.status(&spent)?;
    }
    let foreign = Partner::of(&other_server)?.ask()?;
    for (image, message) in [
        (b"plain text".to_vec(), "not an image that SuperID can read"),
        (png(&GrayImage::new(80, 80))?, "No QR code was found"),
        (
            qr_code_of("https://www.shop.example")?,
            "not a SuperID sign-in code",
        ),
        (spent.qr_code()?, "This code has expired"),
        (foreign.qr_code()?, "uses another SuperID server"),
    ] {
        app.open_image(&image)?;
        app.shows(message)?;
    }
    app.review("scan")?;

    let bob = Device::verified(&server, "Bob", "bob@example.com")?;
    let taken = partner.ask()?.qr_code()?;
    bob.json(&["scan", &bob.file("code.png", &taken)?, "--approve"])?;
    app.open_image(&taken)?;
    app.shows("already been used")?;

    let good = partner.ask()?.qr_code()?;
    server.stop();
    app.open_image(&good)?;
    app.shows("The server cannot be reached")
}

#[test]
fn a_scan_approves_nothing_and_deny_reaches_the_site() -> Result<()> {
    let server = Server::start()?;
    let mut partner = Partner::of(&server)?;
    let app = App::unlocked(Device::verified(&server, NAME, EMAIL)?)?;
    app.press("Scan")?;
    let login = partner.ask()?;
    app.open_image(&login.qr_code()?)?;
    app.has_focus_on(Site::ADDRESS)?;
    assert_eq!(partner.status(&login)?, "pending");

    app.press("Deny")?;
    app.shows("Request denied")?;
    assert_eq!(partner.status(&login)?, "denied");
    Ok(())
}

/// No machine that runs the tests has a camera, so a canvas films the code in its place.
#[test]
fn a_code_held_to_the_camera_is_read_and_the_camera_is_then_let_go() -> Result<()> {
    let server = Server::start()?;
    let mut partner = Partner::of(&server)?;
    let app = App::unlocked(Device::verified(&server, NAME, EMAIL)?)?;
    let refuse = "MediaDevices.prototype.getUserMedia = () =>
        Promise.reject(new DOMException('', 'NotAllowedError'))";
    app.run(refuse, json!([]))?;
    app.press("Scan")?;
    app.shows("The camera is not allowed")?;
    app.press("Cancel")?;

    let login = partner.ask()?;
    let film = "return createImageBitmap(new Blob([new Uint8Array(arguments[0])])).then(code => {
        const canvas = Object.assign(document.createElement('canvas'), { width: 640, height: 480 });
        const context = canvas.getContext('2d');
        setInterval(() => context.drawImage(code, 110, 30, 420, 420), 200);
        MediaDevices.prototype.getUserMedia = async () => (window.film = canvas.captureStream());
    })";
    app.run(film, json!([login.qr_code()?]))?;
    app.press("Scan")?;
    app.press("Approve")?;
    app.shows("Request approved")?;
    assert_eq!(partner.status(&login)?, "approved");
    assert_eq!(
        app.run("return film.getTracks()[0].readyState", json!([]))?,
        "ended"
    );
    Ok(())
}

#[test]
fn an_answer_that_is_not_confirmed_is_called_so_and_can_be_sent_again() -> Result<()> {
    let mut server = Server::start()?;
    let mut partner = Partner::of(&server)?;
    let app = App::unlocked(Device::verified(&server, NAME, EMAIL)?)?;
    app.press("Scan")?;
    let login = partner.ask()?;
    app.open_image(&login.qr_code()?)?;
    app.has_focus_on(Site::ADDRESS)?;
    server.stop();
    app.press("Deny")?;
    app.shows("it may have arrived")?;
    app.lacks("Approve")?;
    app.review("unconfirmed")?;
    server.restart()?;
    app.press("Send again")?;
    app.shows("Request denied")?;
    assert_eq!(partner.status(&login)?, "denied");
    Ok(())
}
