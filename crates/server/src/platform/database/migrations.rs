//! The schema's numbered steps. A released step is never edited: add another.

use sqlx::{AssertSqlSafe, Executor};
use superid_protocol::sync::checksum;
use superid_protocol::{AccountId, Digest, RecordId};

use super::query::sql;
use super::{Connection, Database, Transaction, installation};
use crate::platform::error::Error;

const STEPS: &[&str] = &[
    include_str!("../../../migrations/0001_initial.sql"),
    include_str!("../../../migrations/0002_recovery.sql"),
    include_str!("../../../migrations/0003_blobs.sql"),
    include_str!("../../../migrations/0004_tally.sql"),
    include_str!("../../../migrations/0005_oidc.sql"),
    include_str!("../../../migrations/0006_account.sql"),
    include_str!("../../../migrations/0007_secret.sql"),
];

/// Applies the missing steps, all or none. False if there was no schema, which is then made only
/// with `may_create`.
pub(super) async fn apply(database: &Database, may_create: bool) -> Result<bool, Error> {
    let mut tx = database.write().await?;
    if let Some(lock) = database.dialect.lock_schema() {
        sql(lock).run(&mut tx).await?;
    }
    sql("CREATE TABLE IF NOT EXISTS migrations (number BIGINT NOT NULL PRIMARY KEY)")
        .run(&mut tx)
        .await?;
    let found: u64 = sql("SELECT COALESCE(MAX(number), 0) FROM migrations")
        .one(&mut tx)
        .await?;
    let known = STEPS.len() as u64;
    if found > known {
        return Err(Error::NewerDatabase { found, known });
    }
    if found == 0 && !may_create {
        return Ok(false);
    }

    for (number, step) in (1..).zip(STEPS) {
        if number > found {
            let step = AssertSqlSafe(database.dialect.respell(step));
            tx.raw().execute(sqlx::raw_sql(step)).await?;
            match number {
                2 => fill_checksums(&mut tx).await?,
                7 => installation::add(&mut tx).await?,
                _ => {}
            }
            sql("INSERT INTO migrations (number) VALUES ($1)")
                .bind(&number)
                .run(&mut tx)
                .await?;
        }
    }
    tx.commit().await?;
    Ok(found > 0)
}

/// The two databases share no SQL that reads bytes as a number.
async fn fill_checksums(tx: &mut Transaction) -> sqlx::Result<()> {
    let records = sql("SELECT account_id, id, hash FROM records");
    for (account, id, hash) in records.all::<(AccountId, RecordId, Digest)>(tx).await? {
        sql("UPDATE records SET checksum = $3 WHERE account_id = $1 AND id = $2")
            .bind(&account)
            .bind(&id)
            .bind(&checksum(&hash))
            .run(tx)
            .await?;
    }
    Ok(())
}
