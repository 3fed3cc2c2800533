//! A living record: every write to its fields, current or not.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use superid_protocol::{Sources, Timestamp};

use super::value::Value;
use super::{Stamp, Stamper, encoded_size};

/// What a record is. An open set: this version carries and merges classes that it does not know.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Class(u8);

impl Class {
    pub(crate) const ITEM: Self = Self(0);
    pub(crate) const CATEGORY: Self = Self(1);
}

/// Fields are named by text and hold bytes, so those that this version does not know survive.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Content {
    class: Class,
    pub(super) writes: BTreeMap<Stamp, State>,
    /// Apart from the writes: the latest one wins, with no history, conflict or revival.
    token: Option<(Stamp, Value)>,
}

/// How far a write has come. The derived order is the merge rule.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum State {
    /// No write has replaced it. A field has several after concurrent edits; the latest shows.
    Current(Write),
    /// A write that had seen it took its place.
    Replaced(Write),
    /// Trimmed from the history. The stamp stays, so that an old copy cannot bring it back.
    Purged,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Write {
    pub(super) field: String,
    pub(super) value: Value,
}

impl Write {
    fn new(field: &str, value: &[u8]) -> Self {
        Self {
            field: field.to_owned(),
            value: Value::new(value),
        }
    }
}

impl Content {
    pub(crate) fn new(class: Class) -> Self {
        Self {
            class,
            writes: BTreeMap::new(),
            token: None,
        }
    }

    pub(crate) fn class(&self) -> Class {
        self.class
    }

    pub(super) fn merge(mut self, other: Self) -> Self {
        for (stamp, theirs) in other.writes {
            let furthest = match self.writes.remove(&stamp) {
                Some(ours) => ours.max(theirs),
                None => theirs,
            };
            self.writes.insert(stamp, furthest);
        }
        self.class = self.class.max(other.class);
        self.token = self.token.max(other.token);
        self
    }

    /// The value that shows, unless the field is cleared or was never written.
    pub(crate) fn get(&self, field: &str) -> Option<&[u8]> {
        let (_, latest) = self.current().rfind(|(_, write)| write.field == field)?;
        Some(latest.value.as_bytes()).filter(|value| !value.is_empty())
    }

    pub(crate) fn text(&self, field: &str) -> Option<&str> {
        str::from_utf8(self.get(field)?).ok()
    }

    /// When the value that shows was written.
    pub(crate) fn written_at(&self, field: &str) -> Option<Timestamp> {
        let (stamp, _) = self.current().rfind(|(_, write)| write.field == field)?;
        Some(stamp.time())
    }

    /// The value that shows, and any that was written at the same time.
    pub(crate) fn concurrent_values(&self, field: &str) -> impl Iterator<Item = &[u8]> {
        let writes = self
            .current()
            .filter(move |(_, write)| write.field == field);
        writes.map(|(_, write)| write.value.as_bytes())
    }

    /// The fields that start with `prefix`, by name. An element added on one device stays even if
    /// another device removed it at the same time.
    pub(crate) fn elements(&self, prefix: &str) -> BTreeMap<&str, &[u8]> {
        self.current()
            .map(|(_, write)| (write.field.as_str(), write.value.as_bytes()))
            .filter(|(field, value)| field.starts_with(prefix) && !value.is_empty())
            .collect()
    }

    /// Starts an edit.
    pub(crate) fn stamper(&self, sources: &Sources) -> Stamper {
        Stamper::after(self.writes.keys().next_back().copied(), sources)
    }

    /// Writes `value` in place of every current write to `field`.
    pub(crate) fn set(&mut self, stamper: &mut Stamper, field: &str, value: &[u8]) {
        for state in self.writes.values_mut() {
            *state = match std::mem::replace(state, State::Purged) {
                State::Current(write) if write.field == field => State::Replaced(write),
                untouched => untouched,
            };
        }
        self.begin(stamper, field, value);
    }

    /// Writes a field that has no current write.
    pub(crate) fn begin(&mut self, stamper: &mut Stamper, field: &str, value: &[u8]) {
        self.writes
            .insert(stamper.stamp(), State::Current(Write::new(field, value)));
    }

    /// Writes straight into the history.
    pub(crate) fn recall(&mut self, stamper: &mut Stamper, field: &str, value: &[u8]) {
        self.writes
            .insert(stamper.stamp(), State::Replaced(Write::new(field, value)));
    }

    /// Grows with every edit, and not with a use.
    pub(crate) fn count_writes(&self) -> usize {
        self.writes.len()
    }

    /// Its length when stored.
    pub(crate) fn size(&self) -> usize {
        encoded_size(self)
    }

    pub(crate) fn token(&self) -> Option<&[u8]> {
        self.token.as_ref().map(|(_, token)| token.as_bytes())
    }

    pub(crate) fn set_token(&mut self, token: &[u8], sources: &Sources) {
        let mut stamper = Stamper::after(self.token.as_ref().map(|(stamp, _)| *stamp), sources);
        self.token = Some((stamper.stamp(), Value::new(token)));
    }

    /// When the first and the latest edit were made.
    pub(crate) fn lifetime(&self) -> (Timestamp, Timestamp) {
        let time = |stamp: Option<Stamp>| stamp.map_or(Timestamp::from_millis(0), Stamp::time);
        let latest = self.current_edits().next_back();
        (time(self.writes.keys().next().copied()), time(latest))
    }

    /// The writes that nothing has replaced, oldest first.
    pub(super) fn current(&self) -> impl DoubleEndedIterator<Item = (Stamp, &Write)> {
        self.writes.iter().filter_map(|(stamp, state)| match state {
            State::Current(write) => Some((*stamp, write)),
            State::Replaced(_) | State::Purged => None,
        })
    }
}
