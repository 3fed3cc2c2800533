//! The trash: deleting, restoring, and erasing for good.

use superid_protocol::{RecordId, limits};

use super::transaction::open_record;
use super::{Transaction, Vault, setting};
use crate::record::{Class, Content};
use crate::{Attachment, Error, ItemId, Query, Result};

impl Vault {
    /// Moves an item to the trash, where it stays for 30 days.
    pub fn trash_item(&mut self, id: ItemId) -> Result<()> {
        self.trash_items(&[id])
    }

    /// Moves all of the items to the trash, or none.
    pub fn trash_items(&mut self, ids: &[ItemId]) -> Result<()> {
        self.set_trashed(ids, true)
    }

    /// Brings an item back from the trash.
    pub fn restore_item(&mut self, id: ItemId) -> Result<()> {
        self.restore_items(&[id])
    }

    /// Brings all of the items back from the trash, or none.
    pub fn restore_items(&mut self, ids: &[ItemId]) -> Result<()> {
        self.set_trashed(ids, false)
    }

    fn set_trashed(&mut self, ids: &[ItemId], wanted: bool) -> Result<()> {
        self.write(|vault| {
            let change = |record: &mut Content| {
                match (record.trashed_at().is_some(), wanted) {
                    (false, true) => record.trash(vault.sources),
                    (true, false) => record.restore(vault.sources),
                    _ => {}
                }
                Ok(())
            };
            ids.iter().try_for_each(|id| vault.change_item(*id, change))
        })
    }

    /// Erases with `work`, and then deletes the files that went with the items.
    fn erase<T>(&mut self, work: impl FnOnce(&Transaction<'_>) -> Result<T>) -> Result<T> {
        let (outcome, had_files) = self.write(|vault| {
            let before = vault.blob_changes()?;
            Ok((work(vault)?, vault.blob_changes()? != before))
        })?;
        if had_files {
            self.sweep_blobs()?;
        }
        Ok(outcome)
    }

    /// Erases an item that is in the trash, with its history, for good and on every device.
    pub fn erase_item(&mut self, id: ItemId) -> Result<()> {
        let erased = self.erase(|vault| vault.erase_if_trashed(id.0, &vault.item_record(id)?))?;
        erased.then_some(()).ok_or(Error::ItemNotFound)
    }

    /// Erases every item in the trash, and says how many there were.
    pub fn empty_trash(&mut self) -> Result<usize> {
        let trash = Query {
            trash: true,
            ..Query::default()
        };
        let ids: Vec<ItemId> = self.list(&trash)?.iter().map(|item| item.id).collect();
        self.erase(|vault| {
            let mut erased = 0;
            for id in ids {
                if let Some(record) = vault.content(id.0, Class::ITEM)? {
                    erased += usize::from(vault.erase_if_trashed(id.0, &record)?);
                }
            }
            Ok(erased)
        })
    }

    /// Erases what this device has had in the trash for 30 days, by its own clock.
    ///
    /// Rows are in the order of writing, so each is opened once, when it turns 30 days old.
    pub fn erase_expired(&mut self) -> Result<usize> {
        let now = self.file.platform.sources.clock.now();
        let expired_before = now - limits::TRASH_LIFETIME;
        self.erase(|vault| {
            let swept = vault.tables.plain(setting::SWEPT)?.unwrap_or(0);
            let Some(end) = vault
                .tables
                .last_stored_before(swept, expired_before, now)?
            else {
                return Ok(0);
            };
            let mut erased = 0;
            vault.for_each_batch(swept..end, |rows| {
                for row in rows {
                    let record = open_record(vault.keys, row.id, &row.envelope);
                    if let Some(item) = record.and_then(|record| record.into_content(Class::ITEM)) {
                        erased += usize::from(vault.erase_if_trashed(row.id, &item)?);
                    }
                }
                Ok(())
            })?;
            vault.tables.set_plain(setting::SWEPT, &end)?;
            Ok(erased)
        })
    }
}

impl Transaction<'_> {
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
