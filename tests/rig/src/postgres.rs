//! A throwaway PostgreSQL on loopback.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::{Process, eventually, free_port};

/// A running cluster. It does not wait for the disk, which only a power cut would show.
pub struct Postgres {
    port: u16,
    process: Option<Process>,
    folder: TempDir,
}

impl Postgres {
    /// The folder of its programs: Debian's newest, or the one on `PATH`.
    pub fn programs() -> Option<PathBuf> {
        let has_them = |folder: &PathBuf| {
            let initdb = folder.join("initdb");
            initdb.with_extension(env::consts::EXE_EXTENSION).exists()
        };
        let versions = fs::read_dir("/usr/lib/postgresql")
            .into_iter()
            .flatten()
            .flatten();
        let debian = versions.map(|version| version.path().join("bin"));
        let on_path = || env::split_paths(&env::var_os("PATH")?).find(has_them);
        debian.filter(has_them).max().or_else(on_path)
    }

    /// Starts an empty one on a free port.
    pub fn start() -> Result<Self> {
        let mut postgres = Self {
            port: free_port()?,
            process: None,
            folder: TempDir::with_prefix("superid-postgres-")?,
        };
        let settings = [
            "--username=superid",
            "--auth=trust",
            "--encoding=UTF8",
            "--locale=C",
        ];
        run(postgres.command("initdb")?.args(settings).arg("--no-sync"))?;
        postgres.restart()?;
        Ok(postgres)
    }

    /// Ends it with no checkpoint, so that the next start must recover. Its data stays.
    pub fn crash(&mut self) -> Result<()> {
        if let Some(_process) = self.process.take() {
            run(self.command("pg_ctl")?.args(["stop", "--mode=immediate"]))?;
        }
        Ok(())
    }

    /// Starts it again at the same address.
    pub fn restart(&mut self) -> Result<()> {
        self.crash()?;
        let log = self.folder.path().join("log");
        let address = ["-h", "127.0.0.1", "-p", &self.port.to_string()];
        let mut process = Process::spawn(
            self.command("postgres")?
                .args(address)
                .args(["-k", "", "-c", "fsync=off"])
                .stderr(File::create(&log)?),
        )?;
        eventually("PostgreSQL", || {
            ensure!(
                process.is_running(),
                "PostgreSQL stopped:\n{}",
                fs::read_to_string(&log)?
            );
            Ok(run(self.command("pg_isready")?.args(address)).ok())
        })?;
        self.process = Some(process);
        Ok(())
    }

    /// An address from which databases can be created.
    pub fn url(&self) -> String {
        format!("postgres://superid@127.0.0.1:{}/postgres", self.port)
    }

    fn command(&self, name: &str) -> Result<Command> {
        let programs = Self::programs().context("PostgreSQL is not installed")?;
        let mut command = unprivileged(&programs.join(name), self.folder.path())?;
        command.env("PGDATA", self.folder.path().join("data"));
        Ok(command)
    }
}

/// On SIGTERM it would wait for its clients.
impl Drop for Postgres {
    fn drop(&mut self) {
        let _ = self.crash();
    }
}

fn run(command: &mut Command) -> Result<()> {
    let output = command.output()?;
    let said = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "{:?} failed:\n{said}",
        command.get_program()
    );
    Ok(())
}

/// PostgreSQL refuses to run as root, so root runs it as `nobody`, in a folder that is theirs.
fn unprivileged(program: &Path, folder: &Path) -> Result<Command> {
    let mut command = Command::new(program);
    command.current_dir(folder);
    #[cfg(unix)]
    if crate::is_root() {
        use std::os::unix::process::CommandExt;
        const NOBODY: u32 = 65534;
        std::os::unix::fs::chown(folder, Some(NOBODY), Some(NOBODY))?;
        command.uid(NOBODY).gid(NOBODY);
    }
    Ok(command)
}
