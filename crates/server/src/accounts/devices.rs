//! The `devices` table.

use superid_protocol::account::{Account, NewDevice};
use superid_protocol::{AccountId, Timestamp};

use crate::database::{Connection, Transaction, sql};
use crate::http::Problem;

const DEVICES_PER_ACCOUNT: u64 = 1000;

/// Enrolling the same device in the same account again changes nothing.
pub(super) async fn enrol(
    tx: &mut Transaction,
    account: AccountId,
    device: &NewDevice,
    now: Timestamp,
) -> Result<(), Problem> {
    sql(
        "INSERT INTO devices (id, account_id, name, platform, public_key, enrolled_at)
         VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING",
    )
    .bind(&device.id)
    .bind(&account)
    .bind(&device.name)
    .bind(&device.platform)
    .bind(&device.public_key)
    .bind(&now)
    .run(tx)
    .await?;
    if owner(tx, device).await?.map(|owner| owner.id) != Some(account) {
        return Err(Problem::DeviceTaken);
    }

    let enrolled: u64 = sql("SELECT COUNT(*) FROM devices WHERE account_id = $1")
        .bind(&account)
        .one(tx)
        .await?;
    if enrolled > DEVICES_PER_ACCOUNT {
        return Err(Problem::QuotaExceeded {
            limit: DEVICES_PER_ACCOUNT,
            of: "devices",
        });
    }
    Ok(())
}

/// The account in which a device with this id and this key is enrolled.
pub(super) async fn owner(
    db: &mut impl Connection,
    device: &NewDevice,
) -> sqlx::Result<Option<Account>> {
    sql("SELECT a.id, a.name, a.email, a.email_verified
         FROM devices d JOIN accounts a ON a.id = d.account_id
         WHERE d.id = $1 AND d.public_key = $2")
    .bind(&device.id)
    .bind(&device.public_key)
    .optional(db)
    .await
}
