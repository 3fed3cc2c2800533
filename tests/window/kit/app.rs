//! The running app. Controls are found by the words that a user, or a screen reader, meets.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::{Value, json};
use superid_rig::{Device, WebDriver, binary, eventually, key};

use super::Phone;
use super::desktop::Desktop;

/// The session's bus plays the system's too, so that no test hears the real machine sleep.
const ONE_BUS: &str =
    r#"DBUS_SYSTEM_BUS_ADDRESS=$DBUS_SESSION_BUS_ADDRESS exec WebKitWebDriver "$@""#;

/// Not hidden, and not behind a dialog.
const IN_REACH: &str = "not(ancestor::*[@hidden]) \
    and (ancestor::*[@role='menu'] or not(//*[@role='menu'])) \
    and (ancestor::*[@role='dialog'] or not(//*[@role='dialog']))";

pub(crate) struct App {
    // Dropped in this order: the app goes before its display and its folder.
    pub(super) driver: WebDriver,
    pub(crate) desktop: Desktop,
    /// The command line on the same home as the app.
    pub(crate) device: Device,
}

impl App {
    pub(crate) const WIDE: u32 = 1120;
    pub(crate) const NARROW: u32 = 360;

    /// Starts the app on `device`'s home, with `server` as the address to prefill.
    pub(crate) fn start(device: Device, server: &str) -> Result<Self> {
        Self::launch(Desktop::start()?, device, server)
    }

    /// Starts the app at a phone's size, with `phone` answering for Android.
    pub(crate) fn on(phone: &Phone, device: Device) -> Result<Self> {
        let mut desktop = Desktop::start()?;
        desktop.set("SUPERID_PHONE_STAND_IN", &phone.port().to_string());
        let app = Self::launch(desktop, device, "")?;
        app.resize(Self::NARROW)?;
        Ok(app)
    }

    /// Ends the app without warning, and starts it again.
    pub(crate) fn restart(self) -> Result<Self> {
        drop(self.driver);
        Self::launch(self.desktop, self.device, "")
    }

    pub(crate) fn launch(desktop: Desktop, device: Device, server: &str) -> Result<Self> {
        let app = PathBuf::from(binary("superid-app")?.get_program());
        let mut command = desktop.command("dbus-run-session")?;
        command
            .args(["--", "sh", "-c", ONE_BUS, "sh"])
            .env("TAURI_WEBVIEW_AUTOMATION", "true")
            .env("SUPERID_HOME", device.home())
            .env("SUPERID_SERVER", server);
        let options = json!({ "webkitgtk:browserOptions": { "binary": app, "args": [] } });
        let driver = WebDriver::start(&mut command, options)?;
        desktop.manage_window("windowfocus")?;
        Ok(Self {
            driver,
            desktop,
            device,
        })
    }

    /// Clicks the button, menu entry or row with this name.
    pub(crate) fn press(&self, name: &str) -> Result<()> {
        self.driver.act_on(&control(name), "click", json!({}))
    }

    /// Replaces the text of the field with this label.
    pub(crate) fn fill(&self, label: &str, text: &str) -> Result<()> {
        self.driver.act_on(&field(label), "click", json!({}))?;
        self.keys(&[key::CONTROL, "a"])?;
        self.keys(&[key::BACKSPACE])?;
        self.driver
            .act_on(&field(label), "value", json!({ "text": text }))
    }

    pub(crate) fn choose(&self, label: &str, option: &str) -> Result<()> {
        let option = format!("{}/option[.=\"{option}\"]", field(label));
        self.driver.act_on(&option, "click", json!({}))
    }

    /// Picks a file, as the system's dialog would.
    pub(crate) fn pick_file(&self, path: &Path) -> Result<()> {
        self.driver
            .act_on("//input[@type='file']", "value", json!({ "text": path }))
    }

    /// The same for a dialog over a form that has a picker of its own.
    pub(crate) fn pick_file_in_dialog(&self, path: &Path) -> Result<()> {
        let picker = "//*[@role='dialog']//input[@type='file']";
        self.driver.act_on(picker, "value", json!({ "text": path }))
    }

    /// Presses the keys together.
    pub(crate) fn keys(&self, keys: &[&str]) -> Result<()> {
        self.driver.chord(keys)
    }

    /// Types wherever the focus is.
    pub(crate) fn type_text(&self, text: &str) -> Result<()> {
        text.chars()
            .try_for_each(|key| self.keys(&[&key.to_string()]))
    }

