//! What programs on this device have done with the vault's secrets. It is sealed, and never syncs.

use serde::{Deserialize, Serialize};
use superid_protocol::Timestamp;
use zeroize::{Zeroize, ZeroizeOnDrop, Zeroizing};

use super::transaction::setting;
use super::{Transaction, Vault};
use crate::item::read_item;
use crate::{Error, ItemId, Result};

const KEPT: usize = 2000;
const LONGEST_TEXT: usize = 200;

/// A program's use of an item.
#[derive(Clone, Serialize, Deserialize, Zeroize, ZeroizeOnDrop)]
#[non_exhaustive]
pub struct Use {
    /// When it last happened.
    #[zeroize(skip)]
    pub time: Timestamp,
    /// How: `fetch`, `grant`, `run` or `git`.
    pub action: String,
    /// The item's title at that time.
    pub item: String,
    /// The address that the secret went to, or the variable that it was put in.
    pub target: String,
    /// The program's name.
    pub program: String,
    /// How many times in a row, so that a busy program does not push the others out.
    pub count: u64,
}

/// The log of what programs have used the items for.
///
/// [`Vault::usage_api`] gives it.
pub struct UsageApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl UsageApi<'_> {
    /// Enters a use in the log, and replaces the item's access token if it has one.
    pub fn record(&mut self, id: ItemId, action: &str, target: &str, program: &str) -> Result<()> {
        let cut = |text: &str| text.chars().take(LONGEST_TEXT).collect();
        self.vault.write(|vault| {
            let item = read_item(id, &vault.item_record(id)?);
            if item.access_token.is_some() {
                vault.replace_token(id)?;
            }
            let mut new = Use {
                time: vault.sources.clock.now(),
                action: cut(action),
                item: cut(item.content.title.unwrap_or_default().expose()),
                target: cut(target),
                program: cut(program),
                count: 1,
            };
            let mut uses = vault.uses()?;
            if uses.first().is_some_and(|last| last.is_like(&new)) {
                new.count += uses.remove(0).count;
            }
            uses.insert(0, new);
            uses.truncate(KEPT);
            let json = serde_json::to_vec(&uses).map_err(|error| Error::Storage(error.into()))?;
            vault.put_sealed(setting::USES, &Zeroizing::new(json))
        })
    }

    /// The latest 2,000 entries of the log, newest first.
    pub fn list(&mut self) -> Result<Vec<Use>> {
        self.vault.read(|vault| vault.uses())
    }

    /// The keyring's note of the grants that are running; empty if it has none.
    #[doc(hidden)]
    pub fn grants(&mut self) -> Result<Zeroizing<Vec<u8>>> {
        self.vault
            .read(|vault| Ok(vault.sealed(setting::GRANTS)?.unwrap_or_default()))
    }

    /// Changes that note in one transaction.
    #[doc(hidden)]
    pub fn change_grants<T>(&mut self, change: impl FnOnce(&mut Vec<u8>) -> T) -> Result<T> {
        self.vault.write(|vault| {
            let mut note = vault.sealed(setting::GRANTS)?.unwrap_or_default();
            let outcome = change(&mut note);
            vault.put_sealed(setting::GRANTS, &note)?;
            Ok(outcome)
        })
    }
}

impl Use {
    fn is_like(&self, other: &Self) -> bool {
        (&self.action, &self.item, &self.target, &self.program)
            == (&other.action, &other.item, &other.target, &other.program)
    }
}

impl Transaction<'_> {
    /// A log that is damaged starts again: it must not keep a program from its secret.
    fn uses(&self) -> Result<Vec<Use>> {
        let json = self.sealed(setting::USES)?.unwrap_or_default();
        Ok(serde_json::from_slice(&json).unwrap_or_default())
    }
}
