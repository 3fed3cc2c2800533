//! The count and checksum of a vault's records, by which a device notices a lost or outdated one.
//!
//! Each push keeps a running tally, which cannot know of rows that were lost behind the server's
//! back. So the rows themselves are counted too, as often as costs a sync a bounded number of them.

use superid_protocol::Random;

use crate::platform::database::{Connection, Database, sql};
use crate::vaults::id::VaultRef;
use crate::vaults::vault::Vault;

/// The rows that a sync counts, on average and at most.
const AFFORDABLE_ROWS: u64 = 2000;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Tally {
    pub(super) records: u64,
    pub(super) checksum: u64,
}

impl Tally {
    pub(super) fn running(vault: &Vault) -> Self {
        Self {
            records: vault.usage.records,
            checksum: vault.usage.checksum,
        }
    }

    /// For a device that reads on from position `after`.
    pub(super) async fn for_sync(
        db: &mut impl Connection,
        vault: &Vault,
        after: u64,
        random: &dyn Random,
    ) -> sqlx::Result<Self> {
        let running = Self::running(vault);
        // A device that starts over reads every row anyway, and may do so because of the tally.
        let is_counted = after == 0
            || running.records <= AFFORDABLE_ROWS
            || u64::from_le_bytes(random.bytes()) % running.records < AFFORDABLE_ROWS;
        if is_counted {
            return Self::count(db, vault.id).await;
        }
        Ok(running)
    }

    /// Makes the running tally true again.
    pub(super) async fn correct(database: &Database, id: VaultRef) -> sqlx::Result<()> {
        tracing::warn!(
            "records were lost or changed outside the server; devices will restore them"
        );
        let mut tx = database.write().await?;
        Vault::lock(&mut tx, id).await?;
        let counted = Self::count(&mut tx, id).await?;
        sql("UPDATE vaults SET record_count = $2, record_checksum = $3 WHERE account_id = $1")
            .bind(&id)
            .bind(&counted.records)
            .bind(&counted.checksum)
            .run(&mut tx)
            .await?;
        tx.commit().await
    }

    async fn count(db: &mut impl Connection, id: VaultRef) -> sqlx::Result<Self> {
        let (records, checksum) = sql("SELECT COUNT(*), CAST(COALESCE(SUM(checksum), 0) AS BIGINT)
             FROM records WHERE account_id = $1")
        .bind(&id)
        .one(db)
        .await?;
        Ok(Self { records, checksum })
    }
}
