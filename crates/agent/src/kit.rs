//! A new recovery kit, between being shown and being activated.

use superid_client::protocol::account::Language;
use superid_client::vault::{MasterPassword, Secret};
use superid_client::{ErrorCode, KitSheet};

use crate::{Action, Agent, Error, Result};

impl Agent {
    /// Makes a kit and gives its key. The old one goes on working until [`Self::activate_kit`].
    pub async fn new_kit(&self, password: &MasterPassword, language: Language) -> Result<Secret> {
        let client = self.authorize(Action::NewKit, Some(password)).await?;
        let sheet = client.kit_api().generate(language)?;
        let key = sheet.key();
        *self.session()?.kit.lock() = Some(sheet);
        Ok(key)
    }

    /// The new kit as a page to print, if there is one.
    pub fn kit_page(&self) -> Result<Option<Secret>> {
        Ok(self.session()?.kit.lock().as_ref().map(KitSheet::to_html))
    }

    /// The user has the new kit. False while the server has yet to say that it took it.
    pub async fn activate_kit(&self) -> Result<bool> {
        let session = self.session()?;
        let sheet = session.kit.lock().take().ok_or(Error::NothingPending)?;
        match session.client.kit_api().activate(&sheet).await {
            Ok(()) => Ok(true),
            // The next sync sends it again.
            Err(error) if error.code() == ErrorCode::Unconfirmed => Ok(false),
            Err(error) => {
                *session.kit.lock() = Some(sheet);
                Err(error.into())
            }
        }
    }

    /// Drops the new kit.
    pub fn discard_kit(&self) -> Result<()> {
        self.session()?.kit.lock().take();
        Ok(())
    }
}
