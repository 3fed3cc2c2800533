//! Lists and searches, over an index that follows the file.

use std::collections::{BTreeMap, HashSet};
use std::ops::{ControlFlow, Range};

use rayon::prelude::*;
use superid_protocol::RecordId;
use zeroize::Zeroizing;

use crate::api::ItemApi;
use crate::index::{Entry, Index};
use crate::keys::Purpose;
use crate::search::{Search, fold, same_name};
use crate::store::{Row, RowState};
use crate::vault::{Transaction, Vault};
use crate::{CategoryId, ItemId, ItemSummary, Place, Query, Result};

/// Changes whenever any process writes a record.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Revision(i64);

/// Changes whenever any process writes anything, and now and then for no reason.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct WriteMark((i64, u64));

/// What was written since the index last looked.
#[derive(Default)]
struct Changes {
    ids: HashSet<RecordId>,
    entries: Vec<Entry>,
    newly_damaged: Vec<RecordId>,
}

impl<'a> ItemApi<'a> {
    /// The items that match, the best first and then in the order asked for, without their secrets.
    ///
    /// It decrypts the whole vault, on every core, into an index; later calls read what has changed.
    /// A search before that keeps only what it may find, since a command has no second question.
    pub fn list(self, query: &Query) -> Result<Vec<&'a ItemSummary>> {
        if query.trash {
            self.vault.trash_api().erase_expired()?;
        }
        if self.vault.indexed == Revision::default()
            && self.vault.first_search.is_none()
            && !query.text.expose().is_empty()
        {
            let words = fold([query.text.expose()].into_iter());
            let search = Search::new(words.expose());
            let (changes, categories) = self.vault.read(|vault| {
                let changes =
                    vault.changes_since(Revision::default(), |entry| entry.may_match(&search))?;
                Ok((changes, vault.categories()?))
            })?;
            self.vault.set_aside(&changes.newly_damaged)?;
            let found = self.vault.first_search.insert(Index::default());
            found.update(&changes.ids, changes.entries, &categories);
            return Ok(found.list(query));
        }
        self.vault.refresh_index()?;
        Ok(self.vault.index.list(query))
    }

    /// The items with this title. Case and accents count only when they tell items apart.
    pub fn titled(self, title: &str, in_trash: bool) -> Result<Vec<&'a ItemSummary>> {
        let mut query = Query::text(title);
        query.trash = in_trash;
        let mut items = self.list(&query)?;
        items.retain(|item| {
            item.title
                .as_ref()
                .is_some_and(|t| same_name(t.expose(), title))
        });
        let is_exact =
            |item: &&ItemSummary| item.title.as_ref().is_some_and(|t| t.expose() == title);
        if items.iter().any(is_exact) {
            items.retain(is_exact);
        }
        Ok(items)
    }

    /// The items with an address for `place`, those of its very host first.
    pub fn matching(self, place: &Place) -> Result<Vec<&'a ItemSummary>> {
        let best_fit = |item: &ItemSummary| {
            item.addresses
                .iter()
                .filter_map(|a| place.fit(a, item.matching))
                .min()
        };
        let mut items = self.list(&Query::default())?;
        items.retain(|item| best_fit(item).is_some());
        items.sort_by_cached_key(|item| best_fit(item));
        Ok(items)
    }

    /// How many items show under each category that has any.
    pub fn count_by_category(&mut self) -> Result<BTreeMap<CategoryId, usize>> {
        let mut counts = BTreeMap::new();
        for item in self.vault.item_api().list(&Query::default())? {
            *counts.entry(item.category).or_default() += 1;
        }
        Ok(counts)
    }
}

impl Vault {
    /// The records found so far that do not open. They are set aside, and the rest is unaffected.
    pub fn damaged(&mut self) -> Result<Vec<RecordId>> {
        self.read(|vault| {
            let mut ids = Vec::new();
            vault.tables.visit_unsettled(RowState::Damaged, |row| {
                ids.push(row.id);
                ControlFlow::Continue(())
            })?;
            Ok(ids)
        })
    }

    /// A cheap way to learn that another process has changed the vault.
    pub fn revision(&mut self) -> Result<Revision> {
        self.read(|vault| vault.revision())
    }

    /// Cheaper still, for a watcher that asks all day. It compares only with this `Vault`'s own.
    pub fn write_mark(&self) -> Result<WriteMark> {
        self.file.store.write_counts().map(WriteMark)
    }

    pub(crate) fn refresh_index(&mut self) -> Result<()> {
        self.first_search = None;
        let since = self.indexed;
        let update = self.read(|vault| {
            let latest = vault.revision()?;
            if latest == since {
                return Ok(None);
            }
            Ok(Some((
                latest,
                vault.changes_since(since, |_| true)?,
                vault.categories()?,
            )))
        })?;
        let Some((latest, changes, categories)) = update else {
            return Ok(());
        };
        self.index
            .update(&changes.ids, changes.entries, &categories);
        self.indexed = latest;
        self.set_aside(&changes.newly_damaged)
    }

    fn set_aside(&mut self, damaged: &[RecordId]) -> Result<()> {
        if damaged.is_empty() {
            return Ok(());
        }
        self.write(|vault| vault.set_aside(damaged))
    }
}

impl Transaction<'_> {
    pub(crate) fn revision(&self) -> Result<Revision> {
        self.tables.latest_revision().map(Revision)
    }

    /// Hands `visit` the rows after the range's first revision, up to and including its last.
    pub(crate) fn for_each_batch(
        &self,
        revisions: Range<i64>,
        mut visit: impl FnMut(Vec<Row>) -> Result<()>,
    ) -> Result<()> {
        let Range {
            start: mut revision,
            end,
        } = revisions;
        loop {
            let mut rows = self.tables.rows_after(revision)?;
            rows.retain(|row| row.revision <= end);
            let Some(last) = rows.last() else {
                return Ok(());
            };
            revision = last.revision;
            visit(rows)?;
        }
    }

    fn changes_since(
        &self,
        since: Revision,
        is_wanted: impl Fn(&Entry) -> bool + Sync,
    ) -> Result<Changes> {
        let keys = self.keys;
        // Wiping one buffer for many records is much quicker than one for each.
        let open = |buffer: &mut Zeroizing<Vec<u8>>, row: &Row| {
            keys.unseal_into(Purpose::Record(row.id), &row.envelope, buffer)?;
            Some(Entry::read(ItemId(row.id), buffer)?.filter(&is_wanted))
        };
        let (mut changes, mut rows) = (Changes::default(), self.tables.rows_after(since.0)?);
        while let Some(last) = rows.last() {
            let mut opened = Vec::new();
            let next = rayon::in_place_scope(|scope| {
                scope.spawn(|_| {
                    rows.par_iter()
                        .with_min_len(64)
                        .map_init(Zeroizing::default, open)
                        .collect_into_vec(&mut opened)
                });
                self.tables.rows_after(last.revision)
            })?;
            for (row, opened) in rows.iter().zip(opened) {
                // A new index has nothing to take out.
                if since != Revision::default() {
                    changes.ids.insert(row.id);
                }
                match opened {
                    Some(entry) => changes.entries.extend(entry),
                    None if row.state != RowState::Damaged => changes.newly_damaged.push(row.id),
                    None => {}
                }
            }
            rows = next;
        }
        Ok(changes)
    }
}
