//! The `devices` table. Whoever adds a row, or changes what it has proved, holds the vault's lock.

use superid_protocol::account::{Account, NewDevice};
use superid_protocol::{AccountId, DeviceId, Header, Name, Timestamp};

use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::http::Problem;

const DEVICES_PER_ACCOUNT: u64 = 1000;

/// Enrols a device that has proved `header`'s password. False if it already was enrolled.
pub(crate) async fn enrol(
    tx: &mut Transaction,
    account: AccountId,
    device: &NewDevice,
    header: &Header,
    now: Timestamp,
) -> Result<bool, Problem> {
    if !header.admits(device.id, header.password_number) {
        return Err(Problem::UnknownDevice);
    }
    let is_new = insert(tx, account, device, header.password_number, now).await?;
    has_proved(tx, device.id, header).await?;
    Ok(is_new)
}

/// Adds a device that has yet to prove the current password. False if it is already there.
pub(crate) async fn insert(
    tx: &mut Transaction,
    account: AccountId,
    device: &NewDevice,
    password_number: u32,
    enrolled: Timestamp,
) -> Result<bool, Problem> {
    let inserted = sql(
        "INSERT INTO devices (id, account_id, name, platform, public_key,
           password_number, knows_password, enrolled_at, last_used_at)
         VALUES ($1, $2, $3, $4, $5, $6, 0, $7, $7) ON CONFLICT DO NOTHING",
    )
    .bind(&device.id)
    .bind(&account)
    .bind(&device.name)
    .bind(&device.platform)
    .bind(&device.public_key)
    .bind(&password_number)
    .bind(&enrolled)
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
    Ok(inserted == 1)
}

/// Notes that the device knows `header`'s password. False if that was known, or it is not enrolled.
pub(crate) async fn has_proved(
    tx: &mut Transaction,
    device: DeviceId,
    header: &Header,
) -> sqlx::Result<bool> {
    let changed = sql("UPDATE devices SET knows_password = 1, password_number = $2
         WHERE id = $1 AND (knows_password = 0 OR password_number <> $2)")
    .bind(&device)
    .bind(&header.password_number)
    .run(tx)
    .await?;
    Ok(changed == 1)
}

/// Makes the account's devices what the `new` header says. `author` is the one that made it.
///
/// A device that is deleted takes its sessions and its recovery share along. Gives their names.
pub(crate) async fn follow_header(
    tx: &mut Transaction,
    account: AccountId,
    (old, new): (&Header, &Header),
    author: DeviceId,
) -> sqlx::Result<Vec<Name>> {
    if new.auth_hash != old.auth_hash {
        sql("UPDATE devices SET knows_password = 0 WHERE account_id = $1")
            .bind(&account)
            .run(tx)
            .await?;
    }
    has_proved(tx, author, new).await?;
    let mut removed = Vec::new();
    let devices = sql("SELECT id, name, password_number FROM devices WHERE account_id = $1");
    for (device, name, proved) in devices.bind(&account).all(tx).await? {
        if !new.admits(device, proved) {
            let delete = sql("DELETE FROM devices WHERE id = $1");
            delete.bind(&device).run(tx).await?;
            removed.push(name);
        }
    }
    Ok(removed)
}

/// The account in which a device with this id and this key is enrolled.
pub(crate) async fn owner(
    db: &mut impl Connection,
    device: &NewDevice,
) -> sqlx::Result<Option<Account>> {
    sql(
        "SELECT a.id, a.name, a.email, a.email_verified, a.new_email, a.revision
         FROM devices d JOIN accounts a ON a.id = d.account_id
         WHERE d.id = $1 AND d.public_key = $2",
    )
    .bind(&device.id)
    .bind(&device.public_key)
    .optional(db)
    .await
}

pub(crate) async fn account_of(
    db: &mut impl Connection,
    device: DeviceId,
) -> Result<AccountId, Problem> {
    let account = sql("SELECT account_id FROM devices WHERE id = $1").bind(&device);
    account.optional(db).await?.ok_or(Problem::UnknownDevice)
}
