//! The trash: deleting, restoring, and erasing for good.

use superid_protocol::{RecordId, limits};

use super::transaction::open_record;
use super::{Transaction, Vault, setting};
use crate::record::{Class, Content};
use crate::{Error, ItemId, Query, Result};

impl Vault {
    /// Moves an item to the trash, where it stays for 30 days.
    pub fn trash_item(&mut self, id: ItemId) -> Result<()> {
        self.write(|vault| {
            vault.change_item(id, |record| {
                if record.trashed_at().is_none() {
                    record.trash(vault.sources);
                }
                Ok(())
            })
        })
    }

    /// Brings an item back from the trash.
    pub fn restore_item(&mut self, id: ItemId) -> Result<()> {
        self.write(|vault| {
            vault.change_item(id, |record| {
                if record.trashed_at().is_some() {
                    record.restore(vault.sources);
                }
                Ok(())
            })
        })
    }

    /// Erases an item that is in the trash, with its history, for good and on every device.
    pub fn erase_item(&mut self, id: ItemId) -> Result<()> {
        let erased = self.write(|vault| vault.erase_if_trashed(id.0, &vault.item_record(id)?))?;
        erased.then_some(()).ok_or(Error::ItemNotFound)
    }

    /// Erases every item in the trash, and says how many there were.
    pub fn empty_trash(&mut self) -> Result<usize> {
        let trash = Query {
            trash: true,
            ..Query::default()
        };
        let ids: Vec<ItemId> = self.list(&trash)?.iter().map(|item| item.id).collect();
        self.write(|vault| {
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
        self.write(|vault| {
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
            self.put_record(id, &item.tombstone())?;
        }
        Ok(is_trashed)
    }
}
