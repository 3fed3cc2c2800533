//! `cargo xtask test`: every check, the quick ones first.

use std::env;

use anyhow::Result;
use superid_rig::Postgres;

use crate::compat;
use crate::packages::{self, APP, COMPILER, TESTS};
use crate::workspace::{FOR_TESTS, Workspace, run as step};

pub(crate) fn run(workspace: &Workspace) -> Result<()> {
    packages::install(&[COMPILER, APP, TESTS])?;
    packages::check_node()?;
    workspace.install_npm_packages()?;

    step(workspace.cargo("fmt").args(["--all", "--check"]))?;
    for script in ["lint", "check", "test", "build"] {
        workspace.npm(&["run", "--silent", script])?;
    }
    let strictly = ["--all-targets", "--", "--deny", "warnings"];
    step(workspace.cargo("clippy").args(FOR_TESTS).args(strictly))?;

    // The whole-system tests run the binaries, which `cargo test` alone does not build.
    step(
        workspace
            .cargo("build")
            .args(FOR_TESTS)
            .arg("--all-targets"),
    )?;
    // One of these compares the generated TypeScript types with the committed ones.
    step(
        workspace
            .cargo("test")
            .args(FOR_TESTS)
            .env_remove("UPDATE_TYPES")
            .env_remove(POSTGRES),
    )?;

    if env::var_os(SAMPLES).is_some() {
        let samples = ["--test", "exchange", "--", "--ignored", "samples::"];
        step(workspace.cargo("test").args(FOR_TESTS).args(samples))?;
    } else {
        eprintln!("\nSkipped: other products' real exports, since {SAMPLES} names no folder.");
    }

    let postgres = Postgres::start()?;
    eprintln!("\nThe server's tests again, on PostgreSQL:");
    step(
        workspace
            .cargo("test")
            .args(FOR_TESTS)
            .args(["--test", "server", "--", "--include-ignored"])
            .env(POSTGRES, postgres.url()),
    )?;

    if compat::has_release(workspace) {
        compat::run(workspace)?;
    } else {
        eprintln!(
            "\nSkipped: `cargo xtask compat`, since this checkout lacks the released commit."
        );
    }

    eprintln!("\nEvery check passed.");
    Ok(())
}

const POSTGRES: &str = "SUPERID_TEST_POSTGRES";
const SAMPLES: &str = "SUPERID_SAMPLE_EXPORTS";
