//! Hearing from Linux that it is about to sleep, or that the screen is locked.

use std::thread;

use superid_agent::Signal;
use tauri::{AppHandle, Manager};
use zbus::blocking::{Connection, MessageIterator};

use crate::shell::Shell;

type Bus = fn() -> zbus::Result<Connection>;

/// Each desktop has a screen saver's interface of its own, and all call the signal the same.
const SIGNALS: [(Bus, &str, Signal); 3] = [
    (
        Connection::system,
        "interface='org.freedesktop.login1.Manager',member='PrepareForSleep'",
        Signal::Sleep,
    ),
    (
        Connection::system,
        "interface='org.freedesktop.login1.Session',member='Lock'",
        Signal::ScreenLocked,
    ),
    (
        Connection::session,
        "member='ActiveChanged'",
        Signal::ScreenLocked,
    ),
];

pub(super) fn watch(app: &AppHandle) {
    for (bus, rule, signal) in SIGNALS {
        let app = app.clone();
        // With no bus there is still the idle timer.
        thread::spawn(move || follow(&app, bus, rule, signal).ok());
    }
}

fn follow(app: &AppHandle, bus: Bus, rule: &str, signal: Signal) -> zbus::Result<()> {
    let rule = format!("type='signal',{rule}");
    for message in MessageIterator::for_match_rule(rule.as_str(), &bus()?, None)? {
        let message = message?;
        let header = message.header();
        let sender = header.interface().map_or("", |name| name.as_str());
        let is_ours = sender.ends_with(".ScreenSaver") || sender.contains(".login1.");
        // False is waking up, or the screen saver going away. `Lock` has no argument.
        if is_ours && message.body().deserialize().unwrap_or(true) {
            app.state::<Shell>().agent().signal(signal);
        }
    }
    Ok(())
}
