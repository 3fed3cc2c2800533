//! The writes that do not show: those that were replaced, and those that lost to a concurrent one.

use std::collections::{BTreeMap, BTreeSet};

use superid_protocol::Sources;

use super::content::{State, Write};
use super::{Content, Stamp, encoded_size};

/// A write whose value is not the one that its field shows.
pub(crate) struct Unshown<'a> {
    pub(crate) stamp: Stamp,
    pub(crate) field: &'a str,
    pub(crate) value: &'a [u8],
    /// No write has replaced it; it only has the earlier stamp.
    pub(crate) is_concurrent: bool,
}

/// A write that has not been purged.
pub(crate) struct Written<'a> {
    pub(crate) stamp: Stamp,
    pub(crate) field: &'a str,
    pub(crate) value: &'a [u8],
    pub(crate) is_current: bool,
}

impl Content {
    /// The writes to the fields that start with `prefix`, oldest first.
    pub(crate) fn writes_to<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = Written<'a>> {
        self.writes.iter().filter_map(move |(stamp, state)| {
            let (State::Current(write) | State::Replaced(write)) = state else {
                return None;
            };
            write.field.starts_with(prefix).then(|| Written {
                stamp: *stamp,
                field: &write.field,
                value: write.value.as_bytes(),
                is_current: matches!(state, State::Current(_)),
            })
        })
    }

    /// Sends these writes to the history, and leaves any others to the same fields.
    pub(crate) fn replace(&mut self, stamps: &[Stamp]) {
        for stamp in stamps {
            if let Some(State::Current(write)) = self.writes.get(stamp).cloned() {
                self.writes.insert(*stamp, State::Replaced(write));
            }
        }
    }

    /// Oldest first.
    pub(crate) fn unshown(&self) -> impl DoubleEndedIterator<Item = Unshown<'_>> {
        let shown = self.shown();
        self.writes.iter().filter_map(move |(stamp, state)| {
            let (State::Current(write) | State::Replaced(write)) = state else {
                return None;
            };
            let differs = shown
                .get(write.field.as_str())
                .is_none_or(|(_, now)| now.value != write.value);
            differs.then(|| Unshown {
                stamp: *stamp,
                field: &write.field,
                value: write.value.as_bytes(),
                is_concurrent: matches!(state, State::Current(_)),
            })
        })
    }

    pub(crate) fn has_concurrent_writes(&self) -> bool {
        self.current().count() > self.shown().len()
    }

    /// Makes concurrent writes plain history. That is no new write, so it conflicts with nothing.
    pub(crate) fn set_back(&mut self, losers: &[Stamp], sources: &Sources) {
        let was_alive = self.trashed_at().is_none();
        self.replace(losers);
        // One of them may be what had kept the item out of the trash.
        if was_alive && self.trashed_at().is_some() {
            self.restore(sources);
        }
    }

    /// False if there is no such write, or it is purged.
    pub(crate) fn write_again(&mut self, stamp: Stamp, sources: &Sources) -> bool {
        let Some(State::Current(write) | State::Replaced(write)) = self.writes.get(&stamp).cloned()
        else {
            return false;
        };
        self.set(
            &mut self.stamper(sources),
            &write.field,
            write.value.as_bytes(),
        );
        true
    }

    /// Purges history, oldest first, until the record fits. False if even that is not enough.
    pub(crate) fn trim_to(&mut self, limit: usize) -> bool {
        let mut size = encoded_size(self);
        if size > limit {
            let shown: BTreeSet<Stamp> =
                self.shown().into_values().map(|(stamp, _)| stamp).collect();
            for (stamp, state) in &mut self.writes {
                // An element of a list may show even though a later write is beside it.
                let is_element = matches!(state, State::Current(it) if it.field.contains('/'));
                if size > limit && !shown.contains(stamp) && !is_element {
                    size -= encoded_size(state) - encoded_size(&State::Purged);
                    *state = State::Purged;
                }
            }
        }
        size <= limit
    }

    /// The latest current write of each field.
    fn shown(&self) -> BTreeMap<&str, (Stamp, &Write)> {
        self.current()
            .map(|(stamp, write)| (write.field.as_str(), (stamp, write)))
            .collect()
    }
}
