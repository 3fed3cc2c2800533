//! Blobs that no item has. With an account they wait for 30 days, because an edit on another
//! device may yet bring an erased item back. Its key went with the item, so nobody can read one.

use std::collections::{BTreeMap, BTreeSet};

use memchr::memmem;
use superid_protocol::limits::TRASH_LIFETIME;
use superid_protocol::{BlobId, Timestamp};

use crate::Result;
use crate::api::BlobApi;
use crate::record::{Content, Record};
use crate::vault::transaction::open_record;
use crate::vault::{LockedVault, Transaction, Vault, WantedBlobs, setting};

/// Since when this device has known each to have no item.
type Waiting = BTreeMap<BlobId, Timestamp>;

impl BlobApi<'_> {
    /// Notes which blobs have no item, of those here and those that the server holds. True if one
    /// has waited for 30 days by this device's clock.
    pub fn note_unclaimed(&mut self, wanted: &WantedBlobs, held: &[BlobId]) -> Result<bool> {
        let ids = self
            .vault
            .own_blobs()?
            .into_iter()
            .chain(held.iter().copied());
        let ids = ids.filter(|id| wanted.is_complete && !wanted.blobs.contains_key(id));
        self.vault.write(|vault| {
            let (before, now) = (vault.waiting()?, vault.sources.clock.now());
            let since = |id| before.get(&id).map_or(now, |since| now.min(*since));
            let waiting: Waiting = ids.map(|id| (id, since(id))).collect();
            if waiting != before {
                vault.tables.set_plain(setting::UNCLAIMED, &waiting)?;
            }
            vault.has_expired_blobs()
        })
    }

    /// Deletes this device's copies of those that have waited for 30 days, by another clock too,
    /// which shows `time`. Gives their ids, for the server to do the same.
    pub fn drop_expired(&mut self, time: Timestamp) -> Result<BTreeSet<BlobId>> {
        let (blobs, own) = (self.vault.blobs(), self.vault.own_blobs()?);
        self.vault.write(|vault| {
            let (mut waiting, cutoff) = (vault.waiting()?, vault.expiry_cutoff(time)?);
            let due = waiting.iter().filter(|(_, since)| Some(**since) <= cutoff);
            let due: BTreeSet<BlobId> = due.map(|(id, _)| *id).collect();
            let expired = vault.unmentioned(due.clone())?;
            let now = vault.sources.clock.now();
            waiting.extend(due.difference(&expired).map(|id| (*id, now)));
            vault.tables.set_plain(setting::UNCLAIMED, &waiting)?;
            blobs.delete(expired.intersection(&own))?;
            Ok(expired)
        })
    }

    /// The waiting blobs that a server may delete early, when it has no room for a new one.
    pub fn dispensable(&mut self) -> Result<BTreeSet<BlobId>> {
        self.vault
            .read(|vault| vault.unmentioned(vault.waiting()?.into_keys().collect()))
    }
}

impl Vault {
    /// With no account there is no other device, and so no reason to wait.
    pub(crate) fn sweep_blobs(&mut self) -> Result<()> {
        self.blobs().clear_abandoned();
        if self.enrolment_api().link()?.is_some() {
            return Ok(());
        }
        let wanted = self.blob_api().wanted()?.blobs.into_keys().collect();
        self.drop_blobs_but(&wanted)
    }

    /// Deletes this device's other blobs, unless a record mentions them.
    pub(crate) fn drop_blobs_but(&mut self, kept: &BTreeSet<BlobId>) -> Result<()> {
        let (blobs, others) = (self.blobs(), &self.own_blobs()? - kept);
        // Under the write lock, so that no item comes to name one meanwhile.
        self.write(|vault| Ok(blobs.delete(&vault.unmentioned(others)?)?))
    }

    /// For a vault that has been deleted.
    pub(crate) fn drop_blobs(&self) -> Result<()> {
        self.blobs().clear_abandoned();
        Ok(self.blobs().delete(&self.own_blobs()?)?)
    }

    /// None beside a vault that was set aside, which keeps its blobs in the same folder.
    fn own_blobs(&self) -> Result<BTreeSet<BlobId>> {
        if LockedVault::kept_beside(&self.file.path)?.is_empty() {
            return Ok(self.blobs().list()?);
        }
        Ok(BTreeSet::new())
    }
}

impl Transaction<'_> {
    pub(crate) fn has_expired_blobs(&self) -> Result<bool> {
        let (oldest, now) = (
            self.waiting()?.into_values().min(),
            self.sources.clock.now(),
        );
        Ok(
            oldest.is_some_and(|since| now.since(since) >= TRASH_LIFETIME)
                && oldest <= self.expiry_cutoff(now)?,
        )
    }

    fn waiting(&self) -> Result<Waiting> {
        Ok(self.tables.plain(setting::UNCLAIMED)?.unwrap_or_default())
    }

    /// A later version may name a blob in any field, of any class of record.
    fn unmentioned(&self, ids: BTreeSet<BlobId>) -> Result<BTreeSet<BlobId>> {
        let mut left: Vec<_> = ids.into_iter().map(|id| (id, id.to_string())).collect();
        if left.is_empty() {
            return Ok(BTreeSet::new());
        }
        self.for_each_batch(0..self.tables.latest_revision()?, |rows| {
            for row in rows {
                match open_record(self.keys, row.id, &row.envelope) {
                    Some(Record::Content(record)) => drop_mentioned(&mut left, &record),
                    Some(Record::Tombstone(_)) => {}
                    None => left.clear(),
                }
            }
            Ok(())
        })?;
        Ok(left.into_iter().map(|(id, _)| id).collect())
    }
}

fn drop_mentioned(ids: &mut Vec<(BlobId, String)>, record: &Content) {
    let writes = record.writes_to("");
    let writes = writes.filter(|write| write.is_current && !write.value.is_empty());
    for write in writes.filter(|write| !crate::item::is_text_of_the_user(write.field)) {
        ids.retain(|(id, text)| {
            !write.field.contains(text.as_str())
                && memmem::find(write.value, text.as_bytes()).is_none()
                && memmem::find(write.value, id.as_bytes()).is_none()
        });
    }
}
