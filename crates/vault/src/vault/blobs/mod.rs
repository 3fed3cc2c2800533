//! Which blobs are still wanted, and whether they have been compared with the server's.

mod unclaimed;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use superid_protocol::BlobId;

use super::{Transaction, Vault, setting};
use crate::record::{Class, Record};
use crate::store::Tables;
use crate::{Attachment, Blobs, ItemId, Result};

/// Where the comparison of blobs with the server stands.
#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Ledger {
    /// Counts this device's additions and removals.
    changes: u64,
    /// That count, and the server's mark, when the two last agreed.
    settled_changes: u64,
    settled_mark: u64,
    /// Counts the records that a sync has given other attachments, and the same when they agreed.
    #[serde(default)]
    arrivals: u64,
    #[serde(default)]
    settled_arrivals: u64,
}

/// The blobs that items have, those in the trash too.
#[non_exhaustive]
pub struct WantedBlobs {
    /// The item of each blob, and its number of chunks.
    pub blobs: BTreeMap<BlobId, (ItemId, u32)>,
    /// False while a record does not open: it may have more.
    pub is_complete: bool,
    changes: u64,
    arrivals: u64,
}

/// Which attachments' content the server and this device should keep.
///
/// [`Vault::blob_api`] gives it.
pub struct BlobApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl BlobApi<'_> {
    /// Whether neither side's blobs have changed since they agreed, and none is due to be deleted.
    /// `mark` is the server's.
    pub fn are_settled(&mut self, mark: u64) -> Result<bool> {
        self.vault.write(|vault| {
            let it = Ledger::of(vault.tables)?;
            let settled = (it.settled_changes, it.settled_arrivals, it.settled_mark);
            Ok(settled == (it.changes, it.arrivals, mark) && !vault.has_expired_blobs()?)
        })
    }

    /// Reads every item.
    pub fn wanted(&mut self) -> Result<WantedBlobs> {
        let ledger = self.vault.read(|vault| Ledger::of(vault.tables))?;
        self.vault.refresh_index()?;
        let blobs = self.vault.index.all().flat_map(|item| {
            item.blobs
                .iter()
                .map(|(blob, chunks)| (*blob, (item.id, *chunks)))
        });
        Ok(WantedBlobs {
            blobs: blobs.collect(),
            is_complete: self.vault.damaged()?.is_empty(),
            changes: ledger.changes,
            arrivals: ledger.arrivals,
        })
    }

    /// Notes that the server, at `mark`, has all that this device can give it of `wanted`.
    pub fn settle(&mut self, wanted: &WantedBlobs, mark: u64) -> Result<()> {
        self.vault.write(|vault| {
            let mut ledger = Ledger::of(vault.tables)?;
            (ledger.settled_changes, ledger.settled_mark) = (wanted.changes, mark);
            ledger.settled_arrivals = wanted.arrivals;
            vault.tables.set_plain(setting::BLOBS, &ledger)
        })?;
        self.vault.sweep_blobs()
    }
}

impl Vault {
    /// Where the content of its attachments is kept.
    pub fn blobs(&self) -> Blobs {
        Blobs::beside(&self.file.path)
    }
}

impl Transaction<'_> {
    /// An erased item's blobs start to wait, and those of one that is back may have to go up again.
    pub(super) fn note_arrival(&self, before: Option<&Record>, after: &Record) -> Result<()> {
        let files = |record: &Record| match record {
            Record::Content(item) if item.class() == Class::ITEM => Attachment::read_all(item),
            _ => Vec::new(),
        };
        if before.map(files).unwrap_or_default() == files(after) {
            return Ok(());
        }
        let mut ledger = Ledger::of(self.tables)?;
        ledger.arrivals += 1;
        self.tables.set_plain(setting::BLOBS, &ledger)
    }

    pub(super) fn blob_changes(&self) -> Result<u64> {
        Ok(Ledger::of(self.tables)?.changes)
    }

    pub(super) fn note_blob_change(&self) -> Result<()> {
        let mut ledger = Ledger::of(self.tables)?;
        ledger.changes += 1;
        self.tables.set_plain(setting::BLOBS, &ledger)
    }
}

/// Records that wait to go up. With none, attachments that do count as one.
pub(super) fn count_unsent(tables: &Tables<'_>) -> Result<u64> {
    let ledger = Ledger::of(tables)?;
    Ok(tables
        .count_pending()?
        .max(u64::from(ledger.changes != ledger.settled_changes)))
}

impl Ledger {
    fn of(tables: &Tables<'_>) -> Result<Self> {
        Ok(tables.plain(setting::BLOBS)?.unwrap_or_default())
    }
}
