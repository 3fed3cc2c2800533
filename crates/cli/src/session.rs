//! What every command starts from: the home, the output, and a way to unlock.

use std::path::Path;
use std::sync::OnceLock;

use superid_client::protocol::account::Language;
use superid_client::vault::{self, MasterPassword};
use superid_client::{Client, Error, Home, password_strength};
use tokio::runtime::{Builder, Runtime};

use crate::arguments::DeviceRecovery;
use crate::failure::{Failure, Result};
use crate::messages::{Localize, t};
use crate::terminal::input;
use crate::terminal::output::Output;

#[derive(Clone)]
pub(crate) struct Session {
    pub(crate) home: Home,
    pub(crate) output: Output,
    pub(crate) language: Language,
}

impl Session {
    pub(crate) fn new(output: Output, language: Language) -> Result<Self> {
        Ok(Self {
            home: Home::from_environment()?,
            output,
            language,
        })
    }

    /// With no network.
    pub(crate) fn unlock(&self) -> Result<Client> {
        Ok(self.home.unlock(&self.master_password()?)?)
    }

    /// For a command that uses the server, where a password that was set on another device works too.
    pub(crate) fn unlock_online(&self) -> Result<Client> {
        online(self.home.unlock_online(&self.master_password()?))
    }

    pub(crate) fn master_password(&self) -> Result<MasterPassword> {
        // Before the prompt, so that nobody types a password for a vault that cannot open.
        if self.home.state()?.is_none() {
            return Err(Failure::NoVault(self.home.folder().display().to_string()));
        }
        input::attempt(&input::master_password()?)
    }

    /// A password that the user chooses, in `file` or at a prompt, with a warning if it is weak.
    pub(crate) fn new_password(
        &self,
        file: Option<&Path>,
        known: &[&str],
    ) -> Result<MasterPassword> {
        let text = input::new_master_password(file)?;
        let password =
            MasterPassword::choose(text.expose())?.with_key_file(input::usual_key_file()?);
        let strength = password_strength(text.expose(), known);
        if let Some(advice) = strength.advice.filter(|_| strength.score < 3) {
            self.output
                .warn(t!("weak-master-password", advice = advice.localized()));
        }
        Ok(password)
    }

    /// The home, for a command that enrols this device.
    pub(crate) fn enrolling(&self, recovery: DeviceRecovery) -> Home {
        self.home.clone().with_device_recovery(!recovery.off)
    }

    pub(crate) fn warn_of_damage(&self, client: &Client) -> Result<()> {
        for id in client.vault().damaged()? {
            let damaged = Error::from(vault::Error::DamagedRecord(id));
            self.output.warn(damaged.localized());
        }
        Ok(())
    }
}

/// Runs a step that uses the network. Commands that do not never start a runtime.
pub(crate) fn online<T, E: Into<Failure>>(
    step: impl Future<Output = std::result::Result<T, E>>,
) -> Result<T> {
    // One for all steps, because a client's open connections belong to it.
    static RUNTIME: OnceLock<Runtime> = OnceLock::new();
    let runtime = match RUNTIME.get() {
        Some(runtime) => runtime,
        None => {
            let runtime = Builder::new_current_thread().enable_all().build()?;
            RUNTIME.get_or_init(|| runtime)
        }
    };
    runtime.block_on(step).map_err(Into::into)
}
