//! `cargo xtask bench`: builds in release, and hands over to the benchmark's own program.

use anyhow::Result;

use crate::packages::{self, APP, BENCH, COMPILER, TESTS};
use crate::workspace::{Workspace, run as step};

pub(crate) fn run(workspace: &Workspace) -> Result<()> {
    packages::install(&[COMPILER, APP, TESTS, BENCH])?;
    workspace.build_release(&["superid-bench", "empty-window"])?;
    superid_rig::use_binaries_in(workspace.binaries("release"));
    step(&mut superid_rig::binary("superid-bench")?)
}
