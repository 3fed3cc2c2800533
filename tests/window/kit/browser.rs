//! A visitor of the partner site, in Chromium.

use std::process::Command;

use anyhow::Result;
use serde_json::json;
use superid_rig::{Site, is_root};
use tempfile::TempDir;

use superid_rig::WebDriver;

const FLAGS: [&str; 10] = [
    "--headless",
    "--window-size=1100,900",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--no-first-run",
    // The rest keep it from talking to anything but the site.
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

pub(crate) struct Browser {
    driver: WebDriver,
    _profile: TempDir,
}

impl Browser {
    pub(crate) fn visit(site: &Site) -> Result<Self> {
        let profile = TempDir::with_prefix("superid-browser-")?;
        // Chromium refuses to run as root with its sandbox on.
        let flags: Vec<_> = FLAGS
            .into_iter()
            .chain(is_root().then_some("--no-sandbox"))
            .collect();
        let driver = WebDriver::start(
            Command::new("chromedriver").env("TMPDIR", profile.path()),
            json!({ "goog:chromeOptions": { "args": flags } }),
        )?;
        driver.post("/url", json!({ "url": site.url() }))?;
        Ok(Self {
            driver,
            _profile: profile,
        })
    }

    /// Presses "Sign in with SuperID", and gives a screenshot of the whole page with its code.
    pub(crate) fn ask_to_sign_in(&self) -> Result<Vec<u8>> {
        self.driver
            .act_on("//button[@id='sign-in']", "click", json!({}))?;
        let shown = "const code = document.querySelector('img#qr');
            const settled = document.getAnimations().every(a => !a.effect.target.contains(code));
            return code.naturalWidth > 0 && code.checkVisibility() && settled";
        self.driver.until("the QR code", shown, json!([]))?;
        self.driver.screenshot()
    }

    pub(crate) fn is_greeted_as(&self, name: &str) -> Result<()> {
        let greets = "const greeting = document.querySelector('#greeting');
            return greeting.checkVisibility() && greeting.innerText.includes(arguments[0])";
        self.driver.until("the greeting", greets, json!([name]))
    }
}
