//! The `signing_keys` table.

use serde::Serialize;
use serde_json::Value;
use superid_protocol::{Blob, Digest, KeyId, Timestamp};
use utoipa::ToSchema;

use super::pair::Algorithm;
use crate::platform::database::{Columns, Connection, FromColumns, Transaction, sql};

/// A published key.
#[derive(Debug, Clone, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SigningKey {
    /// The `kid` in its tokens.
    pub id: KeyId,
    /// What it signs with.
    pub algorithm: Algorithm,
    /// When it begins to sign.
    pub signs_from: Timestamp,
    /// When its successor is published.
    pub rotate_at: Timestamp,
    /// When its tokens can no longer be verified.
    pub published_until: Timestamp,
}

pub(super) struct StoredKey {
    pub(super) facts: SigningKey,
    pub(super) public: Value,
    pub(super) sealed_by: Digest,
    pub(super) sealed: Blob,
}

impl FromColumns for StoredKey {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (id, algorithm, signs_from, rotate_at, published_until) = row.take()?;
        let facts = SigningKey {
            id,
            algorithm,
            signs_from,
            rotate_at,
            published_until,
        };
        let (public, sealed_by, sealed) = row.take()?;
        Ok(Self {
            facts,
            public,
            sealed_by,
            sealed,
        })
    }
}

/// In the order in which they sign.
pub(super) async fn published(
    db: &mut impl Connection,
    now: Timestamp,
) -> sqlx::Result<Vec<StoredKey>> {
    sql("SELECT id, algorithm, signs_from, rotate_at, published_until, public_key, sealed_by, sealed_key
         FROM signing_keys WHERE published_until > $1 ORDER BY signs_from, rotate_at, id")
    .bind(&now).all(db).await
}

pub(crate) async fn list(
    db: &mut impl Connection,
    now: Timestamp,
) -> sqlx::Result<Vec<SigningKey>> {
    Ok(published(db, now)
        .await?
        .into_iter()
        .map(|key| key.facts)
        .collect())
}

/// Its forerunner stays published until `handed_over`, however early or late this one came.
pub(super) async fn add(
    tx: &mut Transaction,
    key: &StoredKey,
    handed_over: Timestamp,
    now: Timestamp,
) -> sqlx::Result<()> {
    let facts = &key.facts;
    sql("DELETE FROM signing_keys WHERE published_until <= $1")
        .bind(&now)
        .run(tx)
        .await?;
    sql("UPDATE signing_keys SET published_until = $4
         WHERE algorithm = $1 AND sealed_by = $2 AND rotate_at <= $3")
    .bind(&facts.algorithm)
    .bind(&key.sealed_by)
    .bind(&now)
    .bind(&handed_over)
    .run(tx)
    .await?;
    sql("INSERT INTO signing_keys (id, algorithm, signs_from, rotate_at, published_until, public_key,
           sealed_by, sealed_key)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)")
    .bind(&facts.id).bind(&facts.algorithm).bind(&facts.signs_from).bind(&facts.rotate_at)
    .bind(&facts.published_until).bind(&key.public).bind(&key.sealed_by).bind(&key.sealed)
    .run(tx).await.map(drop)
}

/// Only a server has the sealing key, so this leaves making the new keys to it.
pub(crate) async fn retire(
    tx: &mut Transaction,
    withdraw: bool,
    now: Timestamp,
) -> sqlx::Result<()> {
    let change = match withdraw {
        true => sql("DELETE FROM signing_keys"),
        false => sql("UPDATE signing_keys SET rotate_at = $1 WHERE rotate_at > $1").bind(&now),
    };
    change.run(tx).await.map(drop)
}
