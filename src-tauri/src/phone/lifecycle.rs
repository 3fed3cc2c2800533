//! Passing on the phone's events: leaving the screen, coming back, Back, and other apps' requests.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use serde::Deserialize;
use superid_agent::Signal;
use tauri::{AppHandle, Manager};

use super::Phone;
use crate::notice::Notice;
use crate::shell::Shell;

/// A time is in milliseconds since the phone started. Unlike Rust's clocks, that counts deep sleep
/// and cannot be set back.
#[derive(Deserialize)]
#[serde(tag = "event", rename_all = "camelCase")]
enum Event {
    Left { at: u64 },
    Returned { at: u64 },
    ScreenOff,
    Back,
    AutofillChanged,
    LinkOpened,
}

/// Acts on the phone's events, in order and off the thread that they come on.
pub(crate) fn follow(app: &AppHandle, phone: &Phone) -> Result<(), String> {
    let (sender, events) = mpsc::channel();
    let app = app.clone();
    thread::spawn(move || {
        let shell = app.state::<Shell>();
        let Ok(phone) = shell.phone() else { return };
        for event in events.iter().flat_map(serde_json::from_value) {
            react(&app, &shell, phone, event);
        }
    });
    phone
        .bridge
        .listen(Box::new(move |event| drop(sender.send(event))))
}

fn react(app: &AppHandle, shell: &Shell, phone: &Phone, event: Event) {
    let agent = shell.agent();
    match event {
        Event::Left { at } => agent.signal(Signal::Background(Duration::from_millis(at))),
        Event::Returned { at } => {
            agent.signal(Signal::Foreground(Duration::from_millis(at)));
            phone.refresh_status();
            Notice::StatusChanged.send(app);
        }
        Event::ScreenOff => agent.signal(Signal::ScreenLocked),
        Event::LinkOpened => Notice::LinkOpened.send(app),
        Event::Back => Notice::Back.send(app),
        Event::AutofillChanged => Notice::AutofillChanged.send(app),
    }
}
