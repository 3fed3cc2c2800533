//! Resetting a forgotten master password. The server cannot decrypt, so the vault key comes from
//! this device, from the recovery kit, or from nowhere.

use superid_protocol::account::{Account, Address};
use superid_protocol::recovery::{
    Credentials, FinishReset, HeaderRequest, OpenReset, ResetCode, ResetOffer,
};
use superid_protocol::{Email, EmailCode, EntryId, ProblemCode, routes};
use superid_vault::Error::{NoDeviceRecovery, NoKit};
use superid_vault::{
    ChangeScope, Contact, Identity, Link, MasterPassword, PasswordKeys, RecoveryKit, VaultKey,
    VaultKeys,
};

use crate::account::sign_up::describe;
use crate::enrolment::attempt::EnrolmentAttempt;
use crate::handle::blocking;
use crate::http::transport::Call;
use crate::{Client, Error, Home, Result, ServerUrl};

/// Where a reset gets the vault key.
pub enum ResetMethod {
    /// From this device's secret and the share that it left with the server.
    ThisDevice,
    /// From the recovery kit.
    Kit(RecoveryKit),
    /// From nowhere. The account goes on with an empty vault, and the old one is kept.
    Empty,
}

/// An account whose reset code has been mailed, and that code.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reset {
    /// The account's server.
    pub server: ServerUrl,
    /// Its address.
    pub email: Email,
    /// The code.
    pub code: EmailCode,
    /// The passkeys and API keys that are to outlive the reset. At first, none.
    pub kept: Vec<EntryId>,
}

impl Reset {
    /// A reset to finish.
    pub fn new(server: ServerUrl, email: Email, code: EmailCode) -> Self {
        Self {
            server,
            email,
            code,
            kept: Vec::new(),
        }
    }

    fn proof(&self, home: &Home) -> ResetCode {
        ResetCode {
            email: self.email.clone(),
            code: self.code.clone(),
            second_step: home.second_step.clone(),
        }
    }
}

/// What the locked vault on this device offers someone who has forgotten its password.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct RecoveryOptions {
    /// Its server, if it has an account.
    pub server: Option<ServerUrl>,
    /// Whether this device's recovery is on.
    pub this_device: bool,
    /// Whether it knows of a recovery kit.
    pub kit: bool,
}

impl Home {
    /// Read without the password.
    pub fn ways_in(&self) -> Result<RecoveryOptions> {
        let Some(mut vault) = self.open_if_any()? else {
            return Ok(RecoveryOptions::default());
        };
        Ok(RecoveryOptions {
            server: vault
                .contact()?
                .map(|contact| contact.server.parse())
                .transpose()?,
            this_device: vault.has_recovery()?,
            kit: vault.has_kit()?,
        })
    }

    /// Has a reset code mailed, if `email` is an account's verified address. The server does not say.
    pub async fn request_reset(&self, server: &ServerUrl, email: Email) -> Result<()> {
        let call = Call::post(routes::RESETS, &Address { email });
        self.transport(server)?.call(&call, None).await
    }

    /// The account's passkeys and API keys, from which to choose [`Reset::kept`]. This takes the
    /// same proof as [`Self::finish_reset`], and does not spend the code.
    pub async fn credentials_before_reset(&self, reset: &Reset) -> Result<Credentials> {
        let call = Call::post(routes::RESET_CREDENTIALS, &reset.proof(self));
        match self.transport(&reset.server)?.call(&call, None).await {
            // A server of the first release ends none.
            Err(error) if error.problem() == Some(ProblemCode::NotFound) => {
                Ok(Credentials::default())
            }
            answer => answer,
        }
    }

