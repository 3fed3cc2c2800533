//! Deletion that loses no edit: a deletion lists the writes that it saw, and covers only those.

use std::collections::BTreeSet;

use superid_protocol::{Sources, Timestamp};

use super::content::State;
use super::{Content, Record, Stamp, encode};

/// Holds the stamps that a deletion saw; cleared by a restore.
pub(crate) const TRASH: &str = "trash";

impl Content {
    pub(crate) fn trash(&mut self, sources: &Sources) {
        let seen: Vec<Stamp> = self.current_edits().collect();
        self.set(&mut self.stamper(sources), TRASH, &encode(&seen));
    }

    pub(crate) fn restore(&mut self, sources: &Sources) {
        self.set(&mut self.stamper(sources), TRASH, &[]);
    }

    /// When it was deleted, unless an edit or a restore that no deletion saw keeps it alive.
    pub(crate) fn trashed_at(&self) -> Option<Timestamp> {
        let mut seen = BTreeSet::new();
        let mut time = None;
        for (stamp, write) in self.current().filter(|(_, write)| write.field == TRASH) {
            seen.extend(postcard::from_bytes::<Vec<Stamp>>(write.value.as_bytes()).ok()?);
            time = time.max(Some(stamp.time()));
        }
        time.filter(|_| self.current_edits().all(|stamp| seen.contains(&stamp)))
    }

    /// What is left of it once it is erased.
    pub(crate) fn tombstone(&self) -> Record {
        Record::Tombstone(self.writes.keys().copied().collect())
    }

    /// Whether it has an edit or a restore that an erasure, which saw `erased`, did not see.
    pub(super) fn outlives(&self, erased: &BTreeSet<Stamp>) -> bool {
        let mut unseen = self
            .writes
            .iter()
            .filter(|(stamp, _)| !erased.contains(stamp));
        unseen.any(|(_, state)| match state {
            State::Current(write) => write.field != TRASH || write.value.as_bytes().is_empty(),
            State::Replaced(write) => write.field != TRASH,
            State::Purged => false,
        })
    }

    /// The stamps of the current writes, leaving out deletions and restores.
    pub(super) fn current_edits(&self) -> impl DoubleEndedIterator<Item = Stamp> {
        self.current()
            .filter(|(_, write)| write.field != TRASH)
            .map(|(stamp, _)| stamp)
    }
}
