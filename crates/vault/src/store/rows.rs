//! The table of records: envelopes and their sync bookkeeping.

use std::ops::ControlFlow;

use rusqlite::{OptionalExtension, Params};
use superid_protocol::{Bytes, Digest, Envelope, RecordId, Timestamp};

use super::Tables;
use crate::Result;

const COLUMNS: &str = "revision, id, state, server_hash, envelope";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RowState {
    /// The server holds the same.
    Settled = 0,
    /// Waiting to go up.
    Pending = 1,
    /// Does not open. It is kept, and never sent, until a good copy arrives.
    Damaged = 2,
}

pub(crate) struct Row {
    pub(crate) revision: i64,
    pub(crate) id: RecordId,
    pub(crate) state: RowState,
    pub(crate) server_hash: Option<Digest>,
    pub(crate) envelope: Envelope,
}

impl Row {
    fn read(row: &rusqlite::Row<'_>) -> rusqlite::Result<Self> {
        Ok(Self {
            revision: row.get(0)?,
            id: RecordId::from_bytes(row.get(1)?),
            state: match row.get(2)? {
                0 => RowState::Settled,
                2 => RowState::Damaged,
                _ => RowState::Pending,
            },
            // A hash of another length is one that no server holds, like none at all.
            server_hash: row.get::<_, Option<_>>(3).ok().flatten().map(Bytes),
            envelope: Envelope::from_bytes(row.get(4)?),
        })
    }
}

