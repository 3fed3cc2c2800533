//! The `device_codes` table.

use std::time::Duration;

use superid_protocol::{ClientId, Digest, EntryId, Timestamp};

use super::INTERVAL;
use crate::people::scopes::Scopes;
use crate::platform::database::{Expiring, Transaction, sql};

/// A request that was delayed makes the next one look early.
const JITTER: Duration = Duration::from_secs(1);

pub(crate) const EXPIRING: Expiring = Expiring {
    name: "device_codes",
    key: "code_hash",
};

pub(in crate::gateways::oidc) enum Polled {
    Approved(EntryId),
    Denied,
    Expired,
    Pending,
    TooSoon,
}

/// False if the user code is taken.
pub(super) async fn add(
    tx: &mut Transaction,
    (code, user_code): (Digest, Digest),
    client: ClientId,
    scopes: &Scopes,
    expires_at: Timestamp,
) -> sqlx::Result<bool> {
    let added = sql(
        "INSERT INTO device_codes (code_hash, user_code_hash, client_id, scopes, expires_at)
         VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING",
    );
    Ok(added
        .bind(&code)
        .bind(&user_code)
        .bind(&client)
        .bind(scopes)
        .bind(&expires_at)
        .run(tx)
        .await?
        == 1)
}

pub(super) async fn undecided(
    tx: &mut Transaction,
    user_code: Digest,
    now: Timestamp,
) -> sqlx::Result<Option<(Digest, ClientId, Scopes)>> {
    sql("SELECT code_hash, client_id, scopes FROM device_codes
         WHERE user_code_hash = $1 AND decided = 0 AND expires_at > $2")
    .bind(&user_code)
    .bind(&now)
    .optional(tx)
    .await
}

/// With no grant it is a denial. Answers until when the device may collect it, if it was undecided.
pub(super) async fn decide(
    tx: &mut Transaction,
    code: Digest,
    grant: Option<EntryId>,
    now: Timestamp,
) -> sqlx::Result<Option<Timestamp>> {
    sql("UPDATE device_codes SET decided = 1, grant_id = $2
         WHERE code_hash = $1 AND decided = 0 AND expires_at > $3 RETURNING expires_at")
    .bind(&code)
    .bind(&grant)
    .bind(&now)
    .optional(tx)
    .await
}

/// A decision is told once.
pub(in crate::gateways::oidc) async fn poll(
    tx: &mut Transaction,
    code: Digest,
    client: ClientId,
    now: Timestamp,
) -> sqlx::Result<Option<Polled>> {
    let decided = sql("DELETE FROM device_codes
         WHERE code_hash = $1 AND client_id = $2 AND decided = 1 AND expires_at > $3 RETURNING grant_id");
    if let Some(grant) = decided
        .bind(&code)
        .bind(&client)
        .bind(&now)
        .optional::<Option<_>>(tx)
        .await?
    {
        return Ok(Some(grant.map_or(Polled::Denied, Polled::Approved)));
    }
    let times = sql(
        "SELECT polled_at, expires_at FROM device_codes WHERE code_hash = $1 AND client_id = $2",
    );
    let Some((polled_at, expires_at)) = times
        .bind(&code)
        .bind(&client)
        .optional::<(Timestamp, Timestamp)>(tx)
        .await?
    else {
        return Ok(None);
    };
    if expires_at <= now {
        return Ok(Some(Polled::Expired));
    }
    if now.since(polled_at) + JITTER < INTERVAL {
        return Ok(Some(Polled::TooSoon));
    }
    sql("UPDATE device_codes SET polled_at = $2 WHERE code_hash = $1")
        .bind(&code)
        .bind(&now)
        .run(tx)
        .await?;
    Ok(Some(Polled::Pending))
}
