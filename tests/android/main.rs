//! What no compiler checks of the Android project: its manifest, and the names shared with Rust.

#![cfg(test)]

mod manifest;
mod names;

use std::fs;
use std::path::{Path, PathBuf};

const MAIN: &str = "gen/android/app/src/main";

fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join(relative)
}

fn read(relative: &str) -> String {
    fs::read_to_string(path(relative)).unwrap()
}

fn kotlin(name: &str) -> String {
    read(&format!("{MAIN}/java/app/superid/vault/{name}.kt"))
}
