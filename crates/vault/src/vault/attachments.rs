//! Adding and removing an item's attachments.

use superid_protocol::BlobId;

use super::items::fit;
use super::{Transaction, Vault};
use crate::item::{remove_attachment, removed_from};
use crate::record::{Content, Record};
use crate::{Attachment, Error, ItemId, NewBlob, Query, Result};

/// Items' attachments.
///
/// [`Vault::attachment_api`] gives it.
pub struct AttachmentApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl AttachmentApi<'_> {
    /// Adds what [`Blobs::seal`] made to an item.
    pub fn add(&mut self, id: ItemId, blob: NewBlob) -> Result<Attachment> {
        let (blobs, attachment) = (self.vault.blobs(), blob.attachment.clone());
        blobs.clear_abandoned();
        self.vault.write(|vault| {
            vault.change_item(id, |record| {
                attachment.add_to(record, &mut record.stamper(vault.sources));
                fit(record)
            })?;
            vault.note_blob_change()?;
            // Under the write lock, so that no sweep finds it before its item names it.
            blobs.keep(blob)
        })?;
        Ok(attachment)
    }

    /// One of an item's attachments.
    pub fn get(&mut self, id: ItemId, blob: BlobId) -> Result<Attachment> {
        let mut attachments = self.vault.item_api().get(id)?.attachments.into_iter();
        attachments
            .find(|file| file.id == blob)
            .ok_or(Error::AttachmentNotFound)
    }

    /// Moves an attachment to the trash, as [`Self::trash`] does.
    pub fn remove(&mut self, id: ItemId, blob: BlobId) -> Result<()> {
        self.trash(id, blob).map(drop)
    }

    /// Moves an attachment to the trash, where it is an item with the id that this gives.
    /// [`TrashApi::put_back`](crate::api::TrashApi::put_back) puts it back.
    pub fn trash(&mut self, id: ItemId, blob: BlobId) -> Result<ItemId> {
        self.vault.write(|vault| {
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
    pub fn list_trashed(&mut self, id: ItemId) -> Result<Vec<(ItemId, Attachment)>> {
        let trash = Query {
            trash: true,
            ..Query::default()
        };
        let notes = self.vault.item_api().list(&trash)?.into_iter();
        let notes = notes.filter(|note| !note.blobs.is_empty());
        let notes: Vec<ItemId> = notes.map(|note| note.id).collect();
        let mut notes = self.vault.item_api().get_many(&notes)?;
        notes.retain(|note| note.removed_from == Some(id));
        let files = notes.into_iter();
        Ok(files
            .filter_map(|mut note| Some((note.id, note.attachments.pop()?)))
            .collect())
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
                file.add_to(record, &mut record.stamper(self.sources));
            }
            fit(record)
        })?;
        self.erase_item(id.0, note)?;
        Ok(Some(item))
    }
}
