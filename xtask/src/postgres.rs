//! A throwaway PostgreSQL on loopback.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use superid_rig::{Process, eventually, free_port};
use tempfile::TempDir;

use crate::packages::on_path;
use crate::workspace::run;

pub(crate) struct Postgres {
    port: u16,
    _process: Process,
    _folder: TempDir,
}

/// The folder of the server's programs: Debian's newest, or the empty path if they are on `PATH`.
pub(crate) fn programs() -> Option<PathBuf> {
    let versions = fs::read_dir("/usr/lib/postgresql")
        .into_iter()
        .flatten()
        .flatten();
    let folders = versions.map(|version| version.path().join("bin"));
    let debian = folders
        .filter(|folder| folder.join("initdb").exists())
        .max();
    debian.or_else(|| on_path("initdb").then(PathBuf::new))
}

impl Postgres {
    pub(crate) fn start() -> Result<Self> {
        let programs = programs().context("PostgreSQL is not installed")?;
        let folder = TempDir::with_prefix("superid-postgres-")?;
        let command = |name| unprivileged(&programs.join(name), folder.path());
        let (data, log) = (folder.path().join("data"), folder.path().join("log"));
        run(command("initdb")?
            .args([
                "--username=superid",
                "--auth=trust",
                "--encoding=UTF8",
                "--locale=C",
                "--no-sync",
            ])
            .arg(&data)
            .stdout(Stdio::null()))?;

        let port = free_port()?;
        let address = ["-h", "127.0.0.1", "-p", &port.to_string()];
        let mut process = Process::spawn(
            command("postgres")?
                .args(address)
                .args(["-k", "", "-c", "fsync=off", "-D"])
                .arg(&data)
                .stderr(File::create(&log)?),
        )?;
        eventually("PostgreSQL", || {
            ensure!(
                process.is_running(),
                "PostgreSQL stopped:\n{}",
                fs::read_to_string(&log)?
            );
            let ready = command("pg_isready")?
                .args(address)
                .output()?
                .status
                .success();
            Ok(ready.then_some(()))
        })?;
        Ok(Self {
            port,
            _process: process,
            _folder: folder,
        })
    }

    /// An address from which databases can be created.
    pub(crate) fn url(&self) -> String {
        format!("postgres://superid@127.0.0.1:{}/postgres", self.port)
    }
}

/// PostgreSQL refuses to run as root, so root runs it as `nobody`, in a folder that is theirs.
fn unprivileged(program: &Path, folder: &Path) -> Result<Command> {
    let mut command = Command::new(program);
    command.current_dir(folder);
    #[cfg(unix)]
    if superid_rig::is_root() {
        use std::os::unix::process::CommandExt;
        const NOBODY: u32 = 65534;
        std::os::unix::fs::chown(folder, Some(NOBODY), Some(NOBODY))?;
        command.uid(NOBODY).gid(NOBODY);
    }
    Ok(command)
}
