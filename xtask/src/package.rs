//! `cargo xtask package`: a `.deb` of the app, and an archive each of the CLI and the server.

use std::env::consts::{ARCH, OS};
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::packages::{self, APP, COMPILER};
use crate::workspace::{Workspace, run as step};

const VERSION: &str = env!("CARGO_PKG_VERSION");

const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

pub(crate) fn run(workspace: &Workspace) -> Result<()> {
    ensure!(
        cfg!(target_os = "linux"),
        "these packages are for Linux; `npm run tauri build` makes this system's installer"
    );
    packages::install(&[COMPILER, APP])?;
    workspace.build_release(&[])?;

    let out = workspace.binaries("release").with_file_name("package");
    empty(&out)?;
    let made = [
        deb(workspace, &out)?,
        archive(workspace, &out, "superid", &[])?,
        archive(
            workspace,
            &out,
            "superid-server",
            &["deploy/superid-server.service"],
        )?,
    ];
    let sums = stdout_of(Command::new("sha256sum").current_dir(&out).args(&made))?;
    fs::write(out.join("SHA256SUMS"), sums)?;

    eprintln!();
    for name in made {
        println!("{}", out.join(name).display());
    }
    Ok(())
}

/// Bundles the app that is already built, and gives the file's name.
fn deb(workspace: &Workspace, out: &Path) -> Result<String> {
    let bundles = workspace.binaries("release").join("bundle/deb");
    empty(&bundles)?;
    // Patching serves only Tauri's updater, and would rewrite Cargo's binary in place.
    let bundle = ["bundle", "--bundles", "deb", "--no-binary-patching"];
    workspace.npm(&[&["run", "--silent", "tauri", "--"], &bundle[..]].concat())?;

    let name = fs::read_dir(&bundles)?
        .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
        .find(|name| name.ends_with(".deb"))
        .with_context(|| format!("Tauri left no .deb in {}", bundles.display()))?;
    fs::copy(bundles.join(&name), out.join(&name))?;
    Ok(name)
}

/// Packs a program as a tree to unpack over `/usr/local`, and gives the file's name.
fn archive(workspace: &Workspace, out: &Path, program: &str, extras: &[&str]) -> Result<String> {
    let stem = format!("{program}-{VERSION}-{ARCH}-{OS}");
    let stage = tempfile::tempdir()?;
    let tree = stage.path().join(&stem);
    let put = |path: &str, content: Vec<u8>| {
        let path = tree.join(path);
        fs::create_dir_all(path.parent().unwrap_or(&tree))?;
        fs::write(path, content)
    };

    let binary = workspace.binaries("release").join(program);
    fs::create_dir_all(tree.join("bin"))?;
    fs::copy(&binary, tree.join("bin").join(program))?;
    for (shell, path) in [
        ("bash", format!("bash-completion/completions/{program}")),
        ("fish", format!("fish/vendor_completions.d/{program}.fish")),
        ("zsh", format!("zsh/site-functions/_{program}")),
    ] {
        let script = stdout_of(Command::new(&binary).args(["completions", shell]))?;
        put(&format!("share/{path}"), script)?;
    }
    let pages = tree.join("share/man/man1");
    stdout_of(Command::new(&binary).arg("manual").arg(pages))?;
    for file in LICENCES.iter().chain(extras) {
        let name = file.rsplit('/').next().unwrap_or(file);
        let content = fs::read(workspace.root().join(file))?;
        put(&format!("share/doc/{program}/{name}"), content)?;
    }

    // Root unpacks owners and modes as they are stored, so they must not be the builder's.
    let neutral = ["--owner=0", "--group=0", "--mode=u=rwX,go=rX"];
    let name = format!("{stem}.tar.gz");
    step(
        Command::new("tar")
            .current_dir(stage.path())
            .args(["--create", "--gzip", "--sort=name"])
            .args(neutral)
            .arg("--file")
            .arg(out.join(&name))
            .arg(stem),
    )?;
    Ok(name)
}

/// An earlier version's files must not pass for this one's.
fn empty(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}

fn stdout_of(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(output.stdout)
}
