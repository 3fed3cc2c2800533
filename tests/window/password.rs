//! A master password that changes: here, on another device, or in another program.

use std::io::{self, BufRead, BufReader, Write};
use std::net::TcpListener;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use superid_rig::{Device, Server, eventually};

use crate::kit::{App, EMAIL, NAME, NEW_PASSWORD, PASSWORD};

#[test]
fn a_password_changed_elsewhere_is_asked_for_here_and_the_edit_is_kept() -> Result<()> {
    let server = Server::start()?;
    let laptop = Device::verified(&server, NAME, EMAIL)?;
    let app = App::unlocked(Device::signed_in(&server, EMAIL)?)?;
    app.shows("Up to date")?;
    change_password(&laptop, NEW_PASSWORD)?;
    app.shows("It was changed on another device")?;
    app.press("Cancel")?;
    app.add_item("Written meanwhile", "kept")?;
    app.review("paused")?;

    app.press("Enter it")?;
    app.fill("New master password", PASSWORD)?;
    app.press("Continue")?;
    app.objects_to("New master password", "Wrong master password")?;
    app.review("changed")?;
    app.fill("New master password", NEW_PASSWORD)?;
    app.press("Continue")?;
    app.shows("Up to date")?;
    eventually("the edit on the other device", || {
        laptop.json(&["sync"])?;
        Ok(laptop.json(&["get", "Written meanwhile"]).ok())
    })?;

    // Unlock takes a password that this copy has never seen.
    app.press("Lock")?;
    change_password(&laptop, "a third password altogether")?;
    app.unlock("a third password altogether")?;
    app.lists(&["Written meanwhile"])
}

#[test]
fn a_change_here_needs_the_current_password_and_one_by_another_program_locks() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("Settings")?;
    app.press("Change password")?;
    app.fill("Current master password", "not the password")?;
    app.choose_new_password()?;
    app.press("Change password")?;
    app.objects_to("Current master password", "Wrong master password")?;
    app.fill("Current master password", PASSWORD)?;
    app.press("Change password")?;
    app.shows("Master password changed")?;

    app.device.type_password(NEW_PASSWORD)?;
    change_password(&app.device, PASSWORD)?;
    app.shows("SuperID is locked")?;
    app.shows("another program on this device")?;
    app.review("closed")?;
    app.unlock(PASSWORD)?;
    app.shows("All items")?;
    app.lacks("another program on this device")
}

#[test]
fn a_mistyped_password_is_called_wrong_while_the_server_still_hangs() -> Result<()> {
    let mut server = Server::start()?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    server.stop();
    let listener = TcpListener::bind(server.url().trim_start_matches("http://"))?;
    thread::spawn(move || answer_without_end(&listener));
    let app = App::start(device, "")?;
    app.unlock("not the password")?;
    app.objects_to("Master password", "Wrong master password")
}

/// Keeps a call alive for longer than the test waits, so that no timeout of the client's ends it.
fn answer_without_end(listener: &TcpListener) -> io::Result<()> {
    let (mut call, _) = listener.accept()?;
    BufReader::new(&call).read_line(&mut String::new())?;
    call.write_all(b"HTTP/1.1 200 OK\r\ncontent-length: 600\r\n\r\n")?;
    for _ in 0..600 {
        thread::sleep(Duration::from_secs(1));
        call.write_all(b" ")?;
    }
    Ok(())
}

fn change_password(device: &Device, new: &str) -> Result<()> {
    device.json(&["passwd", "--new-password-file", &device.file("new", new)?])?;
    device.type_password(new)
}
