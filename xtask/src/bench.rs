//! `cargo xtask bench`: builds in release, and hands over to the benchmark's own program.

use anyhow::Result;

use crate::packages::{self, COMPILER};
use crate::workspace::{Workspace, run as step};

pub(crate) fn run(workspace: &Workspace) -> Result<()> {
    packages::install(&[COMPILER])?;
    let packages = [
        "-p",
        "superid-cli",
        "-p",
        "superid-server",
        "-p",
        "superid-bench",
    ];
    step(
        workspace
            .cargo("build")
            .args(["--locked", "--release"])
            .args(packages),
    )?;
    superid_rig::use_binaries_in(workspace.binaries("release"));
    step(&mut superid_rig::binary("superid-bench")?)
}
