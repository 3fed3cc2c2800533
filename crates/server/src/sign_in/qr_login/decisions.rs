//! What outlives a login: its decision, and the id by which the site knows the account.

use superid_protocol::limits::{LOGIN_LIFETIME, LOGINS_LISTED};
use superid_protocol::login::{Decision, PastLogin};
use superid_protocol::{
    AccountId, DeviceId, Digest, Email, LoginSite, Name, PartnerSite, Random, Timestamp,
};

use crate::platform::database::{Connection, Transaction, sql};

pub(super) struct Decided {
    pub(super) account: AccountId,
    pub(super) device: DeviceId,
    pub(super) site: LoginSite,
    pub(crate) decision: Decision,
    pub(crate) at: Timestamp,
}

pub(super) async fn record(
    tx: &mut Transaction,
    login: Digest,
    decided: &Decided,
) -> sqlx::Result<()> {
    sql("INSERT INTO login_decisions (token_hash, account_id, device_id, site, approved, decided_at,
           device_name)
         VALUES ($1, $2, $3, $4, $5, $6, (SELECT name FROM devices WHERE id = $3))")
    .bind(&login)
    .bind(&decided.account)
    .bind(&decided.device)
    .bind(&decided.site)
    .bind(&decided.decision)
    .bind(&decided.at)
    .run(tx)
    .await?;
    prune(tx, decided.account, decided.at).await
}

/// Gives the account an id at `domain`, unless it has one.
pub(crate) async fn assign_site_id(
    tx: &mut Transaction,
    account: AccountId,
    domain: &str,
    random: &dyn Random,
) -> sqlx::Result<()> {
    // Random, so that two sites cannot tell that they share a user.
    let user_id = format!("{:032x}", u128::from_le_bytes(random.bytes()));
    sql(
        "INSERT INTO site_users (account_id, domain, user_id) VALUES ($1, $2, $3)
         ON CONFLICT DO NOTHING",
    )
    .bind(&account)
    .bind(&domain.to_owned())
    .bind(&user_id)
    .run(tx)
    .await
    .map(drop)
}

/// Keeps what the user is shown, and what a partner may still ask about, on any node's clock.
async fn prune(tx: &mut Transaction, account: AccountId, now: Timestamp) -> sqlx::Result<()> {
    sql(
        "DELETE FROM login_decisions WHERE account_id = $1 AND decided_at <
         (SELECT CASE WHEN decided_at < $2 THEN decided_at ELSE $2 END FROM login_decisions
          WHERE account_id = $1 ORDER BY decided_at DESC LIMIT 1 OFFSET $3)",
    )
    .bind(&account)
    .bind(&(now - 2 * LOGIN_LIFETIME))
    .bind(&(LOGINS_LISTED - 1))
    .run(tx)
    .await
    .map(drop)
}

pub(super) async fn find(db: &mut impl Connection, login: Digest) -> sqlx::Result<Option<Decided>> {
    let row = sql("SELECT account_id, device_id, site, approved, decided_at
         FROM login_decisions WHERE token_hash = $1")
    .bind(&login)
    .optional(db)
    .await?;
    Ok(row.map(|(account, device, site, decision, at)| Decided {
        account,
        device,
        site,
        decision,
        at,
    }))
}

pub(crate) async fn latest(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<Vec<PastLogin>> {
    let rows = sql(
        "SELECT l.site, l.decided_at, COALESCE(d.name, l.device_name), l.approved
         FROM login_decisions l LEFT JOIN devices d ON d.id = l.device_id
         WHERE l.account_id = $1 ORDER BY l.decided_at DESC LIMIT $2",
    )
    .bind(&account)
    .bind(&LOGINS_LISTED)
    .all(db)
    .await?;
    let logins = rows
        .into_iter()
        .map(|(site, time, device, decision)| PastLogin {
            site,
            time,
            device,
            decision,
        });
    Ok(logins.collect())
}

/// A decision as its site is told it.
pub(crate) struct Verdict {
    pub(crate) decision: Decision,
    pub(crate) at: Timestamp,
    /// The site's own id for the user, once they have approved a login there.
    pub(crate) user: Option<String>,
    pub(crate) name: Name,
    pub(crate) email: Option<Email>,
}

pub(crate) async fn verdict(
    db: &mut impl Connection,
    login: Digest,
    site: &PartnerSite,
) -> sqlx::Result<Option<Verdict>> {
    let row = sql("SELECT l.approved, l.decided_at, u.user_id, a.name, a.email
         FROM login_decisions l JOIN accounts a ON a.id = l.account_id
         LEFT JOIN site_users u ON u.account_id = l.account_id AND u.domain = $2
         WHERE l.token_hash = $1")
    .bind(&login)
    .bind(&site.domain().to_owned())
    .optional(db)
    .await?;
    Ok(row.map(|(decision, at, user, name, email)| Verdict {
        decision,
        at,
        user,
        name,
        email,
    }))
}
