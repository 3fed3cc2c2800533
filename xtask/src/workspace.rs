//! Running cargo and npm at the root of the checkout.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs, thread};

use anyhow::{Context, Result, bail, ensure};

use crate::interrupt;

/// Every build of the app names the same packages and features, so that they share their dependencies.
pub(crate) const EVERYTHING: [&str; 4] =
    ["--locked", "--workspace", "--features", "custom-protocol"];

/// Only the tests' build of the app can be told that it runs on a phone.
pub(crate) const FOR_TESTS: [&str; 4] = [
    "--locked",
    "--workspace",
    "--features",
    "custom-protocol,phone-stand-in",
];

const SHIPPED: [&str; 3] = ["superid-app", "superid", "superid-server"];

pub(crate) struct Workspace {
    root: PathBuf,
    target: PathBuf,
}

impl Workspace {
    pub(crate) fn find() -> Result<Self> {
        let manifest = env::var_os("CARGO_MANIFEST_DIR").context("run this as `cargo xtask`")?;
        let running = env::current_exe()?;
        Ok(Self {
            root: Path::new(&manifest)
                .parent()
                .context("no workspace")?
                .to_owned(),
            target: running
                .ancestors()
                .nth(2)
                .context("no target folder")?
                .to_owned(),
        })
    }

    pub(crate) fn root(&self) -> &Path {
        &self.root
    }

    /// The folder of the binaries that are built with `profile`.
    pub(crate) fn binaries(&self, profile: &str) -> PathBuf {
        self.target.join(profile)
    }

    pub(crate) fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.current_dir(&self.root).arg(subcommand);
        // These describe xtask. Build scripts watch them, and would rebuild for no reason.
        for (name, _) in env::vars_os() {
            let text = name.to_string_lossy();
            if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
                cargo.env_remove(&name);
            }
        }
        cargo
    }

    pub(crate) fn npm(&self, arguments: &[&str]) -> Result<()> {
        let npm = if cfg!(windows) { "npm.cmd" } else { "npm" };
        run(Command::new(npm).current_dir(&self.root).args(arguments))
    }

    /// Builds the programs that ship, and `others`. The benchmark and the packages share this build,
    /// so that what is measured is what ships.
    pub(crate) fn build_release(&self, others: &[&str]) -> Result<()> {
        crate::packages::check_node()?;
        self.install_npm_packages()?;
        self.npm(&["run", "--silent", "build"])?;
        let programs = SHIPPED.iter().chain(others);
        run(self
            .cargo("build")
            .args(EVERYTHING)
            .arg("--release")
            .args(programs.flat_map(|program| ["--bin", program])))
    }

    /// Installs the npm packages unless they are already those of the lock file.
    pub(crate) fn install_npm_packages(&self) -> Result<()> {
        let lock = fs::read(self.root.join("package-lock.json"))?;
        let installed = self.root.join("node_modules/.installed-lock.json");
        if fs::read(&installed).ok().as_ref() != Some(&lock) {
            self.npm(&["ci", "--include=dev"])?;
            fs::write(installed, lock)?;
        }
        Ok(())
    }
}

/// Shows a command, runs it, and fails if it does.
pub(crate) fn run(command: &mut Command) -> Result<()> {
    let program = Path::new(command.get_program())
        .file_stem()
        .unwrap_or_default();
    let words = std::iter::once(program).chain(command.get_args());
    let line = words
        .map(|word| word.to_string_lossy())
        .collect::<Vec<_>>()
        .join(" ");
    eprintln!("\n$ {line}");

    let mut child = command
        .spawn()
        .with_context(|| format!("cannot run `{line}`"))?;
    loop {
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "`{line}` failed");
            return Ok(());
        }
        if interrupt::happened() {
            child.kill()?;
            child.wait()?;
            bail!("interrupted");
        }
        thread::sleep(Duration::from_millis(50));
    }
}
