//! Adding and removing attachments, and knowing which blobs are still wanted.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use superid_protocol::BlobId;

use super::items::fit;
use super::{LockedVault, Transaction, Vault, setting};
use crate::store::Tables;
use crate::{Attachment, Blobs, Error, ItemId, NewBlob, Result};

/// Where the comparison of blobs with the server stands.
#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Ledger {
    /// Counts this device's additions and removals.
    changes: u64,
    /// That count, and the server's mark, when the two last agreed.
    settled_changes: u64,
    settled_mark: u64,
}

/// The blobs that items have, those in the trash too.
#[non_exhaustive]
pub struct WantedBlobs {
    /// The item of each blob, and its number of chunks.
    pub blobs: BTreeMap<BlobId, (ItemId, u32)>,
    /// False while a record does not open: it may have more.
    pub is_complete: bool,
    changes: u64,
}

impl Vault {
    /// Where the content of its attachments is kept.
    pub fn blobs(&self) -> Blobs {
        Blobs::beside(&self.file.path)
    }

    /// Adds what [`Blobs::seal`] made to an item.
    pub fn attach(&mut self, id: ItemId, blob: NewBlob) -> Result<Attachment> {
        let (blobs, attachment) = (self.blobs(), blob.attachment.clone());
        self.write(|vault| {
            vault.change_item(id, |record| {
                attachment.add_to(record, &mut record.pen(vault.sources));
                fit(record)
            })?;
            vault.note_blob_change()?;
            // Under the write lock, so that no sweep finds it before its item names it.
            blobs.keep(blob)
        })?;
        Ok(attachment)
    }

    /// One of an item's attachments.
    pub fn attachment(&mut self, id: ItemId, blob: BlobId) -> Result<Attachment> {
        let mut attachments = self.item(id)?.attachments.into_iter();
        attachments
            .find(|file| file.id == blob)
            .ok_or(Error::AttachmentNotFound)
    }

    /// Removes an attachment, for good and on every device.
    pub fn detach(&mut self, id: ItemId, blob: BlobId) -> Result<()> {
        let attachment = self.attachment(id, blob)?;
        self.write(|vault| {
            vault.note_blob_change()?;
            vault.change_item(id, |record| {
                attachment.remove_from(record, &mut record.pen(vault.sources));
                Ok(())
            })
        })?;
        self.sweep_blobs()
    }

    /// Whether neither side's blobs have changed since they agreed. `mark` is the server's.
    pub fn blobs_are_settled(&mut self, mark: u64) -> Result<bool> {
        let ledger = self.read(|vault| Ledger::of(vault.tables))?;
        Ok((ledger.settled_changes, ledger.settled_mark) == (ledger.changes, mark))
    }

    /// Reads every item.
    pub fn wanted_blobs(&mut self) -> Result<WantedBlobs> {
        let changes = self.read(|vault| vault.blob_changes())?;
        self.refresh_index()?;
        let blobs = self.index.all().flat_map(|item| {
            item.blobs
                .iter()
                .map(|(blob, chunks)| (*blob, (item.id, *chunks)))
        });
        Ok(WantedBlobs {
            blobs: blobs.collect(),
            is_complete: self.damaged()?.is_empty(),
            changes,
        })
    }

    /// Notes that the server, at `mark`, has all that this device can give it of `wanted`.
    pub fn settle_blobs(&mut self, wanted: &WantedBlobs, mark: u64) -> Result<()> {
        self.write(|vault| {
            let mut ledger = Ledger::of(vault.tables)?;
            (ledger.settled_changes, ledger.settled_mark) = (wanted.changes, mark);
            vault.tables.set_plain(setting::BLOBS, &ledger)
        })?;
        self.sweep_blobs()
    }

    /// Deletes this device's copies of the blobs that no item has.
    pub(super) fn sweep_blobs(&mut self) -> Result<()> {
        let wanted = self.wanted_blobs()?;
        // A vault that was set aside keeps its blobs in the same folder.
        if !wanted.is_complete || !LockedVault::kept_beside(&self.file.path)?.is_empty() {
            return Ok(());
        }
        let (blobs, seen) = (self.blobs(), self.indexed);
        self.write(|vault| {
            if vault.revision()? == seen {
                blobs.retain(&wanted.blobs)?;
            }
            Ok(())
        })
    }

    /// For a vault that has been deleted.
    pub(super) fn drop_blobs(&self) -> Result<()> {
        if LockedVault::kept_beside(&self.file.path)?.is_empty() {
            self.blobs().retain(&BTreeMap::<_, ()>::new())?;
        }
        Ok(())
    }
}

impl Transaction<'_> {
    pub(super) fn blob_changes(&self) -> Result<u64> {
        Ok(Ledger::of(self.tables)?.changes)
    }

    pub(super) fn note_blob_change(&self) -> Result<()> {
        let mut ledger = Ledger::of(self.tables)?;
        ledger.changes += 1;
        self.tables.set_plain(setting::BLOBS, &ledger)
    }
}

/// Records that wait to go up. With none, attachments that do count as one.
pub(super) fn count_unsent(tables: &Tables<'_>) -> Result<u64> {
    let ledger = Ledger::of(tables)?;
    Ok(tables
        .count_pending()?
        .max(u64::from(ledger.changes != ledger.settled_changes)))
}

impl Ledger {
    fn of(tables: &Tables<'_>) -> Result<Self> {
        Ok(tables.plain(setting::BLOBS)?.unwrap_or_default())
    }
}
