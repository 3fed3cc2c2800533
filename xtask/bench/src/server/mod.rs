//! The server on SQLite, with its default settings and its log on, loaded from this same machine.

mod accounts;
mod events;
mod logins;
mod long_polls;

use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use superid_rig::wire::{Line, Person, Phone};
use superid_rig::{Device, Server};

use crate::memory::megabytes;
use crate::timing::report;

pub(crate) fn measure() -> Result<()> {
    idle()?;
    logins::measure()?;
    long_polls::measure()?;
    events::measure()?;
    accounts::measure()
}

fn idle() -> Result<()> {
    let server = Server::start()?;
    // Idle after work, not merely before it.
    let device = Device::verified(&server, "Ann", "ann@example.com")?;
    device.json(&["add", "Shop", "--generate"])?;
    device.json(&["sync"])?;
    thread::sleep(Duration::from_secs(2));
    let resident = megabytes(process_id(&server)?, "VmRSS")?;
    report("Idle server, resident", resident, 30.0, "MB");
    Ok(())
}

fn process_id(server: &Server) -> Result<u32> {
    Ok(server.process().context("the server is not running")?.id())
}

/// So many verified accounts, each with its first device.
fn users(server: &Server, count: usize) -> Result<Vec<(Person, Phone)>> {
    let line = Line::to(server.url());
    let user = |number| {
        let person = Person::new(&format!("user{number}"))?;
        let phone = person.sign_up(&line)?;
        phone.verify(&line, &server.outbox().code_for(&person.email)?)?;
        Ok((person, phone))
    };
    (0..count).map(user).collect()
}
