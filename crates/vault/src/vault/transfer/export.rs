//! The whole vault as a batch of portable items.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use superid_protocol::account::Language;

use crate::api::TransferApi;
use crate::item::read_portable;
use crate::record::{Class, Record};
use crate::store::Row;
use crate::vault::Transaction;
use crate::vault::transaction::open_record;
use crate::{Blobs, ItemBatch, ItemId, PortableItem, Result, Secret};

impl TransferApi<'_> {
    /// Every item that opens, the trash too, with the default categories named in `language`.
    pub fn export(&mut self, language: Language) -> Result<ItemBatch> {
        let blobs = self.vault.blobs();
        self.vault.read(|vault| {
            let categories = vault.categories()?;
            let named = categories
                .iter()
                .map(|it| (it.id(), Secret::from(it.name(language))));
            let (folders, names): (Vec<_>, HashMap<_, _>) =
                named.map(|it| (it.1.clone(), it)).unzip();
            let (parcels, newer_records) = vault.map_portable(&blobs, |_, mut item| {
                item.content.category = categories.home_of(item.content.category);
                item.folder = names.get(&item.content.category).cloned();
                item
            })?;
            Ok(ItemBatch {
                parcels,
                folders,
                newer_records,
            })
        })
    }
}

impl Transaction<'_> {
    /// What `map` makes of each item, on every core, and how many records are of an unknown class.
    pub(crate) fn map_portable<T: Send>(
        &self,
        blobs: &Blobs,
        map: impl Fn(ItemId, PortableItem) -> T + Sync,
    ) -> Result<(Vec<T>, usize)> {
        let (keys, mut mapped) = (self.keys, Vec::new());
        let newer = AtomicUsize::new(0);
        let open = |row: &Row| {
            let record = open_record(keys, row.id, &row.envelope)?;
            if matches!(&record, Record::Content(it) if it.class() > Class::CATEGORY) {
                newer.fetch_add(1, Ordering::Relaxed);
            }
            let record = record.into_content(Class::ITEM)?;
            Some(map(
                ItemId(row.id),
                read_portable(ItemId(row.id), &record, blobs),
            ))
        };
        self.for_each_batch(0..self.tables.latest_revision()?, |rows| {
            mapped.par_extend(rows.par_iter().filter_map(open));
            Ok(())
        })?;
        Ok((mapped, newer.into_inner()))
    }
}
