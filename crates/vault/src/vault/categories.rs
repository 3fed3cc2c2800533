//! Reading and changing categories, without reading a single item.

use std::collections::{BTreeMap, BTreeSet};

use superid_protocol::{Name, RecordId, Timestamp};

use super::transaction::open_record;
use super::{Transaction, Vault, setting};
use crate::category::{Categories, have_one_name, write_name};
use crate::record::{Class, Content, Record};
use crate::{Category, CategoryId, Error, Result};

/// Categories.
///
/// [`Vault::category_api`] gives it.
pub struct CategoryApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl CategoryApi<'_> {
    /// The default categories, then the user's own by name.
    pub fn list(&mut self) -> Result<Vec<Category>> {
        self.vault.read(|vault| Ok(vault.categories()?.into_list()))
    }

    /// Adds a category. Names that differ only in case or accents count as the same.
    pub fn add(&mut self, name: &Name) -> Result<CategoryId> {
        self.vault.write(|vault| {
            if vault.categories()?.named(name.as_str()).is_some() {
                return Err(Error::CategoryExists);
            }
            let mut record = Content::new(Class::CATEGORY);
            write_name(&mut record, name, vault.sources);
            vault.add_record(record).map(CategoryId)
        })
    }

    /// Renames a category.
    pub fn rename(&mut self, id: CategoryId, name: &Name) -> Result<()> {
        self.vault.write(|vault| {
            let categories = vault.categories()?;
            let id = categories.find(id).ok_or(Error::CategoryNotFound)?;
            if categories
                .named(name.as_str())
                .is_some_and(|other| other != id)
            {
                return Err(Error::CategoryExists);
            }
            vault.change_categories(categories.records_of(id), |record| {
                write_name(record, name, vault.sources);
            })
        })
    }

    /// Deletes a category. Its items are not touched: from now on they show under Websites.
    pub fn delete(&mut self, id: CategoryId) -> Result<()> {
        self.vault.write(|vault| {
            let categories = vault.categories()?;
            match categories.find(id).ok_or(Error::CategoryNotFound)? {
                CategoryId::WEBSITES => Err(Error::CategoryPermanent),
                id => vault.change_categories(categories.records_of(id), |record| {
                    record.trash(vault.sources);
                }),
            }
        })
    }

    /// Undoes the deletion of a category, which brings its items back to it.
    pub fn restore(&mut self, id: CategoryId) -> Result<()> {
        self.vault.write(|vault| {
            let records = vault.category_records()?;
            let record = records.get(&id).ok_or(Error::CategoryNotFound)?;
            let Some(deleted) = record.trashed_at() else {
                return Ok(());
            };
            // Twins went in one transaction. An older namesake stays deleted.
            let with_it =
                |time: Timestamp| time.since(deleted).max(deleted.since(time)).as_secs() == 0;
            let twins = records.iter().filter(|(other_id, other)| {
                **other_id == id
                    || have_one_name(record, other) && other.trashed_at().is_some_and(with_it)
            });
            vault.change_categories(twins.map(|(id, _)| *id), |record| {
                record.restore(vault.sources)
            })
        })
    }
}

impl Transaction<'_> {
    pub(super) fn categories(&self) -> Result<Categories> {
        Ok(Categories::new(&self.category_records()?))
    }

    /// Nothing outside an envelope says which records are categories, so a sealed list does.
    pub(super) fn note_if_category(&self, id: RecordId, record: &Record) -> Result<()> {
        if !matches!(record, Record::Content(content) if content.class() == Class::CATEGORY) {
            return Ok(());
        }
        self.note_categories([id])
    }

    pub(super) fn note_categories(&self, new: impl IntoIterator<Item = RecordId>) -> Result<()> {
        let mut ids = self.category_ids()?;
        ids.extend(new);
        let bytes: Vec<u8> = ids.iter().flat_map(|id| *id.as_bytes()).collect();
        self.put_sealed(setting::CATEGORIES, &bytes)
    }

    fn category_ids(&self) -> Result<BTreeSet<RecordId>> {
        if let Some(bytes) = self.sealed(setting::CATEGORIES)? {
            let (ids, _) = bytes.as_chunks();
            return Ok(ids.iter().copied().map(RecordId::from_bytes).collect());
        }
        // The list is only a shortcut. When it is damaged, the records themselves tell.
        let mut ids = BTreeSet::new();
        self.for_each_batch(0..self.tables.latest_revision()?, |rows| {
            ids.extend(rows.iter().filter_map(|row| {
                let record = open_record(self.keys, row.id, &row.envelope)?;
                record.into_content(Class::CATEGORY).map(|_| row.id)
            }));
            Ok(())
        })?;
        Ok(ids)
    }

    fn category_records(&self) -> Result<BTreeMap<CategoryId, Content>> {
        let mut records = BTreeMap::new();
        for id in self.category_ids()? {
            match self.content(id, Class::CATEGORY) {
                Ok(content) => records.extend(content.map(|content| (CategoryId(id), content))),
                // Its items show under Websites until a good copy arrives.
                Err(Error::DamagedRecord(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(records)
    }

    fn change_categories(
        &self,
        ids: impl Iterator<Item = CategoryId>,
        change: impl Fn(&mut Content),
    ) -> Result<()> {
        for CategoryId(id) in ids {
            let stored = self.content(id, Class::CATEGORY)?;
            let mut record = stored.unwrap_or_else(|| Content::new(Class::CATEGORY));
            change(&mut record);
            self.put_record(id, &Record::Content(record))?;
        }
        Ok(())
    }
}
