//! What happens to one record that the server sends: it is merged, never taken in place of ours.

use superid_protocol::RecordId;
use superid_protocol::sync::Served;

use super::transaction::open_record;
use super::{Notice, Progress, Transaction};
use crate::record::{Content, Record, survivor_id};
use crate::store::RowState;
use crate::{Error, Result};

impl Transaction<'_> {
    pub(super) fn receive(&self, served: &Served, progress: &mut Progress) -> Result<()> {
        let (id, hash) = (served.id, Some(served.envelope.hash()));
        let row = self.tables.row(id)?;
        let ours = row
            .as_ref()
            .and_then(|row| open_record(self.keys, id, &row.envelope));
        let theirs = open_record(self.keys, id, &served.envelope);
        if theirs.is_none() {
            progress.notices.push(Notice::Tampered(id));
        }

        let (ours, theirs) = match (ours, theirs) {
            (Some(ours), Some(theirs)) => (ours, theirs),
            (None, Some(theirs)) => {
                progress.received += 1;
                self.note_if_category(id, &theirs)?;
                return self
                    .tables
                    .put_row(id, &served.envelope, RowState::Settled, hash);
            }
            (Some(_), None) => return self.tables.mark_row(id, RowState::Pending, hash),
            (None, None) => {
                let kept = row.as_ref().map_or(&served.envelope, |row| &row.envelope);
                return self.tables.put_row(id, kept, RowState::Damaged, hash);
            }
        };

        let merged = ours.clone().merge(theirs.clone());
        if let Some(survivor) = merged.survivor {
            self.keep_survivor(id, survivor)?;
        }
        let (changes_ours, changes_theirs) = (merged.record != ours, merged.record != theirs);
        progress.received += u64::from(changes_ours);
        if !changes_theirs {
            return if changes_ours {
                self.tables
                    .put_row(id, &served.envelope, RowState::Settled, hash)
            } else {
                self.tables.mark_row(id, RowState::Settled, hash)
            };
        }
        // Whoever wrote after a settled version had merged it first, so theirs should contain it.
        if row.is_some_and(|row| row.state == RowState::Settled) {
            progress.notices.push(Notice::Replayed(id));
        }
        if changes_ours {
            self.put_record(id, &merged.record)?;
        }
        self.tables.mark_row(id, RowState::Pending, hash)
    }

    /// Keeps an edit to an erased item, under the id that follows from the erased one.
    fn keep_survivor(&self, erased: RecordId, survivor: Content) -> Result<()> {
        let (id, survivor) = (survivor_id(erased), Record::Content(survivor));
        let earlier = match self.record(id) {
            Ok(Some(earlier)) => earlier,
            Ok(None) | Err(Error::DamagedRecord(_)) => return self.put_record(id, &survivor),
            Err(error) => return Err(error),
        };
        let merged = earlier.clone().merge(survivor);
        if merged.record != earlier {
            self.put_record(id, &merged.record)?;
        }
        merged
            .survivor
            .map_or(Ok(()), |survivor| self.keep_survivor(id, survivor))
    }
}
