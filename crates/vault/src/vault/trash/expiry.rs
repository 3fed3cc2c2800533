//! When the trash's 30 days are over. Erasing is for good, so no single reading of a clock decides.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use superid_protocol::limits::TRASH_LIFETIME;
use superid_protocol::{RecordId, Timestamp};

use crate::api::TrashApi;
use crate::record::Class;
use crate::vault::transaction::open_record;
use crate::vault::{Transaction, setting};
use crate::{Error, Result};

/// A longer step of the clock may be a mistake, and starts the 30 days again.
const LONGEST_STEP: Duration = Duration::from_hours(60 * 24);
const DAY: Duration = Duration::from_hours(24);

/// What this device last saw of its clock.
#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Watch {
    /// When it looked, and the last row that it saw.
    time: Option<Timestamp>,
    revision: i64,
    /// Where the last long step ended.
    jumped_to: Option<Timestamp>,
}

impl TrashApi<'_> {
    /// In a vault with no account, erases what has been in the trash for 30 days. With an account
    /// that is left to a sync, which asks the server's clock too.
    pub fn erase_expired(&mut self) -> Result<usize> {
        if self.vault.enrolment_api().link()?.is_some() || !self.has_expired()? {
            return Ok(0);
        }
        self.erase_expired_by(self.vault.file.platform.sources.clock.now())
    }

    /// Whether, by this device's clock, something has been in the trash for 30 days.
    pub fn has_expired(&mut self) -> Result<bool> {
        self.vault.blobs().clear_abandoned();
        let now = self.vault.file.platform.sources.clock.now();
        match self
            .vault
            .write(|vault| Ok(!vault.expired(now)?.is_empty()))
        {
            // The trash can be read all the same.
            Err(Error::DiskFull) => Ok(false),
            outcome => outcome,
        }
    }

    /// Erases what has been in this device's trash for 30 days both by its own clock and by
    /// another, which shows `time`.
    pub fn erase_expired_by(&mut self, time: Timestamp) -> Result<usize> {
        self.vault.erase(|vault| {
            let expired = vault.expired(time)?;
            for id in &expired {
                if let Some(item) = vault.content(*id, Class::ITEM)? {
                    vault.erase_item(*id, &item)?;
                }
            }
            Ok(expired.len())
        })
    }
}

impl Transaction<'_> {
    /// What has waited since this moment has had its 30 days, by both clocks. None after a jump.
    pub(crate) fn expiry_cutoff(&self, other_clock: Timestamp) -> Result<Option<Timestamp>> {
        let cutoff = self.sources.clock.now().min(other_clock) - TRASH_LIFETIME;
        let jumped_to = self.watch_clock()?.jumped_to;
        Ok((jumped_to <= Some(cutoff)).then_some(cutoff))
    }

    /// Rows are in the order of writing, so each is opened once, when it turns 30 days old.
    fn expired(&self, other_clock: Timestamp) -> Result<Vec<RecordId>> {
        let now = self.sources.clock.now();
        let swept = self.tables.plain(setting::SWEPT)?.unwrap_or(0);
        let last = |cutoff| self.tables.last_stored_before(swept, cutoff, now);
        // An idle sync writes nothing, but for one look at the clock a day.
        let looked = self.watch()?.time;
        let has_looked = looked.is_some_and(|time| time <= now && now.since(time) < DAY);
        if has_looked && last(now - TRASH_LIFETIME)?.is_none() {
            return Ok(Vec::new());
        }
        let cutoff = self.expiry_cutoff(other_clock)?;
        let Some(mut end) = cutoff.map(last).transpose()?.flatten() else {
            return Ok(Vec::new());
        };
        let mut expired = Vec::new();
        self.for_each_batch(swept..end, |rows| {
            for row in rows {
                let record = open_record(self.keys, row.id, &row.envelope);
                let item = record.and_then(|record| record.into_content(Class::ITEM));
                if item.is_some_and(|item| item.trashed_at().is_some()) {
                    expired.push(row.id);
                    end = end.min(row.revision - 1);
                }
            }
            Ok(())
        })?;
        if end > swept {
            self.tables.set_plain(setting::SWEPT, &end)?;
        }
        Ok(expired)
    }

    /// Follows the clock through the writes since the last look.
    fn watch_clock(&self) -> Result<Watch> {
        let (mut watch, now) = (self.watch()?, self.sources.clock.now());
        let (looked, jumped_to) = (watch.time, watch.jumped_to);
        let times = self.tables.times_stored_after(watch.revision)?;
        let is_idle = times.is_empty() && looked.is_some_and(|time| now.since(time) < DAY);
        for time in times.into_iter().chain([now]) {
            if watch
                .time
                .is_some_and(|last| time.since(last) > LONGEST_STEP)
            {
                watch.jumped_to = Some(time);
            }
            watch.time = Some(time);
        }
        watch.jumped_to = watch.jumped_to.map(|time| time.min(now));
        if !is_idle || looked > Some(now) || watch.jumped_to != jumped_to {
            watch.revision = self.tables.latest_revision()?;
            self.tables.set_plain(setting::CLOCK, &watch)?;
        }
        Ok(watch)
    }

    fn watch(&self) -> Result<Watch> {
        Ok(self.tables.plain(setting::CLOCK)?.unwrap_or_default())
    }
}
