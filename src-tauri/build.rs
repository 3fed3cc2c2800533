//! Checks the configuration and the capabilities, and generates Tauri's glue.

fn main() {
    tauri_build::build();
}
