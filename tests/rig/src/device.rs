//! One user's device, driven through the `superid` command.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use tempfile::TempDir;

use crate::{Server, binary};

/// A home folder and a master password.
pub struct Device {
    folder: TempDir,
}

/// How a command ended.
#[derive(Debug)]
pub struct Outcome {
    /// Its exit status.
    pub status: i32,
    /// Its standard output.
    pub stdout: String,
    /// Its standard error.
    pub stderr: String,
}

impl Device {
    /// The master password that a device starts with.
    pub const PASSWORD: &str = "tangerine kayak umbrella violin";

    /// A device with no vault yet.
    pub fn new() -> Result<Self> {
        Self::new_in(&std::env::temp_dir())
    }

    /// The same, with its folder inside `parent`.
    pub fn new_in(parent: &Path) -> Result<Self> {
        let device = Self {
            folder: TempDir::with_prefix_in("superid-device-", parent)?,
        };
        device.type_password(Self::PASSWORD)?;
        Ok(device)
    }

    /// A device with a local vault.
    pub fn local() -> Result<Self> {
        let device = Self::new()?;
        device.json(&["init"])?;
        Ok(device)
    }

    /// The first device of a new account whose address is verified.
    pub fn verified(server: &Server, name: &str, email: &str) -> Result<Self> {
        let device = Self::new()?;
        device.sign_up(server, name, email)?;
        device.json(&["verify", &server.outbox().code_for(email)?])?;
        Ok(device)
    }

    /// A further device of an account.
    pub fn signed_in(server: &Server, email: &str) -> Result<Self> {
        let device = Self::new()?;
        device.json(&["login", "--server", server.url(), "--email", email])?;
        Ok(device)
    }

    /// Makes an account from this device.
    pub fn sign_up(&self, server: &Server, name: &str, email: &str) -> Result<Value> {
        let url = server.url();
        self.json(&[
            "signup",
            "--server",
            url,
            "--name",
            name,
            "--email",
            email,
            "--accept-terms",
        ])
    }

    /// Its `SUPERID_HOME`.
    pub fn home(&self) -> PathBuf {
        self.folder.path().join("home")
    }

    /// Writes a file beside its home, and gives the path.
    pub fn file(&self, name: &str, content: impl AsRef<[u8]>) -> Result<String> {
        let path = self.folder.path().join(name);
        fs::write(&path, content)?;
        Ok(path
            .to_str()
            .context("a path that is not UTF-8")?
            .to_owned())
    }

    /// Gives this master password to the commands that follow.
    pub fn type_password(&self, password: &str) -> Result<()> {
        self.file("password", format!("{password}\n")).map(drop)
    }

    /// `superid` with this device's home and password.
    pub fn command(&self, arguments: &[&str]) -> Result<Command> {
        let mut command = binary("superid")?;
        command
            .args(arguments)
            .env("SUPERID_HOME", self.home())
            .env("SUPERID_PASSWORD_FILE", self.password_file());
        // Tests compare English, whatever language their developer reads.
        for locale in ["LC_ALL", "LC_MESSAGES", "LANG"] {
            command.env_remove(locale);
        }
        Ok(command)
    }

    /// Runs a command with `input` on its standard input, however it ends.
    pub fn run(&self, arguments: &[&str], input: &str) -> Result<Outcome> {
        Outcome::of(&mut self.command(arguments)?, input.as_bytes())
    }

    /// Runs a command that must succeed, with `--json`.
    pub fn json(&self, arguments: &[&str]) -> Result<Value> {
        self.json_with_input(arguments, "")
    }

    /// The same, with `input` on its standard input.
    pub fn json_with_input(&self, arguments: &[&str], input: &str) -> Result<Value> {
        let outcome = self.run(&[arguments, &["--json"]].concat(), input)?;
        ensure!(
            outcome.status == 0,
            "superid {arguments:?} failed: {outcome:?}"
        );
        Ok(serde_json::from_str(&outcome.stdout)?)
    }

    /// Adds a login, with further options of `add`.
    pub fn add(&self, title: &str, password: &str, options: &[&str]) -> Result<Value> {
        self.json_with_input(
            &[&["add", title, "--password-stdin"], options].concat(),
            password,
        )
    }

    fn password_file(&self) -> PathBuf {
        self.folder.path().join("password")
    }
}

impl Outcome {
    /// Runs `command` to its end, with `input` on its standard input.
    pub fn of(command: &mut Command, input: &[u8]) -> Result<Self> {
        let piped = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = piped.spawn()?;
        // A command that fails early does not read it.
        let _ = child.stdin.take().context("no pipe")?.write_all(input);
        let output = child.wait_with_output()?;
        Ok(Self {
            status: output.status.code().context("ended by a signal")?,
            stdout: String::from_utf8(output.stdout)?,
            stderr: String::from_utf8(output.stderr)?,
        })
    }
}
