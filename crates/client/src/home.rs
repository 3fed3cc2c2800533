//! The folder that holds a vault, and the ways from there to an unlocked one.

use std::env;
use std::path::{Path, PathBuf};

use directories::BaseDirs;
use superid_protocol::{Name, Sources};
use superid_vault::{Identity, LockedVault, MasterPassword, Standing, Vault};

use crate::account::register;
use crate::client::blocking;
use crate::transport::Transport;
use crate::{Client, Error, Result, ServerUrl, SignUpForm};

/// Where a device keeps its vault, and what it runs on.
#[derive(Clone)]
pub struct Home {
    folder: PathBuf,
    ca_file: Option<PathBuf>,
    device_name: Option<Name>,
    pub(crate) device_recovery: bool,
    sources: Sources,
}

impl Home {
    /// The home in `folder`, which is made when a vault is.
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self {
            folder: folder.into(),
            ca_file: None,
            device_name: None,
            device_recovery: true,
            sources: Sources::system(),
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
        Ok(Self {
            ca_file: path("SUPERID_CA_FILE"),
            ..Self::at(folder)
        })
    }

    /// Also trusts the PEM certificates in `path`.
    pub fn with_ca_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.ca_file = Some(path.into());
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

    /// Uses this clock and random source instead of the system's.
    pub fn with_sources(mut self, sources: Sources) -> Self {
        self.sources = sources;
        self
    }

    /// The folder.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The clock and the random source.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// The standing of the vault, read without its password; none if there is no vault.
    pub fn state(&self) -> Result<Option<Standing>> {
        let vault = self.open_if_any()?;
        Ok(vault.map(|mut vault| vault.standing()).transpose()?)
    }

    /// Makes a local vault with no account. Blocks while the KDF runs.
    pub fn create(&self, password: &MasterPassword) -> Result<Client> {
        self.expect_no_vault()?;
        self.settle(Identity::generate(password, &*self.sources.random)?)
    }

    /// Unlocks the vault, with no network. Blocks while the KDF runs.
    pub fn unlock(&self, password: &MasterPassword) -> Result<Client> {
        Ok(Client::new(self.clone(), self.open()?.unlock(password)?))
    }

    /// Makes an account and its vault. Nothing is written unless the server agrees.
    pub async fn sign_up(&self, form: &SignUpForm, password: &MasterPassword) -> Result<Client> {
        self.expect_no_vault()?;
        let mut identity = blocking(|| Identity::generate(password, &*self.sources.random))?;
        identity.link = Some(register(self, form, identity.keys.header(), &identity.device).await?);
        self.settle(identity)
    }

    pub(crate) fn transport(&self, server: &ServerUrl) -> Result<Transport> {
        Transport::new(server.clone(), self.ca_file.as_deref())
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
        LockedVault::open(&self.vault_path(), self.sources.clone())
    }

    pub(crate) fn open_if_any(&self) -> Result<Option<LockedVault>> {
        match self.open() {
            Err(superid_vault::Error::NoVault) => Ok(None),
            opened => Ok(Some(opened?)),
        }
    }

    fn expect_no_vault(&self) -> Result<()> {
        match self.state()? {
            Some(_) => Err(superid_vault::Error::VaultExists.into()),
            None => Ok(()),
        }
    }

    pub(crate) fn settle(&self, identity: Identity) -> Result<Client> {
        let has_account = identity.link.is_some();
        let mut vault = Vault::create(&self.vault_path(), identity, self.sources.clone())?;
        vault.set_recovery(has_account && self.device_recovery)?;
        Ok(Client::new(self.clone(), vault))
    }
}
