//! The shell between SuperID's interface and its agent: windows, dialogs, clipboard and the phone.
//!
//! The agent decides when the vault locks and what needs the master password. The shell decides
//! only what the web view is sent.

mod clipboard;
mod commands;
#[cfg(desktop)]
mod desktop;
mod failure;
mod files;
mod host;
mod notice;
mod phone;
mod preferences;
mod shell;
#[cfg(test)]
mod typescript;
mod window;

use std::alloc::System;
use std::error::Error;
use std::process::ExitCode;

use superid_client::Home;
use tauri::{App, Manager, RunEvent};
use zeroizing_alloc::ZeroAlloc;

use crate::phone::{Phone, lifecycle};
use crate::shell::Shell;

/// Secrets pass through JSON and other libraries' buffers, which none of our types can wipe.
#[global_allocator]
static WIPING: ZeroAlloc<System> = ZeroAlloc(System);

/// Runs the app until its window closes.
#[cfg_attr(mobile, tauri::mobile_entry_point)]
pub fn run() -> ExitCode {
    #[cfg(target_os = "linux")]
    desktop::wiping::restart_with_settings();
    // Links are opened by a command that checks them, never by the page itself.
    let opener = tauri_plugin_opener::Builder::new().open_js_links_on_click(false);
    #[cfg_attr(
        mobile,
        expect(unused_mut, reason = "only a desktop names its instance")
    )]
    let mut context = tauri::generate_context!();
    let builder = tauri::Builder::default();
    #[cfg(desktop)]
    let builder = desktop::with_plugins(builder, context.config_mut());
    let builder = builder
        .manage(clipboard::Copied::default())
        .plugin(tauri_plugin_clipboard_manager::init())
        .plugin(tauri_plugin_dialog::init())
        .plugin(tauri_plugin_fs::init())
        .plugin(opener.build());
    #[cfg(target_os = "android")]
    let builder = builder.plugin(tauri_plugin_barcode_scanner::init());

    let outcome = builder
        .invoke_handler(commands::all())
        .setup(|app| {
            // Tauri would turn an error from here into a panic.
            if let Err(error) = start(app) {
                eprintln!("SuperID cannot start: {error}");
                app.handle().exit(1);
            }
            Ok(())
        })
        .build(context);
    match outcome {
        Ok(app) => app.run(|app, event| {
            if matches!(event, RunEvent::ExitRequested { .. }) {
                clipboard::clear(app);
            }
        }),
        Err(error) => {
            eprintln!("SuperID cannot start: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn start(app: &App) -> Result<(), Box<dyn Error>> {
    let home = if cfg!(mobile) {
        Home::at(app.path().app_data_dir()?)
    } else {
        Home::from_environment()?
    };
    #[cfg(desktop)]
    app.manage(desktop::instance::InstanceLock::take(home.folder())?);
    let phone = Phone::connect(app.handle())?;
    app.manage(Shell::new(app.handle().clone(), home, phone));
    if let Ok(phone) = app.state::<Shell>().phone() {
        lifecycle::follow(app.handle(), phone)?;
    } else {
        #[cfg(desktop)]
        desktop::start(app.handle());
    }
    window::open(app.handle())
}
