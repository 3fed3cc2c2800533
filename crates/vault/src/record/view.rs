//! A look at an item's current values that copies nothing, and passes over its history.

use serde::Deserialize;
use superid_protocol::Timestamp;

use super::trash::TRASH;
use super::{Class, Stamp};

/// With more fields than this, looking each one up costs more than the copying saves.
const MOST_FIELDS: usize = 64;

/// The stored form of a living [`Record`](super::Record). A map is stored as a list of pairs.
#[derive(Deserialize)]
enum Stored<'a> {
    Content(
        Class,
        #[serde(borrow)] Vec<(Stamp, State<'a>)>,
        #[expect(dead_code, reason = "the token")] Option<(Stamp, &'a [u8])>,
    ),
}

#[derive(Deserialize)]
enum State<'a> {
    Current(&'a str, &'a [u8]),
    #[expect(dead_code, reason = "only passed over")]
    Replaced(&'a str, &'a [u8]),
    Purged,
}

/// An item that has one value for each field, and has never been deleted.
pub(crate) struct ItemView<'a> {
    values: Vec<(&'a str, &'a [u8])>,
    pub(crate) created: Timestamp,
    pub(crate) modified: Timestamp,
}

impl<'a> ItemView<'a> {
    /// None for any other record, which takes a whole [`Content`](super::Content) to understand.
    pub(crate) fn of(bytes: &'a [u8]) -> Option<Self> {
        let Stored::Content(Class::ITEM, writes, _) = postcard::from_bytes(bytes).ok()? else {
            return None;
        };
        let (mut values, mut modified) = (Vec::with_capacity(writes.len()), None);
        for (stamp, state) in &writes {
            if let State::Current(field, value) = *state {
                if field == TRASH
                    || values.len() == MOST_FIELDS
                    || values.iter().any(|(other, _)| *other == field)
                {
                    return None;
                }
                values.push((field, value));
                modified = Some(stamp.time());
            }
        }
        values.retain(|(_, value)| !value.is_empty());
        let (created, modified) = (writes.first()?.0.time(), modified?);
        writes.is_sorted_by(|a, b| a.0 < b.0).then_some(Self {
            values,
            created,
            modified,
        })
    }

    pub(crate) fn get(&self, field: &str) -> Option<&'a [u8]> {
        self.values
            .iter()
            .find(|(name, _)| *name == field)
            .map(|(_, value)| *value)
    }

    pub(crate) fn text(&self, field: &str) -> Option<&'a str> {
        str::from_utf8(self.get(field)?).ok()
    }

    /// The fields that start with `prefix`, by name.
    pub(crate) fn elements(&self, prefix: &str) -> Vec<&'a [u8]> {
        let mut found: Vec<_> = self
            .values
            .iter()
            .filter(|(name, _)| name.starts_with(prefix))
            .collect();
        found.sort_unstable();
        found.into_iter().map(|(_, value)| *value).collect()
    }
}
