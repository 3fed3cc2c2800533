//! `cargo xtask bench`: builds in release, and hands over to the benchmark's own program.

use anyhow::Result;

use crate::packages::{self, APP, BENCH, COMPILER, TESTS};
use crate::workspace::{EVERYTHING, Workspace, run as step};

pub(crate) fn run(workspace: &Workspace) -> Result<()> {
    packages::install(&[COMPILER, APP, TESTS, BENCH])?;
    packages::check_node()?;
    workspace.install_npm_packages()?;
    workspace.npm(&["run", "--silent", "build"])?;
    step(
        workspace
            .cargo("build")
            .args(EVERYTHING)
            .args(["--release", "--bins"]),
    )?;
    superid_rig::use_binaries_in(workspace.binaries("release"));
    step(&mut superid_rig::binary("superid-bench")?)
}
