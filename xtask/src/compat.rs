//! `cargo xtask compat`: no library crate has broken a program written against the last release.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::packages::{self, COMPILER};
use crate::workspace::{Workspace, run as step};

/// The commit of the last release.
const RELEASED: &str = "032aabb164b73594fab536683691591c5abbd97c";

/// The library crates that it had.
const LIBRARIES: [&str; 6] = [
    "superid-client",
    "superid-exchange",
    "superid-keyring",
    "superid-protocol",
    "superid-server",
    "superid-vault",
];

/// Each version of the checker reads the documentation of only some versions of Rust.
const CHECKER: &str = "cargo-semver-checks@0.51.0";

/// An archive of the source, or a shallow clone, has no release to compare with.
pub(crate) fn has_release(workspace: &Workspace) -> bool {
    let mut git = Command::new("git");
    git.current_dir(workspace.root());
    let found = git.args(["cat-file", "-e", RELEASED]).output();
    found.is_ok_and(|output| output.status.success())
}

pub(crate) fn run(workspace: &Workspace) -> Result<()> {
    packages::install(&[COMPILER])?;
    let folder = workspace.binaries("compat");
    // Unoptimised, it builds in a fraction of the time.
    let install = ["--locked", "--debug", CHECKER, "--root"];
    step(workspace.cargo("install").args(install).arg(&folder))?;

    let released = folder.join(RELEASED);
    if !released.exists() {
        describe_release(workspace, &released)?;
    }
    let today = describe(workspace, workspace.root(), &folder.join("today"))?;

    let mut broken = Vec::new();
    for library in LIBRARIES {
        let file = format!("{}.json", library.replace('-', "_"));
        let mut check = Command::new(folder.join("bin/cargo-semver-checks"));
        // Whatever the version numbers say, a release may add and may not take away.
        check.args(["semver-checks", "--release-type", "minor"]);
        check.arg("--baseline-rustdoc").arg(released.join(&file));
        check.arg("--current-rustdoc").arg(today.join(&file));
        if step(&mut check).is_err() {
            broken.push(library);
        }
    }
    ensure!(
        broken.is_empty(),
        "the check failed for {}",
        broken.join(", ")
    );
    eprintln!("\nEvery library offers all that the last release did.");
    Ok(())
}

/// Builds in a folder of its own: Cargo would take one checkout's results for the other's.
fn describe_release(workspace: &Workspace, out: &Path) -> Result<()> {
    let checkout = tempfile::tempdir()?;
    let git = || Command::new("git");
    let clone = ["clone", "--quiet", "--no-checkout"];
    step(git().args(clone).arg(workspace.root()).arg(checkout.path()))?;
    step(
        git()
            .current_dir(&checkout)
            .args(["checkout", "--quiet", RELEASED]),
    )?;

    let target = tempfile::tempdir_in(workspace.binaries("compat"))?;
    Ok(fs::rename(
        describe(workspace, checkout.path(), target.path())?,
        out,
    )?)
}

/// Has rustdoc write each library's items as JSON, and gives their folder. The checker can do this
/// itself, but it ignores the lock file and builds the dependencies anew for each crate.
fn describe(workspace: &Workspace, checkout: &Path, target: &Path) -> Result<PathBuf> {
    let as_json = "-Z unstable-options --output-format json --cap-lints allow \
                   --document-private-items --document-hidden-items";
    let mut doc = workspace.cargo("doc");
    doc.current_dir(checkout)
        .args(["--locked", "--lib", "--no-deps", "--all-features"])
        .args(LIBRARIES.iter().flat_map(|name| ["--package", name]))
        .env("CARGO_TARGET_DIR", target)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTDOCFLAGS", as_json);
    step(&mut doc)?;
    Ok(target.join("doc"))
}
