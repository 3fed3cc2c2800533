//! The shell between SuperID's interface and its client: window, commands and clipboard.
//!
//! It has no vault logic. What it does decide is what the web view may hold and do.

mod commands;
mod failure;
mod notice;
mod phone;
mod preferences;
mod session;
mod shell;
#[cfg(test)]
mod typescript;
mod window;

use std::error::Error;
use std::process::ExitCode;

use superid_client::Home;
use tauri::{App, Manager};

use crate::phone::{Phone, lifecycle};
use crate::shell::Shell;

/// Runs the app until its window closes.
#[cfg_attr(mobile, tauri::mobile_entry_point)]
pub fn run() -> ExitCode {
    // Links are opened by a command that checks them, never by the page itself.
    let opener = tauri_plugin_opener::Builder::new().open_js_links_on_click(false);
    let builder = tauri::Builder::default()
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
        .run(tauri::generate_context!());
    if let Err(error) = &outcome {
        eprintln!("SuperID cannot start: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn start(app: &App) -> Result<(), Box<dyn Error>> {
    let home = if cfg!(mobile) {
        Home::at(app.path().app_data_dir()?)
    } else {
        Home::from_environment()?
    };
    let phone = Phone::connect(app.handle())?;
    app.manage(Shell::new(app.handle().clone(), home.clone(), phone));
    if let Ok(phone) = app.state::<Shell>().phone() {
        lifecycle::follow(app.handle(), phone)?;
    }
    window::open(app, home.folder())
}
