//! What only a desktop has: one instance, a remembered window, quick search, and the signals to lock.

pub(crate) mod instance;
mod quick_search;
#[cfg(target_os = "linux")]
mod session_bus;
#[cfg(target_os = "linux")]
pub(crate) mod wiping;

use std::thread;

use superid_agent::{Agent, Signal};
use tauri::{AppHandle, Builder, Config, Manager, Wry};
use tauri_plugin_window_state::StateFlags;

use crate::shell::Shell;
use crate::window;

/// Opens quick search in the running app. Wayland has no global shortcuts, so there the user binds this.
const SEARCH_FLAG: &str = "--search";

pub(crate) fn with_plugins(builder: Builder<Wry>, config: &mut Config) -> Builder<Wry> {
    let name = instance::name(&config.identifier);
    // On Windows and macOS the plugin names its mutex or socket after the identifier, and takes
    // no name of ours.
    if !cfg!(target_os = "linux") {
        config.identifier.clone_from(&name);
    }
    let only_one = tauri_plugin_single_instance::Builder::new()
        .dbus_id(name)
        .callback(
            |app, arguments, _| match arguments.iter().any(|word| word == SEARCH_FLAG) {
                true => quick_search::open(app),
                false => raise(app),
            },
        );
    let place = tauri_plugin_window_state::Builder::new()
        .with_state_flags(StateFlags::POSITION | StateFlags::SIZE | StateFlags::MAXIMIZED)
        .with_denylist(&[window::QUICK]);
    builder.plugin(only_one.build()).plugin(place.build())
}

pub(crate) fn start(app: &AppHandle) {
    quick_search::listen_for_shortcut(app);
    keep_ticking(app.state::<Shell>().agent().clone());
    #[cfg(target_os = "linux")]
    {
        session_bus::watch(app);
        hold_caret_still();
    }
}

/// Lets the agent notice that the user is idle, or that the machine has slept.
fn keep_ticking(agent: Agent) {
    thread::spawn(move || {
        loop {
            thread::sleep(Signal::TICK_INTERVAL);
            agent.signal(Signal::Tick);
        }
    });
}

/// GTK's own caret comes to rest after some seconds. WebKit's blinks all day, and each blink
/// draws the window: that would be most of an idle app's work. With blinking off it draws every
/// frame, so it is told to blink once in days.
#[cfg(target_os = "linux")]
fn hold_caret_still() {
    use gtk::prelude::GtkSettingsExt;
    if let Some(settings) = gtk::Settings::default() {
        settings.set_gtk_cursor_blink(true);
        settings.set_gtk_cursor_blink_time(1_000_000_000);
    }
}

fn raise(app: &AppHandle) {
    if let Some(window) = app.get_webview_window(window::MAIN) {
        // A window manager may refuse, and then shows that the window wants attention.
        let _ = window.unminimize().and_then(|()| window.set_focus());
    }
}
