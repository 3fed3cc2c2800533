//! An item's earlier values, and the conflicts among them.

use super::Vault;
use super::items::fit;
use crate::item::{dismiss_conflicts, read_history, restore_version};
use crate::{ItemId, Result, Version, VersionId};

impl Vault {
    /// The values that the item's fields have had, newest first.
    pub fn history(&mut self, id: ItemId) -> Result<Vec<Version>> {
        self.read(|vault| Ok(read_history(&vault.item_record(id)?)))
    }

    /// Makes an earlier value the current one. The one that it replaces goes to the history.
    pub fn restore_version(&mut self, id: ItemId, version: VersionId) -> Result<()> {
        self.write(|vault| {
            vault.change_item(id, |record| {
                restore_version(record, version, vault.sources)?;
                fit(record)
            })
        })
    }

    /// Keeps the values that show, and takes the note of a conflict off the item. The other
    /// values stay in its history.
    pub fn dismiss_conflicts(&mut self, id: ItemId) -> Result<()> {
        self.write(|vault| {
            vault.change_item(id, |record| {
                dismiss_conflicts(record, vault.sources);
                Ok(())
            })
        })
    }
}
