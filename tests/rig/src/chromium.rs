//! A headless Chromium that reaches only this machine, used as a person would use it.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{WebDriver, is_root};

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
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

/// A browser with an empty profile.
pub struct Chromium {
    /// For what this type has no word for.
    pub driver: WebDriver,
    _profile: TempDir,
}

impl Chromium {
    /// Starts it at `url`.
    pub fn at(url: &str) -> Result<Self> {
        let profile = TempDir::with_prefix("superid-browser-")?;
        // Chromium refuses to run as root with its sandbox on.
        let flags = Vec::from_iter(FLAGS.into_iter().chain(is_root().then_some("--no-sandbox")));
        let driver = WebDriver::start(
            Command::new("chromedriver").env("TMPDIR", profile.path()),
            json!({ "goog:chromeOptions": { "args": flags } }),
        )?;
        let browser = Self {
            driver,
            _profile: profile,
        };
        browser.open(url)?;
        Ok(browser)
    }

    /// Goes to an address.
    pub fn open(&self, url: &str) -> Result<()> {
        self.driver.post("/url", json!({ "url": url })).map(drop)
    }

    /// Presses the first button or link of this name.
    pub fn press(&self, name: &str) -> Result<()> {
        let named = format!("normalize-space()=\"{name}\" or @aria-label=\"{name}\"");
        let control = format!("//*[self::button or self::a or self::summary][{named}]");
        self.driver.act_on(&control, "click", json!({}))
    }

    /// Types into the field with this label, in place of what it holds.
    pub fn fill(&self, label: &str, text: &str) -> Result<()> {
        self.driver.act_on(&field(label), "clear", json!({}))?;
        self.driver
            .act_on(&field(label), "value", json!({ "text": text }))
    }

    /// Ticks or unticks the box with this label.
    pub fn toggle(&self, label: &str) -> Result<()> {
        self.driver.act_on(&field(label), "click", json!({}))
    }

    /// Picks an option of the list with this label.
    pub fn choose(&self, label: &str, option: &str) -> Result<()> {
        self.driver.act_on(
            &format!("{}/option[.=\"{option}\"]", field(label)),
            "click",
            json!({}),
        )
    }

    /// Waits until the page says this.
    pub fn shows(&self, text: &str) -> Result<()> {
        let script = "return document.readyState === 'complete' && document.body.innerText.includes(arguments[0])";
        self.driver.until(text, script, json!([text]))
    }

    /// The value of an expression in the page, once it is text that is not empty.
    pub fn read(&self, expression: &str) -> Result<String> {
        let script = format!("return {expression}");
        crate::eventually(expression, || {
            let value = self.driver.run(&script, json!([])).unwrap_or_default();
            Ok(value
                .as_str()
                .filter(|text| !text.is_empty())
                .map(String::from))
        })
    }

    /// Plugs in a virtual authenticator, which holds passkeys or is a plain security key.
    pub fn add_authenticator(&self, holds_passkeys: bool) -> Result<()> {
        let options = json!({
            "protocol": "ctap2",
            "transport": if holds_passkeys { "internal" } else { "usb" },
            "hasResidentKey": holds_passkeys,
            "hasUserVerification": holds_passkeys,
            "isUserVerified": holds_passkeys,
        });
        self.driver
            .post("/webauthn/authenticator", options)
            .map(drop)
    }

    /// Gives the page so many pixels of width.
    pub fn resize(&self, width: u32) -> Result<()> {
        let size =
            json!({ "width": width, "height": 900, "deviceScaleFactor": 1, "mobile": false });
        self.devtools("Emulation.setDeviceMetricsOverride", size)
    }

    /// Fails on any violation that axe-core finds, wide and light or narrow and dark, and on a page
    /// that scrolls sideways. `SUPERID_SCREENSHOTS=folder` saves both.
    pub fn review(&self, page: &str) -> Result<()> {
        let folder = env::var_os("SUPERID_SCREENSHOTS").map(PathBuf::from);
        for (width, appearance) in [(360, "dark"), (1100, "light")] {
            self.resize(width)?;
            let scheme = json!([{ "name": "prefers-color-scheme", "value": appearance }]);
            self.devtools("Emulation.setEmulatedMedia", json!({ "features": scheme }))?;
            let name = format!("web-{page}-{appearance}");
            self.driver.audit(&name)?;
            if let Some(folder) = &folder {
                fs::create_dir_all(folder)?;
                fs::write(
                    folder.join(format!("{name}.png")),
                    self.driver.screenshot()?,
                )?;
            }
            let fits = self.driver.run(
                "return document.documentElement.scrollWidth <= innerWidth",
                json!([]),
            )?;
            ensure!(fits == true, "{name} scrolls sideways");
        }
        Ok(())
    }

    fn devtools(&self, command: &str, parameters: Value) -> Result<()> {
        let call = json!({ "cmd": command, "params": parameters });
        self.driver.post("/goog/cdp/execute", call).map(drop)
    }
}

fn field(label: &str) -> String {
    let control = "*[self::input or self::textarea or self::select]";
    format!("//label[.//text()[normalize-space()=\"{label}\"]]/{control}")
}
