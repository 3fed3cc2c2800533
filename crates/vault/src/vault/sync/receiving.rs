//! What happens to one record that the server sends: it is merged, never taken in place of ours.

use superid_protocol::RecordId;
use superid_protocol::sync::Served;

use crate::record::{Content, Record, survivor_id};
use crate::store::RowState;
use crate::vault::transaction::open_record;
use crate::vault::{Notice, Progress, Transaction};
use crate::{Error, Result};

impl Transaction<'_> {
    pub(crate) fn receive(&self, served: &Served, progress: &mut Progress) -> Result<()> {
        let (id, hash) = (served.id, Some(served.hash));
        let row = self.tables.row(id)?;
        let ours = row
            .as_ref()
            .and_then(|row| open_record(self.keys, id, &row.envelope));
        let Some(theirs) = open_record(self.keys, id, &served.envelope) else {
            progress.notices.push(Notice::Tampered(id));
            return match (&ours, &row) {
                (Some(ours), _) => self.send_instead(served, ours),
                (None, Some(row)) => self.put_envelope(id, &row.envelope, RowState::Damaged, hash),
                (None, None) => self.put_envelope(id, &served.envelope, RowState::Damaged, hash),
            };
        };

        let merged = match ours.clone() {
            Some(ours) => self.merge(id, ours, theirs.clone())?,
            None => theirs.clone(),
        };
        self.note_arrival(ours.as_ref(), &merged)?;
        progress.received += u64::from(Some(&merged) != ours.as_ref());
        // Whoever wrote after a settled version had merged it first, so theirs should contain it.
        if merged != theirs
            && row
                .as_ref()
                .is_some_and(|row| row.state == RowState::Settled)
        {
            progress.notices.push(Notice::Replayed(id));
        }
        // One under a retired key is sealed again, by whichever device meets it.
        if merged != theirs || !self.keys.is_current(&served.envelope) {
            return self.send_instead(served, &merged);
        }
        if row.is_some_and(|row| row.envelope == served.envelope) {
            return self.tables.mark_row(id, RowState::Settled, hash);
        }
        self.note_if_category(id, &merged)?;
        self.put_envelope(id, &served.envelope, RowState::Settled, hash)
    }

    /// Merges `record` into whatever has its id here. True if that changed anything.
    pub(crate) fn merge_in(&self, id: RecordId, record: Record) -> Result<bool> {
        let ours = match self.record(id) {
            Err(Error::DamagedRecord(_)) => None,
            ours => ours?,
        };
        let merged = match ours.clone() {
            Some(ours) => self.merge(id, ours, record)?,
            None => record,
        };
        let changed = Some(&merged) != ours.as_ref();
        if changed {
            self.put_record(id, &merged)?;
        }
        Ok(changed)
    }

    /// An edit that an erasure had not seen lives on, under the id that follows from the erased one.
    fn merge(&self, id: RecordId, ours: Record, theirs: Record) -> Result<Record> {
        let merged = ours.merge(theirs);
        let keep = |survivor: Content| self.merge_in(survivor_id(id), Record::Content(survivor));
        merged.survivor.map(keep).transpose()?;
        Ok(merged.record)
    }

    /// Sealed afresh: a server whose copy has rotted would take the same bytes as already there.
    fn send_instead(&self, served: &Served, record: &Record) -> Result<()> {
        self.put_record(served.id, record)?;
        self.tables
            .mark_row(served.id, RowState::Pending, Some(served.hash))
    }
}
