//! The in-memory index that lists and searches read. It holds no password and no token.

use std::cmp::Reverse;
use std::collections::HashSet;

use superid_protocol::RecordId;

use crate::category::Categories;
use crate::search::{Search, fold};
use crate::{Address, CategoryId, Item, ItemSummary, Secret};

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

pub(crate) struct Entry {
    summary: ItemSummary,
    /// The category that the item was filed in; the summary has the one that it shows under.
    filed_in: CategoryId,
    /// Starts with what a list calls the item, so it is also the sort key.
    folded: Secret,
}

impl Entry {
    pub(crate) fn new(mut item: Item) -> Self {
        let (notes, fields) = (
            item.content.notes.take(),
            std::mem::take(&mut item.content.fields),
        );
        let summary = ItemSummary::from(item);
        let parts = (summary.title.iter().map(Secret::expose))
            .chain(summary.addresses.iter().map(Address::label))
            .chain(
                [&summary.username, &summary.caption, &notes]
                    .into_iter()
                    .flatten()
                    .map(Secret::expose),
            )
            .chain(fields.iter().map(|field| field.name.expose()));
        Self {
            folded: fold(parts),
            filed_in: summary.category,
            summary,
        }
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
            self.entries = entries;
        } else {
            self.entries.append(&mut entries);
        }
        self.entries.sort_by(|a, b| a.sort_key().cmp(&b.sort_key()));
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
        let admitted = || {
            self.entries
                .iter()
                .filter(|entry| query.admits(&entry.summary))
        };
        let rank_by = |rank: &dyn Fn(&str) -> Option<u32>| -> Vec<_> {
            admitted()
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