    /// Waits until the text is on screen.
    pub(crate) fn shows(&self, text: &str) -> Result<()> {
        let script = "return document.body.innerText.includes(arguments[0])";
        self.driver.until(text, script, json!([text]))
    }

    /// Waits until the text is nowhere in the page, shown or not.
    pub(crate) fn lacks(&self, text: &str) -> Result<()> {
        let script = "return !document.body.textContent.includes(arguments[0])";
        self.driver
            .until(&format!("no {text}"), script, json!([text]))
    }

    /// Waits until the field is marked as wrong, has the focus, and has `message` beside it.
    pub(crate) fn objects_to(&self, label: &str, message: &str) -> Result<()> {
        let script = "const field = document.activeElement;
            const note = document.getElementById(field.getAttribute('aria-describedby'));
            return field.labels[0].innerText === arguments[0] && field.ariaInvalid === 'true'
                && note.innerText.includes(arguments[1])";
        self.driver.until(message, script, json!([label, message]))
    }

    /// Waits until the control with this name has the keyboard.
    pub(crate) fn has_focus_on(&self, name: &str) -> Result<()> {
        let script = "const { ariaLabel, labels, innerText } = document.activeElement;
            return (ariaLabel ?? labels?.[0]?.innerText ?? innerText).startsWith(arguments[0])";
        self.driver
            .until(&format!("the focus on {name}"), script, json!([name]))
    }

    /// Waits until the list has exactly these items.
    pub(crate) fn lists(&self, names: &[&str]) -> Result<()> {
        let script = "const rows = document.querySelectorAll('[role=option] .name');
            return Array.from(rows, row => row.textContent).join() === arguments[0].join()";
        self.driver
            .until(&format!("the list {names:?}"), script, json!([names]))
    }

    pub(crate) fn value_of(&self, label: &str) -> Result<String> {
        let script = "return document.evaluate(arguments[0], document).iterateNext().value";
        let value = self.driver.run(script, json!([field(label)]))?;
        Ok(value.as_str().context("no value")?.to_owned())
    }

    /// Waits for the element with this accessible name, and gives its text.
    pub(crate) fn text_of(&self, name: &str) -> Result<String> {
        let find = "return document.querySelector(`[aria-label='${arguments[0]}']`)?.textContent";
        eventually(name, || {
            let text = self.run(find, json!([name]))?;
            Ok(text.as_str().map(str::to_owned))
        })
    }

    /// Waits until an expression is true in the page.
    pub(crate) fn waits_for(&self, condition: &str) -> Result<()> {
        self.driver
            .until(condition, &format!("return {condition}"), json!([]))
    }

    /// Runs a function's body in the page.
    pub(crate) fn run(&self, script: &str, arguments: Value) -> Result<Value> {
        self.driver.run(script, arguments)
    }

    /// Calls a command as the page would.
    pub(crate) fn invoke(&self, command: &str, arguments: Value) -> Result<Value> {
        self.run(
            "return __TAURI_INTERNALS__.invoke(...arguments)",
            json!([command, arguments]),
        )
    }

    /// Holds back the page's calls of `command`, as a busy machine would, until they are let go.
    pub(crate) fn hold(&self, command: &str) -> Result<()> {
        let hold = "const [command, send] = [arguments[0], fetch];
            const gate = new Promise(open => (window.letGo = open));
            window.held = 0;
            window.fetch = (address, options) => String(address).endsWith(`/${command}`)
                ? (held++, gate.then(() => send(address, options)))
                : send(address, options)";
        self.run(hold, json!([command])).map(drop)
    }

    /// Fails unless something was held.
    pub(crate) fn let_go(&self) -> Result<()> {
        self.waits_for("held > 0")?;
        self.run("letGo()", json!([])).map(drop)
    }

    pub(crate) fn resize(&self, width: u32) -> Result<()> {
        self.desktop
            .manage_window(&format!("windowsize {width} 740"))?;
        let script = "return innerWidth === arguments[0]";
        self.driver.until("the new size", script, json!([width]))
    }
}

fn control(name: &str) -> String {
    let kind = "self::button or @role='menuitem' or @role='option'";
    let named = format!("@aria-label=\"{name}\" or .//text()[normalize-space()=\"{name}\"]");
    format!("//*[{kind}][{named}][{IN_REACH}]")
}

fn field(label: &str) -> String {
    format!("//*[@id=//label[.=\"{label}\"]/@for or self::input[@aria-label=\"{label}\"]]")
}
