//! The demo with a window: the user plays the journey.

use std::fs::{self, File};
use std::thread;
use std::time::Duration;

use anyhow::{Result, ensure};
use superid_rig::{Device, Process, Server, Site, binary};

use crate::interrupt;

pub(super) fn show() -> Result<()> {
    let server = Server::start()?;
    let site = Site::start(&server)?;
    let device = Device::new()?;
    let log = device.file("app.log", "")?;
    let mut app = binary("superid-app")?;
    app.env("SUPERID_HOME", device.home())
        .env("SUPERID_SERVER", server.url());
    let mut app = Process::spawn(app.stderr(File::create(&log)?))?;

    println!(
        "
SuperID is running, with throwaway data.

  Server  {server}
  Shop    {site}

1. In the app, create an account. Any address will do: its code will show here.
2. Save a password. Give it the address {address} to see its access token change.
3. Open {site} in a browser and press \"Sign in with SuperID\".
4. Copy the code's image, or take a screenshot. In the app press Scan, paste it, and approve.

Press Ctrl-C or close the app to stop.",
        server = server.url(),
        site = site.url(),
        address = Site::ADDRESS,
    );

    let mut shown = 0;
    while !interrupt::happened() && app.is_running() {
        for mail in server.outbox().mails()?.iter().skip(shown) {
            match mail.code() {
                Some(code) => println!("\nMail to {}: the code is {code}", mail.to),
                None => println!("\nMail to {}: {}", mail.to, mail.subject),
            }
            shown += 1;
        }
        thread::sleep(Duration::from_millis(200));
    }
    ensure!(
        !app.has_failed(),
        "the app stopped:\n{}",
        fs::read_to_string(log)?
    );
    println!("\nStopping, and deleting the demo's data.");
    Ok(())
}
