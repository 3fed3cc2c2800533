//! What is done to the account in one way while the vault is unlocked, and in another while not.

use superid_client::protocol::{Email, EmailCode};
use superid_client::vault::MasterPassword;
use superid_client::{Home, ServerUrl};

use crate::{Agent, Result};

impl Agent {
    /// Joins an account, taking along the vault that is open, or a locked one that is that
    /// account's. `home` is the agent's, with the second step and the choice of recovery.
    pub async fn sign_in(
        &self,
        home: &Home,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<()> {
        match self.client() {
            Ok(client) => {
                client
                    .account_api()
                    .sign_in_from(home, server, email, password)
                    .await?
            }
            Err(_) => self.start_session(home.sign_in(server, email, password).await?),
        }
        Ok(())
    }

    /// Applies the choice of this device's recovery that was made on joining an account. One that
    /// is already on stays as it is: the server holds its share.
    pub fn prefer_recovery(&self, on: bool) -> Result<()> {
        self.with_vault(
            |vault| match vault.recovery_api().share()?.is_some() == on {
                true => Ok(()),
                false => vault.recovery_api().prefer(on),
            },
        )
    }

    /// Proves the account's address, locked or not.
    pub async fn verify_email(&self, code: EmailCode) -> Result<()> {
        match self.client() {
            Ok(client) => Ok(client.account_api().verify_email(code).await?),
            Err(_) => Ok(self.home().verify_email(code).await?),
        }
    }

    /// Has the code mailed again, locked or not.
    pub async fn resend_verification(&self) -> Result<()> {
        match self.client() {
            Ok(client) => Ok(client.account_api().resend_verification().await?),
            Err(_) => Ok(self.home().resend_verification().await?),
        }
    }
}
