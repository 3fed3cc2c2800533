//! As much of the W3C WebDriver protocol as the tests and the benchmark need.

use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::{Value, json};
use ureq::http::Response;
use ureq::{Agent, Body};

use crate::{Process, eventually, free_port};

/// A driver that never answers fails the test instead of hanging it.
const PATIENCE: Duration = Duration::from_secs(60);

/// Keys that have no character.
#[expect(missing_docs, reason = "each is named after its key")]
pub mod key {
    pub const BACKSPACE: &str = "\u{e003}";
    pub const TAB: &str = "\u{e004}";
    pub const ENTER: &str = "\u{e007}";
    pub const CONTROL: &str = "\u{e009}";
    pub const ESCAPE: &str = "\u{e00c}";
    pub const END: &str = "\u{e010}";
    pub const DOWN: &str = "\u{e015}";
}

/// A driver with one session. Dropping it ends the driver and the program that it drives.
pub struct WebDriver {
    http: Agent,
    url: String,
    process: Process,
}

impl WebDriver {
    /// Runs `driver` on a free port, and has it start the program that `capabilities` name.
    pub fn start(driver: &mut Command, capabilities: Value) -> Result<Self> {
        let port = free_port()?;
        let process = Process::spawn(driver.arg(format!("--port={port}")).stdout(Stdio::null()))?;
        let http = Agent::config_builder()
            .http_status_as_error(false)
            .proxy(None);
        let mut driver = Self {
            http: http.timeout_global(Some(PATIENCE)).build().into(),
            url: format!("http://127.0.0.1:{port}"),
            process,
        };
        eventually("the driver to listen", || Ok(driver.get("/status").ok()))?;
        let wish = json!({ "capabilities": { "alwaysMatch": capabilities } });
        let session = driver.post("/session", wish)?;
        let id = session["sessionId"].as_str().context("no session")?;
        driver.url += &format!("/session/{id}");
        Ok(driver)
    }

    /// The driver's own process.
    pub fn process(&self) -> &Process {
        &self.process
    }

    /// Sends a command of the session.
    pub fn post(&self, path: &str, body: Value) -> Result<Value> {
        let request = self.http.post(format!("{}{path}", self.url));
        value_of(request.send(body.to_string())?)
    }

    fn get(&self, path: &str) -> Result<Value> {
        value_of(self.http.get(format!("{}{path}", self.url)).call()?)
    }

    /// Runs a function's body in the page.
    pub fn run(&self, script: &str, arguments: Value) -> Result<Value> {
        self.post(
            "/execute/sync",
            json!({ "script": script, "args": arguments }),
        )
    }

    /// Waits until a function's body returns true.
    pub fn until(&self, what: &str, script: &str, arguments: Value) -> Result<()> {
        self.persist(what, || {
            let answer = self.run(script, arguments.clone())?;
            ensure!(answer == true, "the answer was {answer}");
            Ok(())
        })
    }

    /// Waits until the element is there and takes the command, such as `click`.
    pub fn act_on(&self, xpath: &str, command: &str, body: Value) -> Result<()> {
        self.persist(xpath, || {
            let found = self.post("/element", json!({ "using": "xpath", "value": xpath }))?;
            let id = found
                .as_object()
                .and_then(|ids| ids.values().next()?.as_str());
            let path = format!("/element/{}/{command}", id.context("no element")?);
            // The driver would stop scrolling at the edge, where a sticky bar may cover it.
            let centre = "arguments[0].scrollIntoView({ block: 'center' })";
            self.run(centre, json!([found]))?;
            self.post(&path, body.clone()).map(drop)
        })
    }

    /// Presses the keys together, wherever the focus is.
    pub fn chord(&self, keys: &[&str]) -> Result<()> {
        let down = keys
            .iter()
            .map(|key| json!({ "type": "keyDown", "value": key }));
        let up = keys
            .iter()
            .rev()
            .map(|key| json!({ "type": "keyUp", "value": key }));
        let actions: Vec<_> = down.chain(up).collect();
        let keyboard = json!({ "type": "key", "id": "keyboard", "actions": actions });
        self.post("/actions", json!({ "actions": [keyboard] }))
            .map(drop)
    }

    /// What the window shows, as a PNG.
    pub fn screenshot(&self) -> Result<Vec<u8>> {
        let png = self.get("/screenshot")?;
        Ok(BASE64_STANDARD.decode(png.as_str().context("no screenshot")?)?)
    }

    /// Tries until it works. A failure says what last went wrong, and what the page said.
    fn persist(&self, what: &str, attempt: impl Fn() -> Result<()>) -> Result<()> {
        let mut last = String::new();
        let outcome = eventually(what, || {
            Ok(attempt().map_err(|e| last = e.to_string()).ok())
        });
        outcome.with_context(|| {
            let page = self.run("return document.body.innerText", json!([]));
            format!("{last}; the page says {}", page.unwrap_or_default())
        })
    }
}

fn value_of(mut response: Response<Body>) -> Result<Value> {
    let mut answer: Value = serde_json::from_reader(response.body_mut().as_reader())?;
    ensure!(response.status().is_success(), "{answer}");
    Ok(answer["value"].take())
}
