//! Deletion that loses no edit: a deletion lists the writes that it saw, and covers only those.

use std::collections::BTreeSet;

use superid_protocol::{Sources, Timestamp};

use super::{Content, Stamp, encode};

/// Holds the stamps that a deletion saw; cleared by a restore.
const TRASH: &str = "trash";

impl Content {
    pub(crate) fn trash(&mut self, sources: &Sources) {
        let seen: Vec<Stamp> = self.current_edits().collect();
        self.set(&mut self.pen(sources), TRASH, &encode(&seen));
    }

    pub(crate) fn restore(&mut self, sources: &Sources) {
        self.set(&mut self.pen(sources), TRASH, &[]);
    }

    /// When it was deleted, unless an edit or a restore that no deletion saw keeps it alive.
    pub(crate) fn trashed_at(&self) -> Option<Timestamp> {
        let mut seen = BTreeSet::new();
        let mut time = None;
        for (stamp, write) in self.current().filter(|(_, write)| write.field == TRASH) {
            seen.extend(postcard::from_bytes::<Vec<Stamp>>(write.value.as_bytes()).ok()?);
            time = time.max(Some(stamp.time()));
        }
        time.filter(|_| !self.has_edit_outside(&seen))
    }

    pub(super) fn has_edit_outside(&self, seen: &BTreeSet<Stamp>) -> bool {
        self.current_edits().any(|stamp| !seen.contains(&stamp))
    }

    /// The stamps of the current writes, leaving out deletions and restores.
    pub(super) fn current_edits(&self) -> impl DoubleEndedIterator<Item = Stamp> {
        self.current()
            .filter(|(_, write)| write.field != TRASH)
            .map(|(stamp, _)| stamp)
    }
}
