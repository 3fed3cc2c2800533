//! A vault, locked and unlocked. Only the unlocked one has items.

pub(crate) mod attachments;
pub(crate) mod blobs;
pub(crate) mod categories;
pub(crate) mod enrolment;
pub(crate) mod header;
pub(crate) mod history;
pub(crate) mod items;
mod locked;
mod moving;
pub(crate) mod recovery;
pub(crate) mod sync;
mod transaction;
pub(crate) mod transfer;
pub(crate) mod trash;
pub(crate) mod uses;

use std::path::Path;

use superid_protocol::SignedHeader;
use zeroize::Zeroizing;

pub use blobs::WantedBlobs;
pub use header::Reconciled;
pub use items::listing::{Revision, WriteMark};
pub use locked::LockedVault;
pub use sync::{Exchange, Notice, Progress};
use transaction::{Transaction, setting};
pub use transfer::MergeReport;
pub use transfer::import::{Imported, Undone};
pub use uses::Use;

use crate::index::Index;
use crate::store::{Store, Tables};
use crate::{Error, Identity, Platform, Result, VaultKeys};

/// An unlocked vault. Dropping it wipes its keys and its index.
///
/// Each method is one transaction, and sees what other processes have written to the same file.
pub struct Vault {
    file: LockedVault,
    keys: VaultKeys,
    /// A successor that the server has yet to confirm.
    proposal: Option<VaultKeys>,
    index: Index,
    /// What a search found before there was an index.
    first_search: Option<Index>,
    /// The last revision that the index has taken in.
    indexed: Revision,
}

impl Vault {
    /// Makes an empty vault at `path`, readable by its owner only.
    pub fn create(path: &Path, identity: Identity, platform: impl Into<Platform>) -> Result<Self> {
        let platform = platform.into();
        let store = Store::create(path, |tables| {
            Transaction::new(tables, &identity.keys, &platform)
                .put_identity(&identity.device, identity.link.as_ref())
        })?;
        let file = LockedVault {
            path: path.to_owned(),
            store,
            platform,
        };
        Ok(file.with_keys(identity.keys))
    }

    /// The header, as it is stored and sent.
    pub fn header(&self) -> &SignedHeader {
        self.keys.header()
    }

    /// Keeps, sealed and on this device alone, what the user was typing when the vault had to lock.
    pub fn park(&mut self, unsaved: &[u8]) -> Result<()> {
        self.write(|vault| vault.put_sealed(setting::PARKED, unsaved))
    }

    /// Gives back what was parked, once.
    pub fn unpark(&mut self) -> Result<Option<Zeroizing<Vec<u8>>>> {
        let parked = self.read(|vault| vault.sealed(setting::PARKED))?;
        if parked.is_some() {
            self.write(|vault| vault.tables.delete_setting(setting::PARKED))?;
        }
        Ok(parked)
    }

    fn read<T>(&mut self, work: impl FnOnce(&Transaction<'_>) -> Result<T>) -> Result<T> {
        let tables = self.file.store.read()?;
        follow_header(&tables, &mut self.keys, &mut self.proposal)?;
        work(&Transaction::new(&tables, &self.keys, &self.file.platform))
    }

    fn write<T>(&mut self, work: impl FnOnce(&Transaction<'_>) -> Result<T>) -> Result<T> {
        let tables = self.file.store.write()?;
        follow_header(&tables, &mut self.keys, &mut self.proposal)?;
        let result = work(&Transaction::new(&tables, &self.keys, &self.file.platform))?;
        tables.commit()?;
        Ok(result)
    }
}

/// Keeps up with a header that another process has installed, unless it is under another password
/// or key: then this process must unlock again, and nobody could open what it wrote before that.
fn follow_header(
    tables: &Tables<'_>,
    keys: &mut VaultKeys,
    proposal: &mut Option<VaultKeys>,
) -> Result<()> {
    let stored: SignedHeader = tables.plain(setting::HEADER)?.ok_or(Error::KeyChanged)?;
    if stored == *keys.header() {
        return Ok(());
    }
    let auth_hash = stored.read()?.auth_hash;
    let known =
        (proposal.iter().chain([&*keys])).find(|known| known.content().auth_hash == auth_hash);
    *keys = known
        .and_then(|known| known.open_related(stored).ok())
        .ok_or(Error::KeyChanged)?;
    *proposal = None;
    Ok(())
}
