//! Whole vaults on the move: into an account, and off the device.

use std::path::PathBuf;
use std::{fs, io};

use super::blobs::count_unsent;
use super::{Revision, Transaction, Vault};
use crate::index::Index;
use crate::{Error, Identity, Query, Result};

const SPARE: &str = "before-sign-in.db";

impl Vault {
    /// Reseals every record under `identity`, in one transaction; the next sync merges them into
    /// the account. The file as it was stays beside the vault until the server has them all.
    pub fn move_into(&mut self, identity: Identity) -> Result<()> {
        // A damaged record has no other copy, so then the old file is not ours to delete.
        self.item_api().list(&Query::default())?;
        let spare = if self.damaged()?.is_empty() {
            self.spare_path()?
        } else {
            self.file.kept_path()
        };
        self.file.store.copy_to(&spare)?;

        let Identity { keys, device, link } = identity;
        let enrol = |vault: &Transaction<'_>| {
            vault.put_device(&device, link.as_ref())?;
            vault.prefer_recovery(false)?;
            vault.forget_server()
        };
        // A restored server may have the older header of this very vault.
        let ours = self.baseline()?;
        if ours.oldest.succeeds(keys.content()) {
            return self.write(enrol);
        }
        let whole = keys.carrying_over(&ours.known)?;
        self.install(keys, enrol)?;
        (self.index, self.indexed) = (Index::default(), Revision::default());
        whole.map_or(Ok(()), |whole| self.header_api().change(whole))
    }

    /// Deletes the vault from this device. Unless `even_if_pending`, a change that has reached no
    /// server prevents that. Any process that has the vault open finds it gone.
    pub fn delete(&mut self, even_if_pending: bool) -> Result<()> {
        self.file
            .store
            .clear(None, |tables| match count_unsent(tables)? {
                pending @ 1.. if !even_if_pending => Err(Error::Unsynced(pending)),
                _ => Ok(()),
            })?;
        self.index = Index::default();
        self.drop_blobs()?;
        Ok(self.drop_spare()?)
    }

    /// Deletes the file that [`Self::move_into`] left.
    pub(super) fn drop_spare(&self) -> io::Result<()> {
        match fs::remove_file(self.file.path.with_extension(SPARE)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            _ => Ok(()),
        }
    }

    /// An earlier spare holds nothing that the vault itself does not.
    fn spare_path(&self) -> io::Result<PathBuf> {
        self.drop_spare()?;
        Ok(self.file.path.with_extension(SPARE))
    }
}
