//! Categories: the three that every vault starts with, and the user's own.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use superid_protocol::account::Language;
use superid_protocol::{Invalid, Name, RecordId, Sources};

use crate::Secret;
use crate::record::Content;
use crate::search::{fold, same_name};

const NAME: &str = "name";

/// The default categories, with their English and Portuguese names.
///
/// They have no record until someone changes them, so a new device neither doubles nor revives one.
const DEFAULTS: [(CategoryId, &str, &str); 3] = [
    (CategoryId::WEBSITES, "Websites", "Sites Web"),
    (CategoryId::APPS, "Apps", "Aplicativos"),
    (CategoryId::KEYPADS, "Keypads", "Teclados de Acesso Físico"),
];

/// Names a category.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CategoryId(pub(crate) RecordId);

impl CategoryId {
    /// Websites, which cannot be deleted.
    pub const WEBSITES: Self = Self::fixed(1);
    /// Apps.
    pub const APPS: Self = Self::fixed(2);
    /// Keypads.
    pub const KEYPADS: Self = Self::fixed(3);

    const fn fixed(number: u128) -> Self {
        Self(RecordId::from_bytes(number.to_be_bytes()))
    }

    /// Whether every vault starts with it.
    pub fn is_default(self) -> bool {
        self.default_name(Language::English).is_some()
    }

    fn default_name(self, language: Language) -> Option<&'static str> {
        let (_, english, portuguese) = DEFAULTS.iter().find(|(id, ..)| *id == self)?;
        Some(match language {
            Language::English => english,
            Language::Portuguese => portuguese,
        })
    }
}

impl FromStr for CategoryId {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        text.parse().map(Self)
    }
}

impl fmt::Display for CategoryId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A category that exists.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Category {
    id: CategoryId,
    given_name: Option<Secret>,
}

impl Category {
    /// Its id.
    pub fn id(&self) -> CategoryId {
        self.id
    }

    /// The name that the user gave it, or else its default name in `language`.
    pub fn name(&self, language: Language) -> &str {
        match &self.given_name {
            Some(name) => name.expose(),
            None => self.id.default_name(language).unwrap_or_default(),
        }
    }

    /// Whether every vault starts with a category of this name, in either language.
    pub fn is_default_name(name: &str) -> bool {
        DEFAULTS
            .iter()
            .any(|(_, english, portuguese)| [*english, *portuguese].contains(&name))
    }

    /// Whether this is its name in any language, ignoring case and accents.
    pub fn is_named(&self, name: &str) -> bool {
        let matches = |language| same_name(self.name(language), name.trim());
        Language::ALL.into_iter().any(matches)
    }
}

pub(crate) fn write_name(record: &mut Content, name: &Name, sources: &Sources) {
    record.set(&mut record.stamper(sources), NAME, name.as_str().as_bytes());
}

pub(crate) fn have_one_name(a: &Content, b: &Content) -> bool {
    a.text(NAME)
        .zip(b.text(NAME))
        .is_some_and(|(a, b)| same_name(a, b))
}

/// The categories that exist, and the one under which any filed item shows.
pub(crate) struct Categories {
    shown: Vec<Category>,
    /// Two devices may each add "Work" while offline. Such twins show, and change, as one.
    shown_as: BTreeMap<CategoryId, CategoryId>,
}

impl Categories {
    pub(crate) fn new(records: &BTreeMap<CategoryId, Content>) -> Self {
        let untouched = DEFAULTS.iter().filter(|(id, ..)| !records.contains_key(id));
        let untouched = untouched.map(|&(id, ..)| Category {
            id,
            given_name: None,
        });
        // Whatever a sync brings, Websites stays.
        let recorded = records
            .iter()
            .filter(|(id, record)| **id == CategoryId::WEBSITES || record.trashed_at().is_none())
            .map(|(&id, record)| Category {
                id,
                given_name: record.text(NAME).map(Secret::from),
            });
        let mut living: Vec<_> = untouched
            .chain(recorded)
            .map(|category| {
                (
                    fold([category.name(Language::English)].into_iter()),
                    category,
                )
            })
            .collect();
        living.sort_by(|(a_name, a), (b_name, b)| {
            let rank = |c: &Category| (!c.id.is_default(), c.id.is_default().then_some(c.id));
            (rank(a), a_name.expose(), a.id).cmp(&(rank(b), b_name.expose(), b.id))
        });

        let mut first_named = BTreeMap::new();
        let mut categories = Self {
            shown: Vec::new(),
            shown_as: BTreeMap::new(),
        };
        for (name, category) in &living {
            let first = *first_named.entry(name.expose()).or_insert(category.id);
            categories.shown_as.insert(category.id, first);
            if first == category.id {
                categories.shown.push(category.clone());
            }
        }
        categories
    }

    /// The defaults, then the user's own by name.
    pub(crate) fn into_list(self) -> Vec<Category> {
        self.shown
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Category> {
        self.shown.iter()
    }

    pub(crate) fn named(&self, name: &str) -> Option<CategoryId> {
        let category = self.shown.iter().find(|category| category.is_named(name))?;
        Some(category.id)
    }

    /// The category that shows for `id`; none if it is deleted.
    pub(crate) fn find(&self, id: CategoryId) -> Option<CategoryId> {
        self.shown_as.get(&id).copied()
    }

    /// Where an item that was filed under `id` shows.
    pub(crate) fn home_of(&self, id: CategoryId) -> CategoryId {
        self.find(id).unwrap_or(CategoryId::WEBSITES)
    }

    /// `shown` and its twins.
    pub(crate) fn records_of(&self, shown: CategoryId) -> impl Iterator<Item = CategoryId> {
        let twins = self
            .shown_as
            .iter()
            .filter(move |(_, first)| **first == shown);
        twins.map(|(id, _)| *id)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::record::Class;

    #[test]
    fn websites_outlives_a_deletion_that_a_sync_brings() {
        let mut deleted = Content::new(Class::CATEGORY);
        deleted.trash(&Sources::system());
        let records = BTreeMap::from([
            (CategoryId::WEBSITES, deleted.clone()),
            (CategoryId::APPS, deleted),
        ]);
        let shown = Categories::new(&records).into_list();
        let names: Vec<_> = shown.iter().map(|c| c.name(Language::Portuguese)).collect();
        assert_eq!(names, ["Sites Web", "Teclados de Acesso Físico"]);
    }
}
