//! Reading and changing items. Each write touches one row.

pub(super) mod listing;

use superid_protocol::{PartnerSite, Timestamp, limits};

use super::{Transaction, Vault};
use crate::item::{advance_counter, check_changes, read_item, write_changes};
use crate::record::{Class, Content, Record, survivor_id};
use crate::{AccessToken, CategoryId, Error, Item, ItemContent, ItemId, Query, Result, Secret};

/// Items: reading, searching, adding and editing.
///
/// [`Vault::item_api`] gives it.
pub struct ItemApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl ItemApi<'_> {
    /// An item with its secrets, whether or not it is in the trash.
    pub fn get(&mut self, id: ItemId) -> Result<Item> {
        self.get_many(&[id])?.pop().ok_or(Error::ItemNotFound)
    }

    /// Several items with their secrets, as of one moment.
    pub fn get_many(&mut self, ids: &[ItemId]) -> Result<Vec<Item>> {
        self.vault.read(|vault| {
            let categories = vault.categories()?;
            let read = |id: &ItemId| {
                let mut item = read_item(*id, &vault.item_record(*id)?);
                item.content.category = categories.home_of(item.content.category);
                Ok(item)
            };
            ids.iter().map(read).collect()
        })
    }

    /// Adds an item. A password gets its first access token.
    pub fn add(&mut self, content: &ItemContent) -> Result<ItemId> {
        self.vault.write(|vault| vault.add_item(content))
    }

    /// Adds all of the items, or none.
    pub fn add_many(&mut self, contents: &[ItemContent]) -> Result<Vec<ItemId>> {
        self.vault.write(|vault| {
            contents
                .iter()
                .map(|content| vault.add_item(content))
                .collect()
        })
    }

    /// Saves what the user changed between `opened` and `saved`.
    ///
    /// A field that a sync changed in the meantime, and the user did not, keeps its new value. One
    /// that both changed gets the user's, and a conflict.
    pub fn edit(&mut self, id: ItemId, opened: &ItemContent, saved: &ItemContent) -> Result<()> {
        self.vault.write(|vault| vault.edit_item(id, opened, saved))
    }

    /// The same, for an editor that may have been open for long. If the item has been erased
    /// meanwhile, what the user saved lives on under the id that this gives.
    pub fn save(
        &mut self,
        id: ItemId,
        opened: &ItemContent,
        saved: &ItemContent,
    ) -> Result<ItemId> {
        self.vault.write(|vault| {
            let (id, record) = vault.heir(id)?;
            if record.is_some() {
                vault.edit_item(id, opened, saved)?;
            } else {
                check_changes(Some(opened), saved)?;
                vault.add_record_as(id.0, vault.new_record(saved)?)?;
            }
            Ok(id)
        })
    }

    /// Files all of the items under `category`, or none.
    pub fn set_category(&mut self, ids: &[ItemId], category: CategoryId) -> Result<()> {
        self.vault.write(|vault| {
            ids.iter().try_for_each(|id| {
                let opened = read_item(*id, &vault.item_record(*id)?).content;
                let moved = ItemContent {
                    category,
                    ..opened.clone()
                };
                vault.edit_item(*id, &opened, &moved)
            })
        })
    }

    /// The item's one-time code at `time`. A counter-based one is spent by this.
    pub fn use_code(&mut self, id: ItemId, time: Timestamp) -> Result<Secret> {
        let one_time = |item: Item| item.one_time().ok_or(Error::NoTotp)?;
        let by_time = one_time(self.get(id)?)?;
        if by_time.counter().is_none() {
            return Ok(by_time.code_at(time));
        }
        self.vault.write(|vault| {
            let by_counter = one_time(read_item(id, &vault.item_record(id)?))?;
            let next = by_counter.counter().unwrap_or(0).saturating_add(1);
            vault.change_item(id, |record| {
                advance_counter(record, next, vault.sources);
                fit(record)
            })?;
            Ok(by_counter.code_at(time))
        })
    }

    /// The password, for signing in with it. Its access token is replaced.
    pub fn use_password(&mut self, id: ItemId) -> Result<Secret> {
        self.vault.write(|vault| {
            let kind = read_item(id, &vault.item_record(id)?).content.kind;
            let password = kind.password().ok_or(Error::ItemNotFound)?;
            vault.replace_token(id)?;
            Ok(password.clone())
        })
    }

    /// Replaces the access token of each item with an address in the partner's domain, and says
    /// how many there were.
    pub fn record_login(&mut self, site: &PartnerSite) -> Result<usize> {
        let items = self.vault.item_api().list(&Query::default())?.into_iter();
        let used: Vec<ItemId> = items
            .filter(|item| {
                item.addresses
                    .iter()
                    .any(|address| address.belongs_to(site))
            })
            .map(|item| item.id)
            .collect();
        self.vault
            .write(|vault| used.iter().try_for_each(|id| vault.replace_token(*id)))?;
        Ok(used.len())
    }
}

impl Transaction<'_> {
    pub(super) fn item_record(&self, id: ItemId) -> Result<Content> {
        self.content(id.0, Class::ITEM)?.ok_or(Error::ItemNotFound)
    }

    /// The id under which an item lives on if it has been erased, and any record that is there.
    pub(super) fn heir(&self, ItemId(mut id): ItemId) -> Result<(ItemId, Option<Record>)> {
        loop {
            match self.record(id)? {
                Some(Record::Tombstone(_)) => id = survivor_id(id),
                record => return Ok((ItemId(id), record)),
            }
        }
    }

    fn add_item(&self, content: &ItemContent) -> Result<ItemId> {
        check_changes(None, content)?;
        self.add_record(self.new_record(content)?).map(ItemId)
    }

    fn new_record(&self, content: &ItemContent) -> Result<Content> {
        let mut record = Content::new(Class::ITEM);
        write_changes(&mut record, None, content, self.sources);
        fit(&mut record)?;
        Ok(record)
    }

    fn edit_item(&self, id: ItemId, opened: &ItemContent, saved: &ItemContent) -> Result<()> {
        check_changes(Some(opened), saved)?;
        self.change_item(id, |record| {
            write_changes(record, Some(opened), saved, self.sources);
            fit(record)
        })
    }

    /// Stores the item unless `change` left it as it was.
    pub(super) fn change_item(
        &self,
        id: ItemId,
        change: impl FnOnce(&mut Content) -> Result<()>,
    ) -> Result<()> {
        let before = self.item_record(id)?;
        let mut after = before.clone();
        change(&mut after)?;
        if after == before {
            return Ok(());
        }
        self.put_record(id.0, &Record::Content(after))
    }

    pub(super) fn replace_token(&self, id: ItemId) -> Result<()> {
        self.change_item(id, |record| {
            AccessToken::replace(record, self.sources);
            Ok(())
        })
    }
}

pub(super) fn fit(record: &mut Content) -> Result<()> {
    let fits = record.trim_to(limits::ITEM_BYTES);
    fits.then_some(()).ok_or(Error::ItemTooLarge)
}
