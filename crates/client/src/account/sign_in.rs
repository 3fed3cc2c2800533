//! Joining an account on this device, whatever vault the device has already.

use superid_protocol::account::{Address, SignIn, SignedIn};
use superid_protocol::{AccountId, Email, KdfSettings, routes};
use superid_vault::{DeviceKey, Identity, Link, MasterPassword, PasswordKeys, VaultKeys};

use crate::account::sign_up::describe;
use crate::api::AccountApi;
use crate::enrolment::attempt::EnrolmentAttempt;
use crate::handle::blocking;
use crate::http::transport::{Call, Transport};
use crate::{Client, Error, ErrorCode, Home, Result, ServerUrl};

impl Home {
    /// Joins an account. The items come with the first sync.
    ///
    /// A vault that is here and belongs to that account need not open with `password`: its unsynced
    /// changes are taken along. If a reset to an empty vault has left no key for it, it is set
    /// aside, for [`EarlierVaultApi::merge`](crate::api::EarlierVaultApi::merge). For a local
    /// vault, see [`AccountApi::sign_in`].
    pub async fn sign_in(
        &self,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<Client> {
        let Some(mut vault) = self.open_if_any()? else {
            let store = |identity| self.settle(identity);
            return self.enrol((server, email, password), store).await;
        };
        let contact = vault.contact()?;
        let contact = contact.ok_or(superid_vault::Error::VaultExists)?;
        if contact.server != server.to_string() {
            return Err(Error::AlreadyLinked);
        }
        // On a full disk, only one connection at a time can have the file.
        drop(vault);
        match self.unlock_online(password).await {
            Ok(client) => {
                return client
                    .account_api()
                    .sign_in(server, email, password)
                    .await
                    .map(|()| client);
            }
            Err(Error::SignedOut) => {}
            Err(error) => return Err(error),
        }
        let store = |identity| {
            expect_account(&identity, Some(contact.account))?;
            blocking(|| self.adopt(identity))
        };
        self.enrol((server, email, password), store).await
    }

    /// Puts this home under `identity`, with all that its vault holds if those keys open it.
    pub(crate) fn adopt(&self, identity: Identity) -> Result<Client> {
        let Some(mut vault) = self.open_if_any()? else {
            return self.settle(identity);
        };
        if !vault.is_related(&identity.keys)? {
            vault.set_aside()?;
            return self.settle(identity);
        }
        let client = Client::new(self.clone(), vault.unlock_with_related(&identity.keys)?);
        client.move_into(identity)?;
        Ok(client)
    }

    /// Proves the password to the server, enrols a new device, opens the account's header, and has
    /// `store` write all of that down.
    async fn enrol<T>(
        &self,
        (server, email, password): (&ServerUrl, &Email, &MasterPassword),
        store: impl FnOnce(Identity) -> Result<T>,
    ) -> Result<T> {
        let transport = self.transport(server)?;
        let kdf = kdf_settings_at(&transport, email).await?;
        let keys = blocking(|| PasswordKeys::derive(password, &kdf))?;
        let mut attempt = EnrolmentAttempt::begin(self)?;
        let mut answer = self
            .join(&transport, email, &keys, attempt.device(&keys))
            .await;
        if answer
            .as_ref()
            .is_err_and(|error| error.code() == ErrorCode::UnknownDevice)
        {
            // The device of the earlier attempt has been removed since.
            attempt.abandon();
            attempt = EnrolmentAttempt::begin(self)?;
            answer = self
                .join(&transport, email, &keys, attempt.device(&keys))
                .await;
        }
        let outcome = answer.and_then(|it| store(it).map_err(Error::after_server_agreed));
        attempt.end(outcome)
    }

    async fn join(
        &self,
        transport: &Transport,
        email: &Email,
        keys: &PasswordKeys,
        device: DeviceKey,
    ) -> Result<Identity> {
        let sign_in = SignIn {
            email: email.clone(),
            auth_key: keys.auth_proof(),
            device: describe(self, &device)?,
            second_step: self.second_step.clone(),
        };
        let joined: SignedIn = transport
            .call(&Call::post(routes::DEVICES, &sign_in), None)
            .await?;
        let link = Link::new(transport.server().to_string(), joined.account);
        Ok(Identity::linked(
            VaultKeys::open(joined.header, keys)?,
            device,
            link,
        ))
    }
}

/// How to stretch the master password of the account at `email`.
pub(crate) async fn kdf_settings_at(transport: &Transport, email: &Email) -> Result<KdfSettings> {
    let address = Address {
        email: email.clone(),
    };
    transport
        .call(&Call::post(routes::KDF_SETTINGS, &address), None)
        .await
}

/// A vault that has an account joins no other.
fn expect_account(identity: &Identity, own: Option<AccountId>) -> Result<()> {
    let joined = identity.link.as_ref().map(|link| link.account.id);
    let is_own = own.is_none() || own == joined;
    is_own.then_some(()).ok_or(Error::AlreadyLinked)
}

impl AccountApi<'_> {
    /// Joins an account and takes this vault's items along. From then on the vault opens with
    /// `password`, the account's, and with the account's recovery kit: a local vault's kit ends.
    ///
    /// A vault that is already in that account is enrolled again only if it has been signed out.
    pub async fn sign_in(
        self,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<()> {
        self.sign_in_from(self.client.home(), server, email, password)
            .await
    }

    /// The same with what `home` says of a second factor.
    pub async fn sign_in_from(
        self,
        home: &Home,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<()> {
        let linked = self.client.enrolment().link_if_any()?;
        if let Some(link) = &linked {
            if link.server != server.to_string() {
                return Err(Error::AlreadyLinked);
            }
            if self.is_enrolled(password).await? {
                let is_same = self.client.enrolment().link()?.account.email.as_ref() == Some(email);
                return is_same.then_some(()).ok_or(Error::AlreadyLinked);
            }
        }
        let _turn = self.client.private().replica.take_turn().await;
        let store = |identity| {
            expect_account(&identity, linked.map(|link| link.account.id))?;
            self.client.move_into(identity)
        };
        home.enrol((server, email, password), store).await
    }

    /// Whether the server still has this device, which is given `password` if it is asked for one.
    async fn is_enrolled(self, password: &MasterPassword) -> Result<bool> {
        match self.client.sync_api().run().await.map(drop) {
            Err(error) if error.code() == ErrorCode::UnknownDevice => Ok(false),
            Err(error)
                if matches!(
                    error.code(),
                    ErrorCode::PasswordChanged | ErrorCode::KitReplaced
                ) =>
            {
                self.client
                    .password_api()
                    .enter_new(password)
                    .await
                    .map(|()| true)
            }
            outcome => outcome.map(|()| true),
        }
    }
}

impl Client {
    fn move_into(&self, identity: Identity) -> Result<()> {
        self.with_vault(|vault| {
            vault.move_into(identity)?;
            vault.recovery_api().prefer(self.home().device_recovery)
        })
    }
}
