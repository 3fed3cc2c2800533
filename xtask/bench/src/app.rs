//! The unlocked app, left alone on a display of its own.

use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Result, ensure};
use superid_rig::{Device, Process, Server, binary, eventually};

use crate::timing::report;

const SETTLING: Duration = Duration::from_secs(15);
const WATCHED: Duration = Duration::from_secs(60);
/// Linux counts processor time in hundredths of a second.
const TICKS_PER_SECOND: f64 = 100.0;

pub(crate) fn measure() -> Result<()> {
    let server = Server::start()?;
    let device = Device::verified(&server, "Ann", "ann@example.com")?;
    device.add("Bank", "x", &[])?;
    let mut xvfb = Command::new("Xvfb");
    xvfb.args("-displayfd 1 -screen 0 1280x800x24 -nolisten tcp -noreset".split(' '));
    let mut xvfb = Process::spawn(xvfb.stdout(Stdio::piped()).stderr(Stdio::null()))?;
    let display = format!(":{}", xvfb.first_line()?);
    let xdotool = |arguments: &[&str]| {
        let done = Command::new("xdotool")
            .env("DISPLAY", &display)
            .args(arguments)
            .output()?;
        anyhow::Ok(done.status.success().then_some(()))
    };

    let mut app = binary("superid-app")?;
    app.env_clear().envs([
        ("DISPLAY", &*display),
        ("WEBKIT_DISABLE_COMPOSITING_MODE", "1"),
    ]);
    app.env("HOME", device.home())
        .env("SUPERID_HOME", device.home());
    let app = Process::spawn(app.stderr(Stdio::null()))?;
    eventually("the window", || {
        xdotool(&[
            "search",
            "--onlyvisible",
            "--name",
            "^SuperID$",
            "windowfocus",
        ])
    })?;
    thread::sleep(SETTLING);
    xdotool(&["type", Device::PASSWORD])?;
    xdotool(&["key", "Return"])?;
    thread::sleep(SETTLING);
    ensure!(
        device.json(&["status"])?["pending"] == 0,
        "the app did not unlock and sync"
    );

    let before = ticks(app.id())?;
    thread::sleep(WATCHED);
    let busy = (ticks(app.id())? - before) as f64 / TICKS_PER_SECOND;
    report(
        "Idle unlocked app with its web view",
        100.0 * busy / WATCHED.as_secs_f64(),
        0.5,
        "% of a core",
    );
    Ok(())
}

/// The processor time of a process and its children.
fn ticks(process: u32) -> Result<u64> {
    let mut total = 0;
    for entry in fs::read_dir("/proc")?.flatten() {
        let stat = fs::read_to_string(entry.path().join("stat")).unwrap_or_default();
        let fields: Vec<&str> = stat
            .rsplit(") ")
            .next()
            .unwrap_or_default()
            .split(' ')
            .collect();
        let is_ours = |id: &str| id == process.to_string();
        if fields.len() > 12
            && (is_ours(fields[1]) || is_ours(&entry.file_name().to_string_lossy()))
        {
            total += fields[11].parse::<u64>()? + fields[12].parse::<u64>()?;
        }
    }
    Ok(total)
}
