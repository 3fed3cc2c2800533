//! The in-memory index that lists and searches read. It holds no password and no token.

use std::collections::HashSet;

use superid_protocol::RecordId;

use crate::category::Categories;
use crate::search::fold;
use crate::{Address, CategoryId, Item, ItemSummary, Secret};

/// Which items to list. The default is every item that is not in the trash.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Query {
    /// Words that must all occur, in any order, in the title, username, addresses or notes.
    pub text: Secret,
    /// Only this category.
    pub category: Option<CategoryId>,
    /// The trash instead.
    pub trash: bool,
}

impl Query {
    /// A search of the whole vault.
    pub fn text(text: &str) -> Self {
        Self {
            text: text.into(),
            ..Self::default()
        }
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
        let notes = item.content.notes.take();
        let summary = ItemSummary::from(item);
        let parts = (summary.title.iter().map(Secret::expose))
            .chain(summary.addresses.iter().map(Address::label))
            .chain(summary.username.iter().chain(&notes).map(Secret::expose));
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

    pub(crate) fn list(&self, query: &Query) -> Vec<&ItemSummary> {
        let folded = fold([query.text.expose()].into_iter());
        let words: Vec<&str> = folded.expose().split_whitespace().collect();
        self.entries
            .iter()
            .filter(|entry| entry.summary.trashed.is_some() == query.trash)
            .filter(|entry| query.category.is_none_or(|id| id == entry.summary.category))
            .filter(|entry| {
                words
                    .iter()
                    .all(|word| entry.folded.expose().contains(word))
            })
            .map(|entry| &entry.summary)
            .collect()
    }
}
