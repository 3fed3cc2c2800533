//! A vault, locked and unlocked. Only the unlocked one has items.

mod categories;
mod items;
mod listing;
mod moving;
mod receiving;
mod replica;
mod transaction;

use std::path::{Path, PathBuf};

use superid_protocol::{SignedHeader, Sources};

pub use listing::Revision;
pub use replica::{Exchange, Notice, Progress};
use transaction::{Transaction, setting};

use crate::index::Index;
use crate::store::Store;
use crate::{
    DeviceKey, Error, Identity, Link, MasterPassword, PasswordKeys, Result, Standing, VaultKeys,
};

/// A vault's file, open but unreadable.
pub struct LockedVault {
    path: PathBuf,
    store: Store,
    sources: Sources,
}

impl LockedVault {
    /// Opens the file at `path`.
    pub fn open(path: &Path, sources: Sources) -> Result<Self> {
        Ok(Self {
            path: path.to_owned(),
            store: Store::open(path)?,
            sources,
        })
    }

    /// Whether the vault has an account, and whether its address is verified.
    pub fn standing(&mut self) -> Result<Standing> {
        let standing = self.store.read()?.plain(setting::STANDING)?;
        Ok(standing.unwrap_or(Standing::Local))
    }

    /// Runs the KDF and opens the vault key. No record is read until one is asked for.
    pub fn unlock(mut self, password: &MasterPassword) -> Result<Vault> {
        let header: Option<SignedHeader> = self.store.read()?.plain(setting::HEADER)?;
        let header = header.ok_or(Error::DamagedFile)?;
        let keys = PasswordKeys::derive(password, &header.read()?.kdf)?;
        Ok(self.with_keys(VaultKeys::open(header, &keys)?))
    }

    fn with_keys(self, keys: VaultKeys) -> Vault {
        Vault {
            file: self,
            keys,
            index: Index::default(),
            indexed: Revision::default(),
        }
    }
}

/// An unlocked vault. Dropping it wipes its keys and its index.
///
/// Each method is one transaction, and sees what other processes have written to the same file.
pub struct Vault {
    file: LockedVault,
    keys: VaultKeys,
    index: Index,
    /// The last revision that the index has taken in.
    indexed: Revision,
}

impl Vault {
    /// Makes an empty vault at `path`, readable by its owner only.
    pub fn create(path: &Path, identity: Identity, sources: Sources) -> Result<Self> {
        let store = Store::create(path, |tables| {
            Transaction::new(tables, &identity.keys, &sources)
                .put_identity(&identity.device, identity.link.as_ref())
        })?;
        let file = LockedVault {
            path: path.to_owned(),
            store,
            sources,
        };
        Ok(file.with_keys(identity.keys))
    }

    /// The header, as it is stored and sent.
    pub fn header(&self) -> &SignedHeader {
        self.keys.header()
    }

    /// This installation's key.
    pub fn device_key(&mut self) -> Result<DeviceKey> {
        self.read(|vault| vault.device_key())
    }

    /// The account that this vault is linked to, if any.
    pub fn link(&mut self) -> Result<Option<Link>> {
        self.read(|vault| vault.link())
    }

    /// Links a local vault to the account that was just made for it.
    pub fn set_link(&mut self, link: &Link) -> Result<()> {
        self.write(|vault| vault.put_link(Some(link)))
    }

    /// Changes the link, if there is one.
    pub fn update_link(&mut self, change: impl FnOnce(&mut Link)) -> Result<()> {
        self.write(|vault| {
            let mut link = vault.link()?;
            link.as_mut().map(change);
            vault.put_link(link.as_ref())
        })
    }

    fn read<T>(&mut self, work: impl FnOnce(&Transaction<'_>) -> Result<T>) -> Result<T> {
        let tables = self.file.store.read()?;
        work(&Transaction::checked(
            &tables,
            &self.keys,
            &self.file.sources,
        )?)
    }

    fn write<T>(&mut self, work: impl FnOnce(&Transaction<'_>) -> Result<T>) -> Result<T> {
        let tables = self.file.store.write()?;
        let result = work(&Transaction::checked(
            &tables,
            &self.keys,
            &self.file.sources,
        )?)?;
        tables.commit()?;
        Ok(result)
    }
}
