//! The app on a display of its own: starting, unlocking 10,000 items, and being left alone.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, Result};
use serde_json::json;
use superid_rig::{Device, Process, Server, WebDriver, binary};

use crate::logins::device_with;
use crate::memory::megabytes;
use crate::timing::{median, report};

const STARTS: usize = 5;
const SETTLING: Duration = Duration::from_secs(5);
const WATCHED: Duration = Duration::from_secs(40);
/// Linux counts processor time in hundredths of a second.
const TICKS_PER_SECOND: f64 = 100.0;

/// Submits the password, and waits until a row has been drawn.
const UNLOCK: &str = "const field = document.querySelector('input[type=password]');
    field.value = arguments[0];
    field.dispatchEvent(new Event('input', { bubbles: true }));
    field.form.requestSubmit();
    return new Promise(done => {
        const look = () => requestAnimationFrame(document.querySelector('[role=option]') ? done : look);
        look();
    })";

pub(crate) fn measure() -> Result<()> {
    let (server, device) = (Server::start()?, device_with(10_000)?);
    device.sign_up(&server, "Ann", "ann@example.com")?;
    device.json(&["sync"])?;
    let mut xvfb = Command::new("Xvfb");
    xvfb.args("-displayfd 1 -screen 0 1280x800x24 -nolisten tcp -noreset".split(' '));
    let mut xvfb = Process::spawn(xvfb.stdout(Stdio::piped()).stderr(Stdio::null()))?;
    let display = format!(":{}", xvfb.first_line()?);

    let (mut starts, mut unlocks) = (Vec::new(), Vec::new());
    for _ in 0..STARTS {
        let began = Instant::now();
        let app = start(&device, &display)?;
        starts.push(began.elapsed().as_secs_f64() * 1000.0);
        let began = Instant::now();
        unlock(&app)?;
        unlocks.push(began.elapsed().as_secs_f64() * 1000.0);
    }
    println!(
        "App, from its start to the unlock screen: {:.0} ms",
        median(starts)
    );
    println!(
        "App, from unlocking to the first of 10,000 rows: {:.0} ms",
        median(unlocks)
    );

    let empty = resident(&open("empty-window", "#empty", &device, &display)?)?;
    let app = start(&device, &display)?;
    let locked = resident(&app)?;
    unlock(&app)?;
    let unlocked = resident(&app)?;
    println!(
        "Resident, with the web view: an empty window {empty:.0} MB, the app {locked:.0} MB locked \
         and {unlocked:.0} MB unlocked"
    );
    report(
        "App with 10,000 items, over an empty window",
        unlocked - empty,
        40.0,
        "MB",
    );

    let ticks = || {
        anyhow::Ok(
            descendants(app.process().id())?
                .iter()
                .map(|(_, ticks)| ticks)
                .sum::<u64>(),
        )
    };
    let before = ticks()?;
    thread::sleep(WATCHED);
    let busy = (ticks()? - before) as f64 / TICKS_PER_SECOND;
    report(
        "Idle unlocked app with its web view",
        100.0 * busy / WATCHED.as_secs_f64(),
        0.5,
        "% of a core",
    );
    Ok(())
}

fn resident(app: &WebDriver) -> Result<f64> {
    thread::sleep(SETTLING);
    let processes = descendants(app.process().id())?;
    processes
        .iter()
        .map(|(id, _)| megabytes(*id, "VmRSS"))
        .sum()
}

fn start(device: &Device, display: &str) -> Result<WebDriver> {
    open("superid-app", "input[type=password]", device, display)
}

/// Starts a program, and waits until its page has what the selector `ready` names.
fn open(program: &str, ready: &str, device: &Device, display: &str) -> Result<WebDriver> {
    let mut driver = Command::new("WebKitWebDriver");
    driver.env_clear().envs([
        ("DISPLAY", display),
        ("WEBKIT_DISABLE_COMPOSITING_MODE", "1"),
        ("TAURI_WEBVIEW_AUTOMATION", "true"),
    ]);
    driver
        .envs([("HOME", device.home()), ("SUPERID_HOME", device.home())])
        .stderr(Stdio::null());
    let program = binary(program)?
        .get_program()
        .to_string_lossy()
        .into_owned();
    let app = WebDriver::start(
        &mut driver,
        json!({ "webkitgtk:browserOptions": { "binary": program, "args": [] } }),
    )?;
    app.until(
        ready,
        "return !!document.querySelector(arguments[0])",
        json!([ready]),
    )?;
    Ok(app)
}

fn unlock(app: &WebDriver) -> Result<()> {
    app.run(UNLOCK, json!([Device::PASSWORD])).map(drop)
}

/// The processes below `ancestor`, each with its processor time.
fn descendants(ancestor: u32) -> Result<Vec<(u32, u64)>> {
    let mut found = Vec::new();
    for entry in fs::read_dir("/proc")?.flatten() {
        let stat = fs::read_to_string(entry.path().join("stat")).unwrap_or_default();
        let fields: Vec<&str> = stat
            .rsplit(") ")
            .next()
            .unwrap_or_default()
            .split(' ')
            .collect();
        if fields.len() > 12 && fields[1] == ancestor.to_string() {
            let id = entry.file_name().to_str().context("no process")?.parse()?;
            found.push((id, fields[11].parse::<u64>()? + fields[12].parse::<u64>()?));
            found.extend(descendants(id)?);
        }
    }
    Ok(found)
}
