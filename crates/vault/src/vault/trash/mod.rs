//! The trash: deleting, restoring, and erasing for good.

mod expiry;

use std::collections::{BTreeMap, BTreeSet};

use superid_protocol::RecordId;

use super::{Transaction, Vault};
use crate::record::{Class, Content};
use crate::{Attachment, Error, ItemId, Query, Result};

/// The trash: deleting, restoring and erasing.
///
/// [`Vault::trash_api`] gives it.
pub struct TrashApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl TrashApi<'_> {
    /// Moves an item to the trash, where it stays for 30 days.
    pub fn add(&mut self, id: ItemId) -> Result<()> {
        self.add_many(&[id])
    }

    /// Moves all of the items to the trash, or none.
    pub fn add_many(&mut self, ids: &[ItemId]) -> Result<()> {
        self.set_trashed(ids, true)
    }

    /// Brings an item back from the trash.
    pub fn restore(&mut self, id: ItemId) -> Result<()> {
        self.restore_many(&[id])
    }

    /// Brings all of the items back from the trash, or none.
    pub fn restore_many(&mut self, ids: &[ItemId]) -> Result<()> {
        self.set_trashed(ids, false)
    }

    /// The same, except that a removed attachment goes back to its item, if that still exists.
    /// Gives the items that are back, or have their attachments back.
    pub fn put_back(&mut self, ids: &[ItemId]) -> Result<Vec<ItemId>> {
        self.vault.write(|vault| {
            let mut restored = BTreeMap::new();
            for id in BTreeSet::from_iter(ids) {
                let item = vault.put_back(*id, &vault.item_record(*id)?)?;
                if item.is_none() {
                    vault.set_trashed(*id, false)?;
                }
                restored.insert(id, item.unwrap_or(*id));
            }
            Ok(ids.iter().map(|id| restored[id]).collect())
        })
    }

    fn set_trashed(&mut self, ids: &[ItemId], wanted: bool) -> Result<()> {
        self.vault
            .write(|vault| ids.iter().try_for_each(|id| vault.set_trashed(*id, wanted)))
    }

    /// Erases an item that is in the trash, with its history, for good and on every device.
    pub fn erase(&mut self, id: ItemId) -> Result<()> {
        let erased = self
            .vault
            .erase(|vault| vault.erase_if_trashed(id.0, &vault.item_record(id)?))?;
        erased.then_some(()).ok_or(Error::ItemNotFound)
    }

    /// Erases every item in the trash, and says how many there were.
    pub fn empty(&mut self) -> Result<usize> {
        let trash = Query {
            trash: true,
            ..Query::default()
        };
        let ids: Vec<ItemId> = self
            .vault
            .item_api()
            .list(&trash)?
            .iter()
            .map(|item| item.id)
            .collect();
        self.vault.erase(|vault| {
            let mut erased = 0;
            for id in ids {
                if let Some(record) = vault.content(id.0, Class::ITEM)? {
                    erased += usize::from(vault.erase_if_trashed(id.0, &record)?);
                }
            }
            Ok(erased)
        })
    }
}

impl Vault {
    /// Erases with `work`, and then deletes the files that went with the items.
    pub(super) fn erase<T>(
        &mut self,
        work: impl FnOnce(&Transaction<'_>) -> Result<T>,
    ) -> Result<T> {
        let (outcome, had_files) = self.write(|vault| {
            let before = vault.blob_changes()?;
            Ok((work(vault)?, vault.blob_changes()? != before))
        })?;
        if had_files {
            self.sweep_blobs()?;
        }
        Ok(outcome)
    }
}

impl Transaction<'_> {
    fn set_trashed(&self, id: ItemId, wanted: bool) -> Result<()> {
        self.change_item(id, |record| {
            match (record.trashed_at().is_some(), wanted) {
                (false, true) => record.trash(self.sources),
                (true, false) => record.restore(self.sources),
                _ => {}
            }
            Ok(())
        })
    }

    fn erase_if_trashed(&self, id: RecordId, item: &Content) -> Result<bool> {
        let is_trashed = item.trashed_at().is_some();
        if is_trashed {
            self.erase_item(id, item)?;
        }
        Ok(is_trashed)
    }

    pub(super) fn erase_item(&self, id: RecordId, item: &Content) -> Result<()> {
        if !Attachment::read_all(item).is_empty() {
            self.note_blob_change()?;
        }
        self.put_record(id, &item.tombstone())
    }
}
