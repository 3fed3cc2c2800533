//! The folder that holds a vault, and the ways from there to an unlocked one.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use directories::BaseDirs;
use superid_protocol::factors::SecondStep;
use superid_protocol::{Name, Sources};
use superid_vault::{
    Identity, KeyStore, LinkState, LockedVault, MasterPassword, Platform, UnlockTicket, Vault,
};

use crate::http::transport::{Transport, Trust};
use crate::{Client, Error, Result, ServerUrl};

/// Where a device keeps its vault, and what it runs on.
#[derive(Clone)]
pub struct Home {
    folder: PathBuf,
    trust: Trust,
    device_name: Option<Name>,
    pub(crate) device_recovery: bool,
    pub(crate) second_step: Option<SecondStep>,
    platform: Platform,
}

impl Home {
    /// The home in `folder`, which is made when a vault is.
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self {
            folder: folder.into(),
            trust: Trust::default(),
            device_name: None,
            device_recovery: true,
            second_step: None,
            platform: Sources::system().into(),
        }
    }

    /// The home that the app and the CLI share: `SUPERID_HOME`, or `superid` in the platform's
    /// local data folder. `SUPERID_CA_FILE` names a private CA.
    pub fn from_environment() -> Result<Self> {
        let path = |name| {
            env::var_os(name)
                .filter(|value| !value.is_empty())
                .map(PathBuf::from)
        };
        let standard = || Some(BaseDirs::new()?.data_local_dir().join("superid"));
        let folder = path("SUPERID_HOME")
            .or_else(standard)
            .ok_or(Error::NoHome)?;
        let mut home = Self::at(folder);
        home.trust.ca_file = path("SUPERID_CA_FILE");
        Ok(home)
    }

    /// Also trusts the PEM certificates in `path`.
    pub fn with_ca_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.trust.ca_file = Some(path.into());
        self
    }

    /// Trusts Mozilla's root certificates, which are compiled in, instead of the system's. On
    /// Android that is always so.
    pub fn with_bundled_roots(mut self) -> Self {
        self.trust.bundled_roots = true;
        self
    }

    /// Keeps this device's half of a recovery under the screen lock.
    pub fn with_key_store(mut self, key_store: Arc<dyn KeyStore>) -> Self {
        self.platform.key_store = Some(key_store);
        self
    }

    /// Enrols under this name instead of the machine's.
    pub fn with_device_name(mut self, name: Name) -> Self {
        self.device_name = Some(name);
        self
    }

    /// Whether a device that joins an account from here can later reset the master password with a
    /// mailed code. It can, unless told otherwise.
    pub fn with_device_recovery(mut self, on: bool) -> Self {
        self.device_recovery = on;
        self
    }

    /// Gives this when it joins an account, or resets its password. An account with a second factor
    /// refuses with `SecondFactorNeeded` until the step has a code, or another device has approved it.
    pub fn with_second_step(mut self, step: SecondStep) -> Self {
        self.second_step = Some(step);
        self
    }

    /// Uses this clock and random source instead of the system's.
    pub fn with_sources(mut self, sources: Sources) -> Self {
        self.platform.sources = sources;
        self
    }

    /// The folder.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The clock and the random source.
    pub fn sources(&self) -> &Sources {
        &self.platform.sources
    }

    /// The state of the vault, read without its password; none if there is no vault.
    pub fn state(&self) -> Result<Option<LinkState>> {
        let vault = self.open_if_any()?;
        Ok(vault.map(|mut vault| vault.standing()).transpose()?)
    }

    /// Makes a local vault with no account. Blocks while the KDF runs.
    pub fn create(&self, password: &MasterPassword) -> Result<Client> {
        self.expect_no_vault()?;
        self.settle(Identity::generate(password, &*self.sources().random)?)
    }

    /// Unlocks the vault, with no network. Blocks while the KDF runs.
    pub fn unlock(&self, password: &MasterPassword) -> Result<Client> {
        Ok(Client::new(self.clone(), self.open()?.unlock(password)?))
    }

    /// Unlocks with a ticket that the master password earned earlier.
    pub fn unlock_with_ticket(&self, ticket: &UnlockTicket) -> Result<Client> {
        let vault = self.open()?.unlock_with_ticket(ticket)?;
        Ok(Client::new(self.clone(), vault))
    }

    /// Moves a vault that does not open to a file beside it, and gives that file's path. The home is
    /// then free for a new vault or a sign-in, and [merging](crate::api::EarlierVaultApi::merge)
    /// brings the items back. An account still lists the device.
    pub fn set_aside(&self) -> Result<PathBuf> {
        let path = self.vault_path();
        let before = LockedVault::kept_beside(&path)?;
        match self.open() {
            Err(superid_vault::Error::DamagedFile) => {
                LockedVault::set_aside_damaged(&path, self.sources())?;
            }
            opened => opened?.set_aside()?,
        }
        let mut kept = LockedVault::kept_beside(&path)?.into_iter();
        let kept = kept.find(|copy| !before.contains(copy));
        Ok(kept.ok_or(superid_vault::Error::NoVault)?)
    }

    /// An HTTP client with this home's certificates, for the keyring. It follows no redirect.
    #[doc(hidden)]
    pub fn http_client(&self, uses_tls: bool, is_loopback: bool) -> Result<reqwest::ClientBuilder> {
        self.trust.builder(uses_tls, is_loopback)
    }

    pub(crate) fn transport(&self, server: &ServerUrl) -> Result<Transport> {
        Transport::new(server.clone(), &self.trust)
    }

    pub(crate) fn device_name(&self) -> Result<Name> {
        let machine = || gethostname::gethostname().to_str()?.parse().ok();
        match self.device_name.clone().or_else(machine) {
            Some(name) => Ok(name),
            None => Ok(env::consts::OS.parse()?),
        }
    }

    pub(crate) fn vault_path(&self) -> PathBuf {
        self.folder.join("vault.db")
    }

    pub(crate) fn open(&self) -> superid_vault::Result<LockedVault> {
        LockedVault::open(&self.vault_path(), self.platform.clone())
    }

    pub(crate) fn open_if_any(&self) -> Result<Option<LockedVault>> {
        match self.open() {
            Err(superid_vault::Error::NoVault) => Ok(None),
            opened => Ok(Some(opened?)),
        }
    }

    pub(crate) fn expect_no_vault(&self) -> Result<()> {
        match self.state()? {
            Some(_) => Err(superid_vault::Error::VaultExists.into()),
            None => Ok(()),
        }
    }

    pub(crate) fn settle(&self, identity: Identity) -> Result<Client> {
        let has_account = identity.link.is_some();
        let mut vault = Vault::create(&self.vault_path(), identity, self.platform.clone())?;
        vault
            .recovery_api()
            .prefer(has_account && self.device_recovery)?;
        Ok(Client::new(self.clone(), vault))
    }
}