impl Tables<'_> {
    pub(crate) fn row(&self, id: RecordId) -> Result<Option<Row>> {
        let sql = format!("SELECT {COLUMNS} FROM records WHERE id = ?1");
        let mut select = self.0.prepare_cached(&sql)?;
        Ok(select.query_row([id.as_bytes()], Row::read).optional()?)
    }

    /// The next rows written after `revision`, oldest first; a batch keeps memory bounded.
    pub(crate) fn rows_after(&self, revision: i64) -> Result<Vec<Row>> {
        const BATCH_BYTES: usize = 2 << 20;
        let (mut rows, mut bytes) = (Vec::new(), 0);
        self.visit("revision > ?1", [revision], |row| {
            bytes += row.envelope.as_bytes().len();
            rows.push(row);
            if bytes < BATCH_BYTES {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        Ok(rows)
    }

    /// Visits the rows that are pending or damaged, oldest first.
    pub(crate) fn visit_unsettled(
        &self,
        state: RowState,
        visit: impl FnMut(Row) -> ControlFlow<()>,
    ) -> Result<()> {
        self.visit("state <> 0 AND state = ?1", [state as u8], visit)
    }

    fn visit(
        &self,
        condition: &str,
        params: impl Params,
        mut visit: impl FnMut(Row) -> ControlFlow<()>,
    ) -> Result<()> {
        let sql = format!("SELECT {COLUMNS} FROM records WHERE {condition} ORDER BY revision");
        for row in self.0.prepare_cached(&sql)?.query_map(params, Row::read)? {
            if visit(row?).is_break() {
                break;
            }
        }
        Ok(())
    }

    /// Writes an envelope under a new revision. The server's hash stays unless one is given.
    pub(crate) fn put_row(
        &self,
        id: RecordId,
        envelope: &Envelope,
        state: RowState,
        server_hash: Option<Digest>,
        now: Timestamp,
    ) -> Result<()> {
        let mut upsert = self.0.prepare_cached(
            "INSERT INTO records (id, state, server_hash, envelope, stored_at)
             VALUES (?1, ?2, ?3, ?4, ?5)
             ON CONFLICT (id) DO UPDATE SET
                 revision = (SELECT max(revision) + 1 FROM records), state = ?2,
                 server_hash = coalesce(?3, server_hash), envelope = ?4, stored_at = ?5",
        )?;
        let server_hash = server_hash.map(|hash| hash.0);
        upsert.execute((
            id.as_bytes(),
            state as u8,
            server_hash,
            envelope.as_bytes(),
            millis(now),
        ))?;
        Ok(())
    }

    /// The end of the run of rows after revision `after` that were all stored before `cutoff`;
    /// none if there is no such row.
    pub(crate) fn last_stored_before(
        &self,
        after: i64,
        cutoff: Timestamp,
        now: Timestamp,
    ) -> Result<Option<i64>> {
        let mut select = self.0.prepare_cached(
            "SELECT revision, stored_at FROM records WHERE revision > ?1 AND stored_at > ?2
             ORDER BY revision LIMIT 1",
        )?;
        let newer = select.query_row((after, millis(cutoff)), |row| <(i64, i64)>::try_from(row));
        let end = match newer.optional()? {
            Some((revision, stored_at)) => {
                // The clock has been set back. Such rows start their days now.
                if stored_at > millis(now) {
                    let sql = "UPDATE records SET stored_at = ?1 WHERE stored_at > ?1";
                    self.0.execute(sql, [millis(now)])?;
                }
                revision - 1
            }
            None => self.latest_revision()?,
        };
        Ok((end > after).then_some(end))
    }

    /// When each row after `revision` was stored, in the order of writing.
    pub(crate) fn times_stored_after(&self, revision: i64) -> Result<Vec<Timestamp>> {
        let sql = "SELECT stored_at FROM records WHERE revision > ?1 ORDER BY revision";
        let time = |millis: i64| Timestamp::from_millis(millis.max(0).cast_unsigned());
        let mut select = self.0.prepare_cached(sql)?;
        let times = select.query_map([revision], |row| row.get(0).map(time))?;
        Ok(times.collect::<rusqlite::Result<_>>()?)
    }

    /// Changes a row's bookkeeping alone.
    pub(crate) fn mark_row(
        &self,
        id: RecordId,
        state: RowState,
        server_hash: Option<Digest>,
    ) -> Result<()> {
        let sql = "UPDATE records SET state = ?2, server_hash = ?3 WHERE id = ?1";
        let params = (id.as_bytes(), state as u8, server_hash.map(|hash| hash.0));
        self.0.prepare_cached(sql)?.execute(params)?;
        Ok(())
    }

    /// Treats every readable record as one that the server may lack.
    pub(crate) fn forget_server_hashes(&self) -> Result<()> {
        let sql = "UPDATE records SET server_hash = NULL, state = max(state, 1)";
        self.0.execute(sql, [])?;
        Ok(())
    }

    pub(crate) fn delete_row(&self, id: RecordId) -> Result<()> {
        let sql = "DELETE FROM records WHERE id = ?1";
        self.0.prepare_cached(sql)?.execute([id.as_bytes()])?;
        Ok(())
    }

    pub(crate) fn latest_revision(&self) -> Result<i64> {
        self.number("SELECT coalesce(max(revision), 0) FROM records")
    }

    pub(crate) fn count_records(&self) -> Result<u64> {
        self.count("SELECT records FROM tally")
    }

    pub(crate) fn count_pending(&self) -> Result<u64> {
        self.count("SELECT count(*) FROM records WHERE state <> 0 AND state = 1")
    }

    /// How many records the server should hold, and the sum of their checksums.
    pub(crate) fn server_tally(&self) -> Result<(u64, u64)> {
        let absent = self.count("SELECT count(*) FROM records WHERE server_hash IS NULL")?;
        let checksum = self.count("SELECT server_checksum FROM tally")?;
        Ok((self.count_records()?.saturating_sub(absent), checksum))
    }

    fn count(&self, sql: &str) -> Result<u64> {
        Ok(self.number(sql)?.unsigned_abs())
    }

    fn number(&self, sql: &str) -> Result<i64> {
        Ok(self
            .0
            .prepare_cached(sql)?
            .query_row([], |row| row.get(0))?)
    }
}

fn millis(time: Timestamp) -> i64 {
    time.as_millis().cast_signed()
}
