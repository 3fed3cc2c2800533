//! Adding and removing attachments, and knowing which blobs are still wanted.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use superid_protocol::BlobId;

use super::items::fit;
use super::{Transaction, Vault, setting};
use crate::item::{remove_attachment, removed_from};
use crate::record::{Class, Content, Record};
use crate::store::Tables;
use crate::{Attachment, Blobs, Error, ItemId, NewBlob, Query, Result};

/// Where the comparison of blobs with the server stands.
#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Ledger {
    /// Counts this device's additions and removals.
    changes: u64,
    /// That count, and the server's mark, when the two last agreed.
    settled_changes: u64,
    settled_mark: u64,
    /// Counts the records that a sync has given other attachments, and the same when they agreed.
    #[serde(default)]
    arrivals: u64,
    #[serde(default)]
    settled_arrivals: u64,
}

/// The blobs that items have, those in the trash too.
#[non_exhaustive]
pub struct WantedBlobs {
    /// The item of each blob, and its number of chunks.
    pub blobs: BTreeMap<BlobId, (ItemId, u32)>,
    /// False while a record does not open: it may have more.
    pub is_complete: bool,
    changes: u64,
    arrivals: u64,
}

impl Vault {
    /// Where the content of its attachments is kept.
    pub fn blobs(&self) -> Blobs {
        Blobs::beside(&self.file.path)
    }

    /// Adds what [`Blobs::seal`] made to an item.
    pub fn attach(&mut self, id: ItemId, blob: NewBlob) -> Result<Attachment> {
        let (blobs, attachment) = (self.blobs(), blob.attachment.clone());
        blobs.clear_abandoned();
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

    /// Moves an attachment to the trash, as [`Self::trash_attachment`] does.
    pub fn detach(&mut self, id: ItemId, blob: BlobId) -> Result<()> {
        self.trash_attachment(id, blob).map(drop)
    }

    /// Moves an attachment to the trash, where it is an item with the id that this gives.
    /// [`Self::restore_from_trash`] puts it back.
    pub fn trash_attachment(&mut self, id: ItemId, blob: BlobId) -> Result<ItemId> {
        self.write(|vault| {
            let mut item = vault.item_record(id)?;
            let mut files = Attachment::read_all(&item).into_iter();
            let file = files.find(|file| file.id == blob);
            let file = file.ok_or(Error::AttachmentNotFound)?;
            let (note_id, note) = remove_attachment((id, &mut item), &file, vault.sources);
            vault.put_record(id.0, &Record::Content(item))?;
            match vault.tables.row(note_id)? {
                None => vault.add_record_as(note_id, note).map(|()| note_id),
                Some(_) => vault.add_record(note),
            }
            .map(ItemId)
        })
    }

    /// The item's removed attachments, each with its id in the trash.
    pub fn removed_attachments(&mut self, id: ItemId) -> Result<Vec<(ItemId, Attachment)>> {
        let trash = Query {
            trash: true,
            ..Query::default()
        };
        let notes = self.list(&trash)?.into_iter();
        let notes = notes.filter(|note| !note.blobs.is_empty());
        let notes: Vec<ItemId> = notes.map(|note| note.id).collect();
        let mut notes = self.items(&notes)?;
        notes.retain(|note| note.removed_from == Some(id));
        let files = notes.into_iter();
        Ok(files
            .filter_map(|mut note| Some((note.id, note.attachments.pop()?)))
            .collect())
    }

    /// Whether neither side's blobs have changed since they agreed, and none is due to be deleted.
    /// `mark` is the server's.
    pub fn blobs_are_settled(&mut self, mark: u64) -> Result<bool> {
        self.write(|vault| {
            let it = Ledger::of(vault.tables)?;
            let settled = (it.settled_changes, it.settled_arrivals, it.settled_mark);
            Ok(settled == (it.changes, it.arrivals, mark) && !vault.has_expired_blobs()?)
        })
    }

    /// Reads every item.
    pub fn wanted_blobs(&mut self) -> Result<WantedBlobs> {
        let ledger = self.read(|vault| Ledger::of(vault.tables))?;
        self.refresh_index()?;
        let blobs = self.index.all().flat_map(|item| {
            item.blobs
                .iter()
                .map(|(blob, chunks)| (*blob, (item.id, *chunks)))
        });
        Ok(WantedBlobs {
            blobs: blobs.collect(),
            is_complete: self.damaged()?.is_empty(),
            changes: ledger.changes,
            arrivals: ledger.arrivals,
        })
    }

    /// Notes that the server, at `mark`, has all that this device can give it of `wanted`.
    pub fn settle_blobs(&mut self, wanted: &WantedBlobs, mark: u64) -> Result<()> {
        self.write(|vault| {
            let mut ledger = Ledger::of(vault.tables)?;
            (ledger.settled_changes, ledger.settled_mark) = (wanted.changes, mark);
            ledger.settled_arrivals = wanted.arrivals;
            vault.tables.set_plain(setting::BLOBS, &ledger)
        })?;
        self.sweep_blobs()
    }
}

impl Transaction<'_> {
    /// Gives a removed attachment back to its item, and says which that is. None if `note` is no
    /// such thing, or the item has been erased.
    pub(super) fn put_back(&self, id: ItemId, note: &Content) -> Result<Option<ItemId>> {
        let Some(item) = removed_from(note) else {
            return Ok(None);
        };
        let (item, Some(_)) = self.heir(item)? else {
            return Ok(None);
        };
        self.change_item(item, |record| {
            for file in Attachment::read_all(note) {
                file.add_to(record, &mut record.pen(self.sources));
            }
            fit(record)
        })?;
        self.erase_item(id.0, note)?;
        Ok(Some(item))
    }

    /// An erased item's blobs start to wait, and those of one that is back may have to go up again.
    pub(super) fn note_arrival(&self, before: Option<&Record>, after: &Record) -> Result<()> {
        let files = |record: &Record| match record {
            Record::Content(item) if item.class() == Class::ITEM => Attachment::read_all(item),
            _ => Vec::new(),
        };
        if before.map(files).unwrap_or_default() == files(after) {
            return Ok(());
        }
        let mut ledger = Ledger::of(self.tables)?;
        ledger.arrivals += 1;
        self.tables.set_plain(setting::BLOBS, &ledger)
    }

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
