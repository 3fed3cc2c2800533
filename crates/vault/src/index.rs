//! The in-memory index that lists and searches read. It holds no password and no token.

use std::cmp::Reverse;
use std::collections::HashSet;

use rayon::prelude::*;
use superid_protocol::RecordId;

use crate::category::Categories;
use crate::item::read_item;
use crate::record::{Class, ItemView, Record};
use crate::search::{Search, fold};
use crate::{Address, CategoryId, CustomField, ItemId, ItemSummary, Secret};

/// Fewer items than this are not worth another core.
const SHARE_OF_A_CORE: usize = 4096;

/// Which items to list. The default is every item that is not in the trash.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Query {
    /// Words that must all occur, in any order, in the title, username, addresses, notes or names
    /// of fields. If no item has them all, each may be one typo off a word of the title.
    pub text: Secret,
    /// Only this category.
    pub category: Option<CategoryId>,
    /// Only the kind with this name.
    pub kind: Option<String>,
    /// Only favourites.
    pub favourites: bool,
    /// The trash instead.
    pub trash: bool,
    /// The order of items that match equally well.
    pub order: Order,
}

/// An order for a list.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Alphabetical.
    #[default]
    Name,
    /// The last edited first.
    Modified,
    /// The newest first.
    Created,
}

impl Query {
    /// A search of the whole vault.
    pub fn text(text: &str) -> Self {
        Self {
            text: text.into(),
            ..Self::default()
        }
    }

    fn admits(&self, item: &ItemSummary) -> bool {
        item.trashed.is_some() == self.trash
            && (item.favourite || !self.favourites)
            && self.category.is_none_or(|id| id == item.category)
            && self.kind.as_ref().is_none_or(|kind| *kind == item.kind)
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Entry {
    summary: ItemSummary,
    /// The category that the item was filed in; the summary has the one that it shows under.
    filed_in: CategoryId,
    /// Starts with what a list calls the item, so it is also the sort key.
    folded: Secret,
}

impl Entry {
    /// What an opened record gives the index: nothing unless it is an item. None if it is damaged.
    pub(crate) fn read(id: ItemId, record: &[u8]) -> Option<Option<Self>> {
        let quickly = ItemView::of(record).and_then(|record| ItemSummary::at_a_glance(id, &record));
        match quickly {
            Some((summary, notes, fields)) => Some(Some(Self::new(summary, notes, &fields))),
            None => Self::read_whole(id, record),
        }
    }

    pub(crate) fn read_whole(id: ItemId, record: &[u8]) -> Option<Option<Self>> {
        let item = Record::decode(record)?.into_content(Class::ITEM);
        Some(item.map(|record| {
            let mut item = read_item(id, &record);
            let (notes, fields) = (
                item.content.notes.take(),
                std::mem::take(&mut item.content.fields),
            );
            Self::new(item.into(), notes.as_ref().map(Secret::expose), &fields)
        }))
    }

    fn new(summary: ItemSummary, notes: Option<&str>, fields: &[CustomField]) -> Self {
        let parts = (summary.title.iter().map(Secret::expose))
            .chain(summary.addresses.iter().map(Address::label))
            .chain(
                summary
                    .username
                    .iter()
                    .chain(&summary.caption)
                    .map(Secret::expose),
            )
            .chain(notes)
            .chain(fields.iter().map(|field| field.name.expose()));
        Self {
            folded: fold(parts),
            filed_in: summary.category,
            summary,
        }
    }

    /// Whether it has the words, or would do if no item has them.
    pub(crate) fn may_match(&self, search: &Search<'_>) -> bool {
        search.rank_forgivingly(self.folded.expose()).is_some()
    }

    fn sort_key(&self) -> (&str, RecordId) {
        (self.folded.expose(), self.summary.id.0)
    }
}

/// Every item, in alphabetical order.
#[derive(Default)]
pub(crate) struct Index {
    entries: Vec<Entry>,
}

impl Index {
    /// Puts `entries` in place of the records in `changed`.
    pub(crate) fn update(
        &mut self,
        changed: &HashSet<RecordId>,
        mut entries: Vec<Entry>,
        categories: &Categories,
    ) {
        self.entries
            .retain(|entry| !changed.contains(&entry.summary.id.0));
        if self.entries.is_empty() {
            self.entries = sorted(entries);
        } else {
            // This sort finds the long run that is in order already.
            self.entries.append(&mut entries);
            self.entries.sort_by(|a, b| a.sort_key().cmp(&b.sort_key()));
        }
        for entry in &mut self.entries {
            entry.summary.category = categories.home_of(entry.filed_in);
        }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &ItemSummary> {
        self.entries.iter().map(|entry| &entry.summary)
    }

    pub(crate) fn list(&self, query: &Query) -> Vec<&ItemSummary> {
        let folded = fold([query.text.expose()].into_iter());
        let search = Search::new(folded.expose());
        let rank_by = |rank: &(dyn Fn(&str) -> Option<u32> + Sync)| -> Vec<_> {
            let entries = self.entries.par_iter().with_min_len(SHARE_OF_A_CORE);
            entries
                .filter(|entry| query.admits(&entry.summary))
                .filter_map(|entry| Some((rank(entry.folded.expose())?, &entry.summary)))
                .collect()
        };
        let mut found = rank_by(&|text| search.rank(text));
        if found.is_empty() {
            found = rank_by(&|text| search.rank_forgivingly(text));
        }
        // Stable, so that the alphabet decides last.
        match query.order {
            Order::Name => found.sort_by_key(|(rank, _)| *rank),
            Order::Modified => {
                found.sort_by_cached_key(|(rank, item)| (*rank, Reverse(item.modified)))
            }
            Order::Created => {
                found.sort_by_cached_key(|(rank, item)| (*rank, Reverse(item.created)))
            }
        }
        found.into_iter().map(|(_, item)| item).collect()
    }
}

/// Entries are large and their text lies apart, so their keys are sorted and each is moved once.
fn sorted(mut entries: Vec<Entry>) -> Vec<Entry> {
    let start = |entry: &Entry| {
        let text = entry.folded.expose().as_bytes();
        u128::from_be_bytes(std::array::from_fn(|n| text.get(n).copied().unwrap_or(0)))
    };
    let mut order: Vec<(u128, usize)> = entries.iter().map(start).zip(0..).collect();
    order.par_sort_unstable_by(|a, b| {
        a.0.cmp(&b.0)
            .then_with(|| entries[a.1].sort_key().cmp(&entries[b.1].sort_key()))
    });
    for first in 0..order.len() {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut order[place].1, place);
            if source == first || source == place {
                break;
            }
            entries.swap(place, source);
            place = source;
        }
    }
    entries
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};
    use superid_protocol::Sources;

