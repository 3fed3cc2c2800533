//! For the window tests: what would go to Kotlin goes to the test, as a line of JSON on loopback.

use std::error::Error;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::sync::Arc;
use std::{env, thread};

use serde_json::{Value, json};
use tauri::ipc::{Invoke, InvokeBody};
use tauri::plugin::Builder;
use tauri::{AppHandle, Manager, Wry};

use super::bridge::{Bridge, Listener};

#[cfg(not(debug_assertions))]
compile_error!("the phone's stand-in is handed the vault key, so no release may have it");

#[derive(Clone, Copy)]
struct StandIn {
    port: u16,
}

pub(super) fn connect(app: &AppHandle) -> Result<Option<Arc<dyn Bridge>>, Box<dyn Error>> {
    let Ok(port) = env::var("SUPERID_PHONE_STAND_IN") else {
        return Ok(None);
    };
    let stand_in = StandIn {
        port: port.parse()?,
    };
    let scanner = Builder::<Wry>::new("barcode-scanner").invoke_handler(move |invoke| {
        thread::spawn(move || stand_in.relay_to_scanner(invoke));
        true
    });
    app.plugin(scanner.build())?;
    // The phone's own capability, so that a call that it lacks fails here too.
    let mut capability: Value =
        serde_json::from_str(include_str!("../../../capabilities/mobile.json"))?;
    capability["platforms"].take();
    app.add_capability(capability.to_string())?;
    Ok(Some(Arc::new(stand_in)))
}

impl StandIn {
    fn ask(
        self,
        command: &str,
        arguments: Value,
    ) -> io::Result<impl Iterator<Item = Value> + use<>> {
        let mut phone = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port))?;
        writeln!(phone, "{}", json!([command, arguments]))?;
        let lines = BufReader::new(phone).lines();
        Ok(lines.map_while(|line| serde_json::from_str(&line.ok()?).ok()))
    }

    fn relay_to_scanner(self, invoke: Invoke) {
        let InvokeBody::Json(arguments) = invoke.message.payload() else {
            return;
        };
        let command = format!("scanner|{}", invoke.message.command());
        match self.send(&command, arguments.clone()) {
            Ok(answer) => invoke.resolver.resolve(answer),
            Err(message) => invoke.resolver.reject(json!({ "message": message })),
        }
    }
}

impl Bridge for StandIn {
    fn send(&self, command: &str, arguments: Value) -> Result<Value, String> {
        let mut lines = self
            .ask(command, arguments)
            .map_err(|error| error.to_string())?;
        serde_json::from_value(lines.next().unwrap_or_default())
            .map_err(|error| error.to_string())?
    }

    fn listen(&self, hear: Listener) -> Result<(), String> {
        let events = self
            .ask("listen", json!({}))
            .map_err(|error| error.to_string())?;
        thread::spawn(move || events.for_each(hear));
        Ok(())
    }
}
