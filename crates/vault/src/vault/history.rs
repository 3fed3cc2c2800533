//! An item's earlier values, and the conflicts among them.

use super::Vault;
use super::items::fit;
use crate::item::{dismiss_conflicts, read_history, restore_version};
use crate::{ItemId, Result, Version, VersionId};

/// An item's earlier values and conflicts.
///
/// [`Vault::history_api`] gives it.
pub struct HistoryApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl HistoryApi<'_> {
    /// The values that the item's fields have had, newest first.
    pub fn list(&mut self, id: ItemId) -> Result<Vec<Version>> {
        self.vault
            .read(|vault| Ok(read_history(&vault.item_record(id)?)))
    }

    /// Makes an earlier value the current one. The one that it replaces goes to the history.
    pub fn restore(&mut self, id: ItemId, version: VersionId) -> Result<()> {
        self.vault.write(|vault| {
            vault.change_item(id, |record| {
                restore_version(record, version, vault.sources)?;
                fit(record)
            })
        })
    }

    /// Keeps the values that show, and takes the note of a conflict off the item. The other
    /// values stay in its history.
    pub fn dismiss_conflicts(&mut self, id: ItemId) -> Result<()> {
        self.vault.write(|vault| {
            vault.change_item(id, |record| {
                dismiss_conflicts(record, vault.sources);
                Ok(())
            })
        })
    }
}