    use super::*;
    use crate::item::write_changes;
    use crate::record::Content;
    use crate::{ItemContent, Login, MatchRule};

    fn edit(record: &mut Content, rng: &mut StdRng) {
        let mut text = || {
            Secret::from(
                ["", "é", "a long shared start 1", "a long shared start 2"][rng.random_range(0..4)],
            )
        };
        let mut login = Login::new(text());
        login.username = Some(text());
        let mut item = ItemContent::login(Login::default());
        (item.title, item.notes, item.totp) = (Some(text()), Some(text()), Some(text()));
        item.fields = vec![
            CustomField::new(text(), text(), true),
            CustomField::new(text(), text(), false),
        ];
        login.addresses = (0..rng.random_range(0..4))
            .map(|_| format!("a{}", rng.random_range(0..5)).parse().unwrap())
            .collect();
        login.matching = MatchRule::ALL[rng.random_range(0..4)];
        (item.kind, item.favourite) = (crate::Kind::Login(login), rng.random());
        item.category = [CategoryId::WEBSITES, CategoryId::APPS][rng.random_range(0..2)];
        let before = read_item(ItemId(RecordId::from_bytes([0; 16])), record).content;
        write_changes(record, Some(&before), &item, &Sources::system());
    }

    #[test]
    fn the_quick_ways_give_what_the_plain_ones_give() {
        let (rng, mut entries, mut viewed) = (&mut StdRng::seed_from_u64(7), Vec::new(), 0);
        for number in 0..200 {
            let (id, mut record) = (
                ItemId(RecordId::from_bytes([number; 16])),
                Content::new(Class::ITEM),
            );
            (0..=number % 3).for_each(|_| edit(&mut record, rng));
            let mut other = record.clone();
            match number % 5 {
                0 => record.trash(&Sources::system()),
                1 => [&mut record, &mut other]
                    .into_iter()
                    .for_each(|it| edit(it, rng)),
                _ => {}
            }
            let bytes = Record::Content(record)
                .merge(Record::Content(other))
                .record
                .encode();
            assert_eq!(Entry::read(id, &bytes), Entry::read_whole(id, &bytes));
            viewed += usize::from(ItemView::of(&bytes).is_some());
            entries.extend(Entry::read(id, &bytes).unwrap());
        }
        assert!((120..200).contains(&viewed));
        let entries = sorted(entries);
        assert!(entries.len() == 200 && entries.is_sorted_by(|a, b| a.sort_key() < b.sort_key()));
    }
}
