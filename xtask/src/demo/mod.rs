//! `cargo xtask demo`: the whole product on loopback, with data that goes when it ends.

mod desktop;
mod headless;

use std::env;

use anyhow::Result;

use crate::packages::{self, APP, CAMERA, COMPILER};
use crate::workspace::{EVERYTHING, Workspace, run as step};

pub(crate) fn run(workspace: &Workspace, headless: bool) -> Result<()> {
    superid_rig::use_binaries_in(workspace.binaries("debug"));
    if headless || !has_display() {
        packages::install(&[COMPILER])?;
        let packages = [
            "-p",
            "superid-cli",
            "-p",
            "superid-server",
            "-p",
            "partner-site",
        ];
        step(workspace.cargo("build").arg("--locked").args(packages))?;
        return headless::play();
    }
    packages::install(&[COMPILER, APP, CAMERA])?;
    packages::check_node()?;
    workspace.install_npm_packages()?;
    workspace.npm(&["run", "--silent", "build"])?;
    // Windows cannot replace the running xtask.
    let except_this: &[&str] = if cfg!(windows) {
        &["--exclude", "xtask"]
    } else {
        &[]
    };
    step(workspace.cargo("build").args(EVERYTHING).args(except_this))?;
    desktop::show()
}

fn has_display() -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    !cfg!(target_os = "linux") || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")
}
