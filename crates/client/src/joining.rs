//! Joining an account on this device, whatever vault the device has already.

use superid_protocol::account::{Address, SignIn, SignedIn};
use superid_protocol::{Email, KdfSettings, routes};
use superid_vault::{DeviceKey, Identity, Link, MasterPassword, PasswordKeys, Vault, VaultKeys};

use crate::account::describe;
use crate::client::blocking;
use crate::transport::Call;
use crate::{Client, Error, ErrorCode, Home, Result, ServerUrl};

impl Home {
    /// Joins an account. The items come with the first sync.
    ///
    /// A vault that is here and belongs to that account need not open with `password`: its unsynced
    /// changes are taken along. If a reset to an empty vault has left no key for it, it is set
    /// aside, for [`Client::merge_earlier_vaults`]. For a local vault, see [`Client::sign_in`].
    pub async fn sign_in(
        &self,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<Client> {
        let Some(mut vault) = self.open_if_any()? else {
            return self.settle(self.enrol(server, email, password).await?);
        };
        let contact = vault.contact()?;
        let contact = contact.ok_or(superid_vault::Error::VaultExists)?;
        if contact.server != server.to_string() {
            return Err(Error::AlreadyLinked);
        }
        match self.unlock_online(password).await {
            Ok(client) => {
                return client
                    .sign_in(server, email, password)
                    .await
                    .map(|()| client);
            }
            Err(Error::SignedOut) => {}
            Err(error) => return Err(error),
        }
        let identity = self.enrol(server, email, password).await?;
        if identity.link.as_ref().map(|link| link.account.id) != Some(contact.account) {
            return Err(Error::AlreadyLinked);
        }
        blocking(|| self.adopt(identity))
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

    /// Proves the password to the server, enrols a new device, and opens the account's header.
    async fn enrol(
        &self,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<Identity> {
        let transport = self.transport(server)?;
        let address = Address {
            email: email.clone(),
        };
        let kdf: KdfSettings = transport
            .call(&Call::post(routes::KDF_SETTINGS, &address), None)
            .await?;
        let keys = blocking(|| PasswordKeys::derive(password, &kdf))?;
        let device = DeviceKey::generate(&*self.sources().random);
        let sign_in = SignIn {
            email: address.email,
            auth_key: keys.auth_proof(),
            device: describe(self, &device)?,
            second_step: self.second_step.clone(),
        };
        let joined: SignedIn = transport
            .call(&Call::post(routes::DEVICES, &sign_in), None)
            .await?;
        let link = Link::new(server.to_string(), joined.account);
        Ok(Identity::linked(
            VaultKeys::open(joined.header, &keys)?,
            device,
            link,
        ))
    }
}

impl Client {
    /// Joins an account and takes this vault's items along. From then on the vault opens with
    /// `password`, the account's.
    ///
    /// A vault that is already in that account is enrolled again only if it has been signed out.
    pub async fn sign_in(
        &self,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<()> {
        self.sign_in_from(self.home(), server, email, password)
            .await
    }

    /// The same with what `home` says of a second factor.
    pub async fn sign_in_from(
        &self,
        home: &Home,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<()> {
        let linked = self.with_vault(Vault::link)?;
        if let Some(link) = &linked {
            if link.server != server.to_string() {
                return Err(Error::AlreadyLinked);
            }
            if self.is_enrolled(password).await? {
                let is_same = self.link()?.account.email.as_ref() == Some(email);
                return is_same.then_some(()).ok_or(Error::AlreadyLinked);
            }
        }
        let identity = home.enrol(server, email, password).await?;
        let joined = identity.link.as_ref().map(|link| link.account.id);
        if linked.is_some_and(|link| Some(link.account.id) != joined) {
            return Err(Error::AlreadyLinked);
        }
        let _turn = self.0.turn.lock().await;
        self.move_into(identity)
    }

    /// Whether the server still has this device, which is given `password` if it is asked for one.
    async fn is_enrolled(&self, password: &MasterPassword) -> Result<bool> {
        match self.sync().await.map(drop) {
            Err(error) if error.code() == ErrorCode::UnknownDevice => Ok(false),
            Err(error) if error.code() == ErrorCode::PasswordChanged => {
                self.give_new_password(password).await.map(|()| true)
            }
            outcome => outcome.map(|()| true),
        }
    }

    fn move_into(&self, identity: Identity) -> Result<()> {
        self.with_vault(|vault| {
            vault.move_into(identity)?;
            vault.prefer_recovery(self.home().device_recovery)
        })
    }
}
