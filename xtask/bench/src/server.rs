//! The server's memory.

use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use superid_rig::{Device, Server};

use crate::memory::megabytes;
use crate::timing::report;

pub(crate) fn measure() -> Result<()> {
    let server = Server::start()?;
    // Idle after work, not merely before it.
    let device = Device::verified(&server, "Ann", "ann@example.com")?;
    device.json(&["add", "Shop", "--generate"])?;
    device.json(&["sync"])?;
    thread::sleep(Duration::from_secs(2));
    report(
        "Idle server, resident",
        megabytes(
            server.process().context("the server is not running")?.id(),
            "VmRSS",
        )?,
        30.0,
        "MB",
    );
    Ok(())
}
