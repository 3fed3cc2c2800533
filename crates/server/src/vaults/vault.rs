//! A vault's header, the head of its log, and the marks that its history has had.

use superid_protocol::sync::Cursor;
use superid_protocol::{Bytes, Digest, Header, SignedHeader};

use crate::platform::database::{Columns, Connection, FromColumns, Transaction, sql};
use crate::platform::http::Problem;
use crate::vaults::id::VaultRef;

/// Marks that a vault keeps, the newest.
const MARKS_KEPT: u64 = 100;

pub(crate) struct Vault {
    pub(crate) id: VaultRef,
    /// The position of the last write.
    pub(super) position: u64,
    /// The mark of the last request that wrote.
    pub(super) mark: Option<Bytes<16>>,
    pub(crate) usage: Usage,
    pub(crate) blob_bytes: u64,
    pub(super) blob_mark: u64,
    pub(crate) header: Header,
    pub(crate) signed_header: SignedHeader,
}

/// Sums over the records, kept up to date so that no request has to add them up.
#[derive(Clone, Copy)]
pub(crate) struct Usage {
    pub(crate) records: u64,
    pub(crate) bytes: u64,
    pub(super) checksum: u64,
}

/// From `header_body, header_signature`.
pub(crate) struct StoredHeader(pub(crate) Header, pub(crate) SignedHeader);

impl FromColumns for StoredHeader {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (body, signature) = row.take()?;
        let signed = SignedHeader { body, signature };
        // Its signature was checked on the way in.
        let header = serde_json::from_slice(&signed.body.0)
            .map_err(|_| sqlx::Error::Decode("a stored header is damaged".into()))?;
        Ok(Self(header, signed))
    }
}

impl FromColumns for Vault {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (id, position, mark, records, bytes, checksum) = row.take()?;
        let (blob_bytes, blob_mark) = row.take()?;
        let StoredHeader(header, signed_header) = row.take()?;
        Ok(Self {
            blob_bytes,
            blob_mark,
            id,
            position,
            mark,
            usage: Usage {
                records,
                bytes,
                checksum,
            },
            header,
            signed_header,
        })
    }
}

impl Vault {
    /// Does nothing if it exists.
    pub(crate) async fn create(
        tx: &mut Transaction,
        id: VaultRef,
        header: &SignedHeader,
    ) -> sqlx::Result<()> {
        sql(
            "INSERT INTO vaults (account_id, header_body, header_signature) VALUES ($1, $2, $3)
             ON CONFLICT DO NOTHING",
        )
        .bind(&id)
        .bind(&header.body)
        .bind(&header.signature)
        .run(tx)
        .await
        .map(drop)
    }

    pub(crate) async fn read(db: &mut impl Connection, id: VaultRef) -> sqlx::Result<Self> {
        sql(
            "SELECT account_id, position, mark, record_count, record_bytes, record_checksum,
               blob_bytes, blob_mark, header_body, header_signature
             FROM vaults WHERE account_id = $1",
        )
        .bind(&id)
        .one(db)
        .await
    }

    /// Writers take turns, so positions are committed in order and no reader can pass one over.
    pub(crate) async fn lock(tx: &mut Transaction, id: VaultRef) -> sqlx::Result<Self> {
        sql("UPDATE vaults SET position = position WHERE account_id = $1")
            .bind(&id)
            .run(tx)
            .await?;
        Self::read(tx, id).await
    }

    pub(crate) async fn set_header(
        &self,
        tx: &mut Transaction,
        header: &SignedHeader,
    ) -> sqlx::Result<()> {
        sql("UPDATE vaults SET header_body = $2, header_signature = $3 WHERE account_id = $1")
            .bind(&self.id)
            .bind(&header.body)
            .bind(&header.signature)
            .run(tx)
            .await
            .map(drop)
    }

    /// Empties the log, and forgets that it had a history. Its attachments leave the quota with it.
    pub(crate) async fn clear(&self, tx: &mut Transaction) -> sqlx::Result<()> {
        for statement in [
            "DELETE FROM records WHERE account_id = $1",
            "DELETE FROM marks WHERE account_id = $1",
            "UPDATE vaults SET position = 0, mark = NULL, record_count = 0, record_bytes = 0,
               record_checksum = 0, blob_bytes = 0
             WHERE account_id = $1",
        ] {
            sql(statement).bind(&self.id).run(tx).await?;
        }
        Ok(())
    }

    /// No record moves until a device has this very header, so none goes up under a retired key.
    pub(super) fn expect_header(&self, hash: Digest) -> Result<(), Problem> {
        let is_same = self.signed_header.hash() == hash;
        is_same.then_some(()).ok_or(Problem::HeaderDiffers)
    }

    /// Where a cursor stands, if it belongs to this log's history.
    pub(super) async fn position_of(
        &self,
        db: &mut impl Connection,
        cursor: Option<Cursor>,
    ) -> Result<u64, Problem> {
        let Some(cursor) = cursor else {
            return Ok(0);
        };
        let marked_at = match cursor.mark {
            None => Some(0),
            mark if mark == self.mark => Some(self.position),
            Some(mark) => {
                sql("SELECT position FROM marks WHERE account_id = $1 AND mark = $2")
                    .bind(&self.id)
                    .bind(&mark)
                    .optional(db)
                    .await?
            }
        };
        match marked_at {
            Some(marked_at) if cursor.position <= marked_at => Ok(cursor.position),
            // Too old to judge. If it is from a lost history, the tally will tell the device.
            None if cursor.position < self.pruned_before(db).await? => Ok(cursor.position),
            _ => Err(Problem::CursorUnknown),
        }
    }

    /// The position before which marks may have been deleted.
    async fn pruned_before(&self, db: &mut impl Connection) -> sqlx::Result<u64> {
        let oldest = sql("SELECT position FROM marks WHERE account_id = $1
             ORDER BY position DESC LIMIT 1 OFFSET $2")
        .bind(&self.id)
        .bind(&(MARKS_KEPT - 1))
        .optional(db)
        .await?;
        Ok(oldest.unwrap_or(0))
    }

    /// Moves the head past `writes` new positions, under a new mark.
    pub(super) async fn advance(
        self,
        tx: &mut Transaction,
        writes: usize,
        usage: Usage,
        mark: Bytes<16>,
    ) -> sqlx::Result<()> {
        let position = self.position + writes as u64;
        sql(
            "UPDATE vaults SET position = $2, mark = $3, record_count = $4, record_bytes = $5,
               record_checksum = $6
             WHERE account_id = $1",
        )
        .bind(&self.id)
        .bind(&position)
        .bind(&mark)
        .bind(&usage.records)
        .bind(&usage.bytes)
        .bind(&usage.checksum)
        .run(tx)
        .await?;
        sql("INSERT INTO marks (account_id, mark, position) VALUES ($1, $2, $3)")
            .bind(&self.id)
            .bind(&mark)
            .bind(&position)
            .run(tx)
            .await?;
        let oldest = self.pruned_before(tx).await?;
        sql("DELETE FROM marks WHERE account_id = $1 AND position < $2")
            .bind(&self.id)
            .bind(&oldest)
            .run(tx)
            .await
            .map(drop)
    }
}

/// A vault that is over a lowered quota may still shrink.
pub(super) fn check_quota(
    before: u64,
    after: u64,
    limit: u64,
    of: &'static str,
) -> Result<(), Problem> {
    if after > limit && after > before {
        return Err(Problem::QuotaExceeded { limit, of });
    }
    Ok(())
}
