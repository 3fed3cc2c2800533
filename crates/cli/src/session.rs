//! What every command starts from: the home, the output, and a way to unlock.

use superid_client::protocol::account::Language;
use superid_client::vault::MasterPassword;
use superid_client::{Client, Home};

use crate::failure::{Failure, Result};
use crate::input;
use crate::output::Output;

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

    pub(crate) fn unlock(&self) -> Result<Client> {
        // Before the prompt, so that nobody types a password for a vault that cannot open.
        if self.home.state()?.is_none() {
            return Err(Failure::NoVault(self.home.folder().display().to_string()));
        }
        let password = MasterPassword::typed(input::master_password()?.expose());
        Ok(self.home.unlock(&password)?)
    }

    pub(crate) fn warn_of_damage(&self, client: &Client) -> Result<()> {
        for id in client.vault().damaged()? {
            self.output
                .warn(superid_client::vault::Error::DamagedRecord(id));
        }
        Ok(())
    }
}

/// Runs a step that uses the network. Commands that do not never start a runtime.
pub(crate) fn online<T>(step: impl Future<Output = superid_client::Result<T>>) -> Result<T> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?;
    Ok(runtime.block_on(step)?)
}
