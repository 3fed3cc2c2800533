//! Whole vaults on the move: into an account, into one another, and off the device.

use std::path::PathBuf;
use std::{fs, io};

use superid_protocol::sync::Served;
use superid_protocol::{Envelope, RecordId};

use super::attachments::count_unsent;
use super::transaction::open_record;
use super::{Revision, Transaction, Vault};
use crate::index::Index;
use crate::record::Record;
use crate::{Attachment, Error, Identity, Query, Result, VaultKeys};

const SPARE: &str = "before-sign-in.db";

/// What merging another vault's records did.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Absorbed {
    /// Records that are new here, or changed.
    pub merged: u64,
    /// Records that did not open.
    pub damaged: u64,
}

impl Vault {
    /// Reseals every record under `identity`, in one transaction; the next sync merges them into
    /// the account. The file as it was stays beside the vault until the server has them all.
    pub fn move_into(&mut self, identity: Identity) -> Result<()> {
        // A damaged record has no other copy, so then the old file is not ours to delete.
        self.list(&Query::default())?;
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
        let ours = self.yardstick()?;
        if ours.oldest.succeeds(keys.content()) {
            return self.write(enrol);
        }
        let whole = keys.carrying_over(&ours.known)?;
        self.install(keys, enrol)?;
        (self.index, self.indexed) = (Index::default(), Revision::default());
        whole.map_or(Ok(()), |whole| self.change_header(whole))
    }

    /// Merges in the records of another vault, such as a copy that was set aside, and adds to
    /// `absorbed`.
    pub fn absorb(&mut self, other: &mut Vault, absorbed: &mut Absorbed) -> Result<()> {
        other.read(|other| {
            other.for_each_batch(0..other.tables.latest_revision()?, |rows| {
                let envelopes = rows.iter().map(|row| (row.id, &row.envelope));
                self.absorb_envelopes(other.keys, envelopes, absorbed)
            })
        })
    }

    /// Merges in a page of the vault that `keys` open, and adds to `absorbed`.
    pub fn absorb_page(
        &mut self,
        keys: &VaultKeys,
        page: &[Served],
        absorbed: &mut Absorbed,
    ) -> Result<()> {
        let envelopes = page.iter().map(|served| (served.id, &served.envelope));
        self.absorb_envelopes(keys, envelopes, absorbed)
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

    fn absorb_envelopes<'a>(
        &mut self,
        keys: &VaultKeys,
        envelopes: impl Iterator<Item = (RecordId, &'a Envelope)>,
        absorbed: &mut Absorbed,
    ) -> Result<()> {
        self.write(|vault| {
            for (id, envelope) in envelopes {
                match open_record(keys, id, envelope) {
                    Some(record) if record.deletes_default(id) => {}
                    Some(record) => {
                        if matches!(&record, Record::Content(item) if !Attachment::read_all(item).is_empty()) {
                            vault.note_blob_change()?;
                        }
                        absorbed.merged += u64::from(vault.merge_in(id, record)?);
                    }
                    None => absorbed.damaged += 1,
                }
            }
            Ok(())
        })
    }
}
