//! An account's header, the head of its log, and the marks that its history has had.

use superid_protocol::sync::Cursor;
use superid_protocol::{AccountId, Bytes, Digest, Header, SignedHeader};

use crate::platform::database::{Columns, Connection, FromColumns, Transaction, sql};
use crate::platform::http::Problem;

/// Marks that an account keeps, the newest.
const MARKS_KEPT: u64 = 100;

pub(crate) struct Vault {
    pub(crate) account: AccountId,
    /// The position of the last write.
    pub(super) position: u64,
    /// The mark of the last request that wrote.
    pub(super) mark: Option<Bytes<16>>,
    pub(super) usage: Usage,
    pub(super) blob_bytes: u64,
    pub(super) blob_mark: u64,
    pub(crate) header: Header,
    pub(crate) signed_header: SignedHeader,
}

/// Sums over the records, kept up to date so that no request has to add them up.
#[derive(Clone, Copy)]
pub(super) struct Usage {
    pub(super) records: u64,
    pub(super) bytes: u64,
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
        let (account, position, mark, records, bytes, checksum) = row.take()?;
        let (blob_bytes, blob_mark) = row.take()?;
        let StoredHeader(header, signed_header) = row.take()?;
        Ok(Self {
            blob_bytes,
            blob_mark,
            account,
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
    /// Does nothing if the account has one.
    pub(crate) async fn create(
        tx: &mut Transaction,
        account: AccountId,
        header: &SignedHeader,
    ) -> sqlx::Result<()> {
        sql(
            "INSERT INTO vaults (account_id, header_body, header_signature) VALUES ($1, $2, $3)
             ON CONFLICT DO NOTHING",
        )
        .bind(&account)
        .bind(&header.body)
        .bind(&header.signature)
        .run(tx)
        .await
        .map(drop)
    }

    pub(crate) async fn of(db: &mut impl Connection, account: AccountId) -> sqlx::Result<Self> {
        sql(
            "SELECT account_id, position, mark, record_count, record_bytes, record_checksum,
               blob_bytes, blob_mark, header_body, header_signature
             FROM vaults WHERE account_id = $1",
        )
        .bind(&account)
        .one(db)
        .await
    }

    /// Writers take turns, so positions are committed in order and no reader can pass one over.
    pub(crate) async fn lock(tx: &mut Transaction, account: AccountId) -> sqlx::Result<Self> {
        sql("UPDATE vaults SET position = position WHERE account_id = $1")
            .bind(&account)
            .run(tx)
            .await?;
        Self::of(tx, account).await
    }

    pub(crate) async fn set_header(
        &self,
        tx: &mut Transaction,
        header: &SignedHeader,
    ) -> sqlx::Result<()> {
        sql("UPDATE vaults SET header_body = $2, header_signature = $3 WHERE account_id = $1")
            .bind(&self.account)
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
            sql(statement).bind(&self.account).run(tx).await?;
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
                    .bind(&self.account)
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
        .bind(&self.account)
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
        .bind(&self.account)
        .bind(&position)
        .bind(&mark)
        .bind(&usage.records)
        .bind(&usage.bytes)
        .bind(&usage.checksum)
        .run(tx)
        .await?;
        sql("INSERT INTO marks (account_id, mark, position) VALUES ($1, $2, $3)")
            .bind(&self.account)
            .bind(&mark)
            .bind(&position)
            .run(tx)
            .await?;
        let oldest = self.pruned_before(tx).await?;
        sql("DELETE FROM marks WHERE account_id = $1 AND position < $2")
            .bind(&self.account)
            .bind(&oldest)
            .run(tx)
            .await
            .map(drop)
    }
}
