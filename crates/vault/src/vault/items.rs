//! Reading and changing items. Each write touches one row.

use superid_protocol::{PartnerSite, limits};

use super::{Transaction, Vault};
use crate::item::{read_item, write_changes};
use crate::record::{Class, Content, Record};
use crate::{AccessToken, Error, Item, ItemContent, ItemId, Kind, Query, Result, Secret};

impl Vault {
    /// An item with its secrets, whether or not it is in the trash.
    pub fn item(&mut self, id: ItemId) -> Result<Item> {
        self.items(&[id])?.pop().ok_or(Error::ItemNotFound)
    }

    /// Several items with their secrets, as of one moment.
    pub fn items(&mut self, ids: &[ItemId]) -> Result<Vec<Item>> {
        self.read(|vault| {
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
    pub fn add_item(&mut self, content: &ItemContent) -> Result<ItemId> {
        self.write(|vault| vault.add_item(content))
    }

    /// Adds all of the items, or none.
    pub fn add_items(&mut self, contents: &[ItemContent]) -> Result<Vec<ItemId>> {
        self.write(|vault| {
            contents
                .iter()
                .map(|content| vault.add_item(content))
                .collect()
        })
    }

    /// Saves what the user changed between `opened` and `saved`.
    ///
    /// A field that a sync changed in the meantime, and the user did not, keeps its new value.
    pub fn edit_item(
        &mut self,
        id: ItemId,
        opened: &ItemContent,
        saved: &ItemContent,
    ) -> Result<()> {
        self.write(|vault| {
            vault.change_item(id, |record| {
                write_changes(record, Some(opened), saved, vault.sources)?;
                fit(record)
            })
        })
    }

    /// The password, for signing in with it. Its access token is replaced.
    pub fn use_password(&mut self, id: ItemId) -> Result<Secret> {
        self.write(|vault| {
            let Kind::Login(login) = read_item(id, &vault.item_record(id)?).content.kind else {
                return Err(Error::ItemNotFound);
            };
            vault.replace_token(id)?;
            Ok(login.password)
        })
    }

    /// Replaces the access token of each item with an address in the partner's domain, and says
    /// how many there were.
    pub fn record_login(&mut self, site: &PartnerSite) -> Result<usize> {
        let items = self.list(&Query::default())?.into_iter();
        let used: Vec<ItemId> = items
            .filter(|item| {
                item.addresses
                    .iter()
                    .any(|address| address.belongs_to(site))
            })
            .map(|item| item.id)
            .collect();
        self.write(|vault| used.iter().try_for_each(|id| vault.replace_token(*id)))?;
        Ok(used.len())
    }
}

impl Transaction<'_> {
    pub(super) fn item_record(&self, id: ItemId) -> Result<Content> {
        self.content(id.0, Class::ITEM)?.ok_or(Error::ItemNotFound)
    }

    fn add_item(&self, content: &ItemContent) -> Result<ItemId> {
        let mut record = Content::new(Class::ITEM);
        write_changes(&mut record, None, content, self.sources)?;
        if content.kind.as_login().is_some() {
            AccessToken::replace(&mut record, self.sources);
        }
        fit(&mut record)?;
        self.add_record(record).map(ItemId)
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

    fn replace_token(&self, id: ItemId) -> Result<()> {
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
