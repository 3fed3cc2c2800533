//! Android, as the app's native calls meet it. The scanner answers as its plugin's Kotlin does.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use anyhow::Result;
use serde_json::{Value, json};
use superid_rig::eventually;

type Answer = Result<Value, &'static str>;

pub(crate) struct Phone {
    port: u16,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
pub(crate) struct State {
    pub(crate) no_camera: bool,
    pub(crate) no_screen_lock: bool,
    pub(crate) no_fingerprint: bool,
    /// The camera's permission; none until Android has asked.
    pub(crate) permission: Option<&'static str>,
    /// The user says no to whatever Android asks.
    pub(crate) refuses: bool,
    /// What each key has sealed. A sealed value is only its place in the list.
    pub(crate) keys: BTreeMap<String, Vec<Value>>,
    pub(crate) autofill: Value,
    link: Option<String>,
    is_autofill_service: bool,
    calls: Vec<(String, Value)>,
    events: Option<TcpStream>,
    /// The call that the open camera will answer.
    scan: Option<TcpStream>,
}

impl Phone {
    pub(crate) fn start() -> Result<Self> {
        let listener = TcpListener::bind("127.0.0.1:0")?;
        let (port, state) = (listener.local_addr()?.port(), Arc::default());
        let phone = Self {
            port,
            state: Arc::clone(&state),
        };
        thread::spawn(move || {
            for call in listener.incoming().flatten() {
                // The app may be ended in the middle of a call.
                let _ = phone.take(call);
            }
        });
        Ok(Self { port, state })
    }

    pub(crate) fn port(&self) -> u16 {
        self.port
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Tells the app of an event, so many seconds after the phone started.
    pub(crate) fn tell(&self, event: &str, seconds: u64) -> Result<()> {
        eventually("the app to listen", || {
            Ok(self.state().tell(event, seconds))
        })
    }

    /// Another app asks for a login, or offers one.
    pub(crate) fn request(&self, request: Value) -> Result<()> {
        self.state().autofill = request;
        self.tell("autofillChanged", 0)
    }

    /// The user follows a link to the app.
    pub(crate) fn open(&self, link: &str) -> Result<()> {
        self.state().link = Some(link.to_owned());
        self.tell("linkOpened", 0)
    }

    /// Waits for the next call of `command`, and gives its arguments.
    pub(crate) fn heard(&self, command: &str) -> Result<Value> {
        eventually(command, || {
            let calls = &mut self.state().calls;
            let position = calls.iter().position(|(name, _)| name == command);
            Ok(position.map(|position| calls.remove(position).1))
        })
    }

    pub(crate) fn never_heard(&self, command: &str) -> bool {
        self.state().calls.iter().all(|(name, _)| name != command)
    }

    /// Waits until the camera is on, or off.
    pub(crate) fn camera_is(&self, on: bool) -> Result<()> {
        eventually("the camera", || {
            Ok((self.state().scan.is_some() == on).then_some(()))
        })
    }

    /// Holds a code before the camera.
    pub(crate) fn show(&self, text: &Value) -> Result<()> {
        let scan = eventually("the camera", || Ok(self.state().scan.take()))?;
        reply(
            scan,
            Ok(json!({ "content": text, "format": "QR_CODE", "bounds": "0 0 9 9" })),
        )
    }

    fn take(&self, call: TcpStream) -> Result<()> {
        let mut line = String::new();
        BufReader::new(&call).read_line(&mut line)?;
        let (command, arguments): (String, Value) = serde_json::from_str(&line)?;
        let mut state = self.state();
        state.calls.push((command.clone(), arguments.clone()));
        match command.as_str() {
            "listen" => state.events = Some(call),
            "scanner|scan" if state.permission == Some("granted") => state.scan = Some(call),
            command => reply(call, state.answer(command, &arguments))?,
        }
        Ok(())
    }
}

impl State {
    fn answer(&mut self, command: &str, arguments: &Value) -> Answer {
        let users_word = Some(if self.refuses { "denied" } else { "granted" });
        match command {
            "scanner|scan" => return Err("No permission to use camera. Did you request it yet?"),
            "scanner|check_permissions" => {
                return Ok(json!({ "camera": self.permission.unwrap_or("prompt") }));
            }
            "scanner|request_permissions" => {
                self.permission = self.permission.or(users_word);
                return Ok(json!({ "camera": self.permission }));
            }
            "scanner|cancel" => drop(self.scan.take().map(|scan| reply(scan, Err("cancelled")))),
            "describe" => return Ok(json!({ "name": "Pixel 9", "authorities": "" })),
            "status" => {
                let (camera, lock) = (!self.no_camera, !self.no_screen_lock);
                let autofill = self.is_autofill_service;
                return Ok(json!({ "camera": camera, "screenLock": lock, "autofill": autofill }));
            }
            "createKey" | "deleteKey" | "encrypt" | "decrypt" => {
                return self.keystore(command, arguments);
            }
            "chooseAutofill" => {
                self.is_autofill_service = true;
                self.tell("returned", 0);
            }
            "takeLink" => return Ok(json!(self.link.take().map(|link| json!({ "link": link })))),
            "autofillRequest" => return Ok(self.autofill.clone()),
            "finishAutofill" => {
                self.autofill = Value::Null;
                self.tell("autofillChanged", 0);
            }
            "clearClipboardLater" | "stepBack" | "scanner|open_app_settings" => {}
            _ => return Err("no such command"),
        }
        Ok(Value::Null)
    }

    fn keystore(&mut self, command: &str, arguments: &Value) -> Answer {
        let (name, data) = (
            arguments["key"].as_str().unwrap_or_default(),
            &arguments["data"],
        );
        let cannot_bind = self.no_screen_lock || name == "biometric" && self.no_fingerprint;
        match (command, self.keys.get_mut(name)) {
            ("createKey", _) if cannot_bind => return Err("notEnrolled"),
            ("createKey", _) => drop(self.keys.insert(name.to_owned(), Vec::new())),
            ("deleteKey", _) => drop(self.keys.remove(name)),
            (_, None) => return Err("keyInvalidated"),
            ("encrypt", Some(sealed)) => {
                sealed.push(data.clone());
                // Four digits are valid Base64.
                return Ok(json!({ "data": format!("{:04}", sealed.len() - 1) }));
            }
            (_, Some(_)) if self.refuses => return Err("cancelled"),
            (_, Some(sealed)) => {
                let place = data.as_str().and_then(|place| place.parse::<usize>().ok());
                let secret = place.and_then(|place| sealed.get(place));
                return Ok(json!({ "data": secret.ok_or("failed")? }));
            }
        }
        Ok(Value::Null)
    }

    fn tell(&mut self, event: &str, seconds: u64) -> Option<()> {
        let line = format!("{}\n", json!({ "event": event, "at": seconds * 1000 }));
        self.events.as_mut()?.write_all(line.as_bytes()).ok()
    }
}

fn reply(mut call: TcpStream, answer: Answer) -> Result<()> {
    Ok(writeln!(call, "{}", json!(answer))?)
}