    /// Sets a new master password, signs out every other device, and ends the passkeys and API keys
    /// that are not kept. Sync afterwards.
    ///
    /// A vault here keeps its unsynced changes. One that the new keys do not open is set aside, for
    /// [`EarlierVaultApi::merge`](crate::api::EarlierVaultApi::merge). The code is spent only by a
    /// reset that succeeds.
    pub async fn finish_reset(
        &self,
        reset: &Reset,
        way: &ResetMethod,
        password: &MasterPassword,
    ) -> Result<Client> {
        let (transport, random) = (self.transport(&reset.server)?, &*self.sources().random);
        let proof = reset.proof(self);
        let contact = self.contact_at(&reset.server)?;
        let open = OpenReset {
            reset: proof.clone(),
            device_id: contact
                .as_ref()
                .filter(|_| matches!(way, ResetMethod::ThisDevice))
                .map(|contact| contact.device),
        };
        let offer: ResetOffer = transport
            .call(&Call::post(routes::RESET_OFFER, &open), None)
            .await?;
        if contact.is_some_and(|contact| contact.account != offer.account.id) {
            return Err(Error::AlreadyLinked);
        }

        let key = self.vault_key(way, &offer)?;
        let password = blocking(|| PasswordKeys::choose(password, random))?;
        let keys = match key {
            None => VaultKeys::replacement(&password, offer.password_number, random)?,
            Some(key) => {
                let request = HeaderRequest {
                    reset: proof.clone(),
                    possession: key.prove_possession(offer.vault_id),
                };
                let call = Call::post(routes::RESET_HEADER, &request);
                let header = transport.call(&call, None).await?;
                VaultKeys::recover(header, key)?.with_password(
                    &password,
                    ChangeScope::SignOut,
                    random,
                )?
            }
        };

        let keys = keys.keeping(&reset.kept)?;

        let attempt = EnrolmentAttempt::begin(self)?;
        let finished = async {
            let device = attempt.device(&password);
            let finish = FinishReset {
                reset: proof,
                header: keys.header().clone(),
                device: describe(self, &device)?,
            };
            let call = Call::post(routes::RESET_FINISH, &finish);
            let account: Account = match transport.call(&call, None).await {
                Err(Error::Unreachable(cause)) => return Err(Error::ResetUnconfirmed(cause)),
                answer => answer?,
            };
            let link = Link::new(reset.server.to_string(), account);
            let identity = Identity::linked(keys, device, link);
            blocking(|| self.adopt(identity)).map_err(Error::after_server_agreed)
        };
        let outcome = finished.await;
        attempt.end(outcome)
    }

    /// Opens this device's copy with the recovery kit and gives it a new master password, with no
    /// server and no code. Blocks while the KDF runs.
    ///
    /// If there is an account, the next sync resets it too, provided that this device is still signed
    /// in and the account has neither a later password nor a later kit. Until then
    /// [`Status::unsent_reset`](crate::Status::unsent_reset) is true.
    pub fn reset_offline(&self, kit: &RecoveryKit, password: &MasterPassword) -> Result<Client> {
        let random = &*self.sources().random;
        let mut vault = self.open()?.unlock_with_kit(kit)?;
        let password = PasswordKeys::choose(password, random)?;
        let keys =
            vault
                .header_api()
                .keys()?
                .with_password(&password, ChangeScope::SignOut, random)?;
        vault.header_api().change(keys)?;
        Ok(Client::new(self.clone(), vault))
    }

    /// A vault here that belongs to another server is not to be touched.
    fn contact_at(&self, server: &ServerUrl) -> Result<Option<Contact>> {
        let contact = self.open_if_any()?.map(|mut vault| vault.contact());
        match contact.transpose()?.flatten() {
            Some(contact) if contact.server != server.to_string() => Err(Error::AlreadyLinked),
            contact => Ok(contact),
        }
    }

    fn vault_key(&self, way: &ResetMethod, offer: &ResetOffer) -> Result<Option<VaultKey>> {
        Ok(match way {
            ResetMethod::ThisDevice => {
                let share = offer.share.as_ref().ok_or(NoDeviceRecovery)?;
                Some(self.open()?.recover_key(share)?)
            }
            ResetMethod::Kit(kit) => {
                Some(kit.open(offer.vault_id, offer.kit.as_ref().ok_or(NoKit)?)?)
            }
            ResetMethod::Empty => None,
        })
    }
}
