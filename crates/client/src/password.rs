//! Changing the master password, and following a change that was made on another device.

use superid_protocol::account::SignedIn;
use superid_protocol::devices::{PasswordProof, WhichDevice};
use superid_protocol::{DeviceId, EntryId, KdfSettings, ProblemCode, routes};
use superid_vault::Error::WrongPassword;
use superid_vault::{ChangeScope, MasterPassword, PasswordKeys, VaultKeys};

use crate::handle::blocking;
use crate::http::transport::{Call, Transport};
use crate::{Client, Error, Home, Result};

/// The master password.
///
/// [`Client::password_api`] gives it.
#[derive(Clone, Copy)]
pub struct PasswordApi<'a> {
    pub(crate) client: &'a Client,
}

impl PasswordApi<'_> {
    /// Gives the vault a new master password. With an account that needs the server; sync afterwards,
    /// which after [`ChangeScope::RotateKey`] sends every record again under the new key.
    ///
    /// Interrupted at any point, the vault opens with the old password or the new one.
    pub async fn change(self, new: &MasterPassword, scope: ChangeScope) -> Result<()> {
        self.change_keeping(new, scope, &[]).await
    }

    /// The same. A change that signs the other devices out also ends the account's
    /// [`credentials`](crate::api::AccessApi::credentials), but for those that are `kept`.
    pub async fn change_keeping(
        self,
        new: &MasterPassword,
        scope: ChangeScope,
        kept: &[EntryId],
    ) -> Result<()> {
        let new = blocking(|| PasswordKeys::choose(new, &*self.client.home().sources().random))?;
        self.client
            .private()
            .change_header(|keys, random| {
                let next = keys.with_password(&new, scope, random)?;
                match scope {
                    ChangeScope::Password => Ok(next),
                    ChangeScope::SignOut | ChangeScope::RotateKey => next.keeping(kept),
                }
            })
            .await
    }

    /// Goes on after a sync has said that the master password was changed on another device. From
    /// then on the vault opens with `password`. Unsynced changes stay.
    pub async fn enter_new(self, password: &MasterPassword) -> Result<()> {
        let _turn = self.client.private().replica.take_turn().await;
        let enrolment = self.client.enrolment();
        let transport = enrolment.transport(&enrolment.link()?)?;
        let device = enrolment.device_key()?.id();
        let kdf = kdf_settings(&transport, device).await?;
        let keys = prove(&transport, device, password, &kdf).await?;
        self.client
            .with_vault(|vault| vault.header_api().take(keys))
            .map(drop)
    }
}

impl Home {
    /// Unlocks like [`Self::unlock`], and also with a password that was set on another device.
    ///
    /// A password that does not open this copy is put to the server only if that has a newer one.
    /// A server that cannot be asked leaves it simply wrong.
    pub async fn unlock_online(&self, password: &MasterPassword) -> Result<Client> {
        match blocking(|| self.unlock(password)) {
            Err(Error::Vault(WrongPassword)) => {}
            outcome => return outcome,
        }
        let mut vault = self.open()?;
        let contact = vault.contact()?.ok_or(WrongPassword)?;
        let transport = self.transport(&contact.server.parse()?)?;
        let kdf = match kdf_settings(&transport, contact.device).await {
            Ok(kdf) if kdf != vault.kdf()? => kdf,
            Err(error) if error.problem() == Some(ProblemCode::UnknownDevice) => {
                return Err(Error::SignedOut);
            }
            _ => return Err(WrongPassword.into()),
        };
        let keys = prove(&transport, contact.device, password, &kdf).await?;
        if !vault.is_related(&keys)? {
            return Err(Error::SignedOut);
        }
        let mut vault = vault.unlock_with_related(&keys)?;
        // A restored server's older password opens nothing that a later one has closed.
        if !blocking(|| vault.header_api().take(keys))? {
            return Err(WrongPassword.into());
        }
        Ok(Client::new(self.clone(), vault))
    }
}

async fn kdf_settings(transport: &Transport, device_id: DeviceId) -> Result<KdfSettings> {
    let call = Call::post(routes::DEVICE_KDF, &WhichDevice { device_id });
    transport.call(&call, None).await
}

async fn prove(
    transport: &Transport,
    device_id: DeviceId,
    password: &MasterPassword,
    kdf: &KdfSettings,
) -> Result<VaultKeys> {
    let keys = blocking(|| PasswordKeys::derive(password, kdf))?;
    let proof = PasswordProof {
        device_id,
        auth_key: keys.auth_proof(),
    };
    let call = Call::post(routes::DEVICE_PASSWORD, &proof);
    match transport.call::<SignedIn>(&call, None).await {
        Err(error) if error.problem() == Some(ProblemCode::WrongCredentials) => {
            Err(WrongPassword.into())
        }
        answer => Ok(VaultKeys::open(answer?.header, &keys)?),
    }
}
