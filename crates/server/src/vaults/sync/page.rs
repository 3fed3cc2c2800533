//! The downward half: one page of the log. It is measured first, and only then loaded.

use std::collections::HashSet;

use superid_protocol::limits::{SYNC_PAGE_BYTES, SYNC_PAGE_RECORDS};
use superid_protocol::sync::{Cursor, Served};

use super::push::Version;
use crate::platform::database::{BATCH_ROWS, Columns, FromColumns, Snapshot, batch, sql};
use crate::vaults::vault::Vault;

pub(super) struct Page {
    pub(super) records: Vec<Served>,
    pub(super) cursor: Cursor,
    pub(super) remaining: u64,
}

/// From `id, hash, envelope`.
impl FromColumns for Served {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (id, hash, envelope) = row.take()?;
        Ok(Self { id, hash, envelope })
    }
}

/// The records past position `after`, but for the versions that the device has just pushed.
pub(super) async fn read(
    snapshot: &mut Snapshot,
    vault: &Vault,
    after: u64,
    pushed: &HashSet<Version>,
) -> sqlx::Result<Page> {
    let entries: Vec<(u64, usize, Version)> = sql("SELECT position, size, id, hash FROM records
         WHERE account_id = $1 AND position > $2 ORDER BY position LIMIT $3")
    .bind(&vault.id)
    .bind(&after)
    .bind(&(SYNC_PAGE_RECORDS + pushed.len()))
    .all(snapshot)
    .await?;

    let (mut wanted, mut bytes, mut end) = (Vec::new(), 0, after);
    for (position, size, version) in entries {
        if !pushed.contains(&version) {
            bytes += size;
            let is_full = wanted.len() == SYNC_PAGE_RECORDS || bytes > SYNC_PAGE_BYTES;
            if is_full && !wanted.is_empty() {
                break;
            }
            wanted.push(position);
        }
        end = position;
    }

    Ok(Page {
        records: load(snapshot, vault, &wanted).await?,
        cursor: Cursor {
            position: end,
            mark: vault.mark,
        },
        remaining: count_after(snapshot, vault, end).await?,
    })
}

async fn load(
    snapshot: &mut Snapshot,
    vault: &Vault,
    positions: &[u64],
) -> sqlx::Result<Vec<Served>> {
    const SELECT: &str = "SELECT id, hash, envelope FROM records
        WHERE account_id = $1 AND position IN ({rows}) ORDER BY position";
    let mut records = Vec::with_capacity(positions.len());
    for positions in positions.chunks(BATCH_ROWS) {
        let mut query = batch(SELECT, "?", positions.len()).bind(&vault.id);
        for position in positions {
            query = query.bind(position);
        }
        records.extend(query.all::<Served>(snapshot).await?);
    }
    Ok(records)
}

async fn count_after(snapshot: &mut Snapshot, vault: &Vault, position: u64) -> sqlx::Result<u64> {
    sql("SELECT COUNT(*) FROM records WHERE account_id = $1 AND position > $2")
        .bind(&vault.id)
        .bind(&position)
        .one(snapshot)
        .await
}
