//! The server's memory.

use std::time::Duration;
use std::{fs, thread};

use anyhow::{Context, Result};
use superid_rig::{Device, Server};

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
        resident_megabytes(&server)?,
        30.0,
        "MB",
    );
    Ok(())
}

fn resident_megabytes(server: &Server) -> Result<f64> {
    let id = server.process().context("the server is not running")?.id();
    let status = fs::read_to_string(format!("/proc/{id}/status")).context("this needs Linux")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
    let kibibytes: f64 = line
        .context("no VmRSS")?
        .trim_end_matches("kB")
        .trim()
        .parse()?;
    Ok(kibibytes * 1024.0 / 1e6)
}
