//! Checks the configuration and the capabilities, and generates Tauri's glue.

use std::error::Error;

use tauri_build::{Attributes, InlinedPlugin};

/// The scanner's commands, which on a desktop only its stand-in has.
const SCANNER: &[&str] = &[
    "cancel",
    "check_permissions",
    "open_app_settings",
    "request_permissions",
    "scan",
];

fn main() -> Result<(), Box<dyn Error>> {
    let mut attributes = Attributes::new();
    if cfg!(feature = "phone-stand-in") {
        attributes = attributes.plugin("barcode-scanner", InlinedPlugin::new().commands(SCANNER));
    }
    Ok(tauri_build::try_build(attributes)?)
}
