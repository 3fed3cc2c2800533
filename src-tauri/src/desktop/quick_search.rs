//! A small window over any other program: type, and Enter copies. It exists only while it is open.

use std::time::Duration;

use tauri::async_runtime::{spawn, spawn_blocking};
use tauri::{AppHandle, Manager, WebviewWindow, WindowEvent};
use tauri_plugin_global_shortcut::{Builder, GlobalShortcutExt, ShortcutState};
use tokio::time::sleep;

use crate::shell::Shell;
use crate::window;

const SHORTCUT: &str = "CommandOrControl+Shift+Space";

pub(super) fn listen_for_shortcut(app: &AppHandle) {
    let registered = app.plugin(Builder::new().build()).is_ok()
        && (app.global_shortcut())
            .on_shortcut(SHORTCUT, |app, _, event| {
                if event.state == ShortcutState::Pressed {
                    open(app);
                }
            })
            .is_ok();
    if !registered {
        eprintln!("SuperID cannot have {SHORTCUT}; bind `superid-app --search` to a key instead");
    }
}

/// A locked vault brings up the main window instead.
pub(super) fn open(app: &AppHandle) {
    let app = app.clone();
    // Making a window from an event's handler can deadlock.
    spawn_blocking(move || {
        if app.state::<Shell>().client().is_err() || show(&app).is_err() {
            super::raise(&app);
        }
    });
}

fn show(app: &AppHandle) -> Result<(), Box<dyn std::error::Error>> {
    if let Some(open) = app.get_webview_window(window::QUICK) {
        return Ok(open.set_focus()?);
    }
    let quick = window::builder(app, window::QUICK)?
        .title("SuperID Search")
        .inner_size(560.0, 420.0)
        .decorations(false)
        .always_on_top(true)
        .skip_taskbar(true)
        .center()
        .build()?;
    let closing = quick.clone();
    quick.on_window_event(move |event| {
        if matches!(event, WindowEvent::Focused(false)) {
            spawn(close_if_left(closing.clone()));
        }
    });
    Ok(quick.set_focus()?)
}

async fn close_if_left(quick: WebviewWindow) {
    // A new window may lose the focus and get it back at once.
    sleep(Duration::from_millis(300)).await;
    if quick.is_focused().is_ok_and(|focused| !focused) {
        // It may be closing already.
        let _ = quick.destroy();
    }
}
