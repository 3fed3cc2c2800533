//! The result of a breach check, which is kept until the vault locks and never stored.

use superid_client::Breaches;

use crate::{Agent, Result};

impl Agent {
    /// Asks the breach service about the vault's passwords.
    pub async fn check_breaches(&self) -> Result<()> {
        let session = self.session()?;
        let found = session
            .client
            .health_api()
            .find_breaches(&Breaches::service()?)
            .await?;
        *session.breaches.lock() = Some(found);
        Ok(())
    }

    /// What the last check found; none if there has been none since the unlock.
    pub fn breaches(&self) -> Result<Option<Breaches>> {
        Ok(self.session()?.breaches.lock().clone())
    }
}
