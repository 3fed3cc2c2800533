//! `superid-server`, with a data folder of its own.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use tempfile::TempDir;

use crate::{Outbox, Postgres, Process, binary};

/// A running server.
pub struct Server {
    process: Option<Process>,
    url: String,
    flags: Vec<String>,
    environment: Vec<(String, String)>,
    folder: TempDir,
}

impl Server {
    /// The secret of the nodes that share a PostgreSQL.
    pub const SHARED_SECRET: &str = "the secret that a test's nodes all share";

    /// Starts it on a free port, with SQLite and no mail server.
    pub fn start() -> Result<Self> {
        Self::start_in(&std::env::temp_dir())
    }

    /// The same, with its folder inside `parent`.
    pub fn start_in(parent: &Path) -> Result<Self> {
        Self::launch(parent, &[], &[])
    }

    /// Starts it with further flags of `serve`.
    pub fn start_with(flags: &[&str]) -> Result<Self> {
        Self::launch(&std::env::temp_dir(), flags, &[])
    }

    /// Starts it with variables in its environment, which is where secrets go.
    pub fn start_with_environment(variables: &[(&str, &str)]) -> Result<Self> {
        Self::launch(&std::env::temp_dir(), &[], variables)
    }

    /// The same, known by the name `localhost`, since a passkey needs a name.
    pub fn start_at_localhost(flags: &[&str]) -> Result<Self> {
        let mut server = Self::start_with(flags)?;
        let url = server.url.replace("127.0.0.1", "localhost");
        server
            .flags
            .extend(["--public-url".to_owned(), url.clone()]);
        server.restart()?;
        server.url = url;
        Ok(server)
    }

    /// Starts one node of those that share `postgres`.
    pub fn start_on(postgres: &Postgres, flags: &[&str]) -> Result<Self> {
        let database = ("SUPERID_DATABASE_URL", &*postgres.url());
        let secret = ("SUPERID_SECRET", Self::SHARED_SECRET);
        Self::launch(&std::env::temp_dir(), flags, &[database, secret])
    }

    fn launch(parent: &Path, flags: &[&str], variables: &[(&str, &str)]) -> Result<Self> {
        let mut server = Self {
            process: None,
            url: "http://127.0.0.1:0".into(),
            flags: flags.iter().map(ToString::to_string).collect(),
            environment: variables
                .iter()
                .map(|&(name, value)| (name.into(), value.into()))
                .collect(),
            folder: TempDir::with_prefix_in("superid-server-", parent)?,
        };
        server.restart()?;
        Ok(server)
    }

    /// Stops it. Its data stays.
    pub fn stop(&mut self) {
        self.process = None;
    }

    /// Ends it like `kill -9`. Its data stays.
    pub fn kill(&mut self) {
        if let Some(process) = self.process.take() {
            process.kill();
        }
    }

    /// Starts it again at the same address.
    pub fn restart(&mut self) -> Result<()> {
        self.stop();
        let mut command = self.command(&["serve", "--listen", self.address()])?;
        command.args(&self.flags);
        let (process, url) = Process::serve(&mut command, &self.log())?;
        (self.process, self.url) = (Some(process), url);
        Ok(())
    }

    /// Its address, with no slash at the end.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// Its host and port.
    pub fn address(&self) -> &str {
        self.url.rsplit('/').next().unwrap_or_default()
    }

    /// Its process, while it runs.
    pub fn process(&self) -> Option<&Process> {
        self.process.as_ref()
    }

    /// The folder that holds its data and its log.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Its data folder.
    pub fn data(&self) -> PathBuf {
        self.folder().join("data")
    }

    /// Its log.
    pub fn log(&self) -> PathBuf {
        self.folder().join("server.log")
    }

    /// The mail that it has sent.
    pub fn outbox(&self) -> Outbox {
        Outbox::at(self.data().join("outbox"))
    }

    /// Runs an admin command on its data, and gives what that printed.
    pub fn admin(&self, arguments: &[&str]) -> Result<Value> {
        let output = self.command(arguments)?.output()?;
        ensure!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(serde_json::from_slice(&output.stdout).unwrap_or_default())
    }

    /// Registers a partner, and gives its API key.
    pub fn add_partner(&self, site: &str) -> Result<String> {
        let partner = self.admin(&[
            "partner",
            "add",
            "--url",
            site,
            "--email",
            "owner@shop.example",
        ])?;
        Ok(partner["apiKey"].as_str().context("no apiKey")?.to_owned())
    }

    fn command(&self, arguments: &[&str]) -> Result<Command> {
        let mut command = binary("superid-server")?;
        command.args(arguments).arg("--data").arg(self.data());
        command.envs(self.environment.clone());
        Ok(command)
    }
}
