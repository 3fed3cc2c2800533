//! What the app does when it leaves the screen and comes back.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use serde::Deserialize;
use tauri::async_runtime::{JoinHandle, spawn};
use tauri::{AppHandle, Manager};
use tokio::time::sleep;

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

/// The app is out of sight.
pub(super) struct Absence {
    since: u64,
    /// Android may freeze the process before this fires, so returning checks the time too.
    timer: JoinHandle<()>,
}

/// Acts on the phone's events, in order and off the thread that they come on.
pub(crate) fn follow(app: &AppHandle, phone: &Phone) -> Result<(), String> {
    let (sender, events) = mpsc::channel();
    let app = app.clone();
    thread::spawn(move || {
        let shell = app.state::<Shell>();
        let Ok(phone) = shell.phone() else { return };
        let mut was_dark = false;
        for event in events.iter().flat_map(serde_json::from_value) {
            // An unlock that was under way when the screen went off has finished since.
            if was_dark && matches!(event, Event::Returned { .. }) {
                shell.lock_unattended();
            }
            was_dark = match event {
                Event::ScreenOff => true,
                Event::Returned { .. } => false,
                _ => was_dark,
            };
            react(&app, &shell, phone, event);
        }
    });
    phone
        .bridge
        .listen(Box::new(move |event| drop(sender.send(event))))
}

fn react(app: &AppHandle, shell: &Shell, phone: &Phone, event: Event) {
    let allowed = Duration::from_secs(shell.preferences().lock_after().into());
    match event {
        Event::Left { at } => {
            let app = app.clone();
            phone.absence.lock().get_or_insert_with(|| Absence {
                since: at,
                timer: spawn(async move {
                    sleep(allowed).await;
                    app.state::<Shell>().lock_unattended();
                }),
            });
        }
        Event::Returned { at } => {
            let absence = phone.absence.lock().take();
            if let Some(Absence { since, timer }) = absence {
                timer.abort();
                if Duration::from_millis(at.saturating_sub(since)) >= allowed {
                    shell.lock_unattended();
                }
                shell
                    .session()
                    .iter()
                    .for_each(|session| session.sync_afresh());
                Notice::Returned.send(app);
            }
            phone.refresh_status();
            Notice::StatusChanged.send(app);
        }
        Event::ScreenOff => shell.lock_unattended(),
        Event::LinkOpened => Notice::LinkOpened.send(app),
        Event::Back => Notice::Back.send(app),
        Event::AutofillChanged => Notice::AutofillChanged.send(app),
    }
}
