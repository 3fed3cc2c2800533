//! The `logins` table. Each step is one conditional statement, so of two rivals only one succeeds.

use std::net::IpAddr;

use superid_protocol::limits::{LOGIN_LIFETIME, LOGIN_QUERIES};
use superid_protocol::login::LoginRequest;
use superid_protocol::{AccountId, Digest, LoginSite, PartnerSite, SignInId, Timestamp};

use crate::platform::database::{Connection, Expiring, Topic, Transaction, sql};
use crate::platform::http::visitor::Visitor;

pub(crate) const EXPIRING: Expiring = Expiring {
    name: "logins",
    key: "token_hash",
};

/// What only a login from the sign-in page has.
#[derive(Clone, Copy)]
pub(super) struct Hosted {
    pub(super) sign_in: SignInId,
    /// What the user must read off the page, if the login came by a link.
    pub(super) number: Option<u32>,
}

/// A login whose minute is not over.
pub(crate) struct LiveLogin {
    pub(super) scanned_by: Option<AccountId>,
    pub(crate) decided: bool,
}

/// One of a login's status queries, now spent.
pub(crate) struct SpentQuery {
    pub(crate) queries_left: u32,
    pub(crate) expires_at: Timestamp,
    pub(crate) decided: bool,
}

/// Does nothing for a partner that has just been removed.
pub(crate) async fn begin(
    tx: &mut Transaction,
    login: Digest,
    site: &PartnerSite,
    visitor: &Visitor,
    now: Timestamp,
) -> sqlx::Result<()> {
    sql(
        "INSERT INTO logins (token_hash, site, partner, user_agent, ip, queries_left, created_at,
           stale_at, expires_at)
         SELECT $1, site, site, $3, $4, $5, $6, $7, $7 FROM partners WHERE site = $2",
    )
    .bind(&login)
    .bind(site)
    .bind(&visitor.user_agent)
    .bind(&visitor.ip)
    .bind(&LOGIN_QUERIES)
    .bind(&now)
    .bind(&(now + LOGIN_LIFETIME))
    .run(tx)
    .await
    .map(drop)
}

/// A login that must be scanned by `stale_at`. No partner can ask about it.
pub(super) async fn begin_hosted(
    tx: &mut Transaction,
    login: Digest,
    (site, hosted): (&LoginSite, Hosted),
    visitor: &Visitor,
    [now, stale_at, expires_at]: [Timestamp; 3],
) -> sqlx::Result<()> {
    sql(
        "INSERT INTO logins (token_hash, site, sign_in, number, user_agent, ip, queries_left,
           created_at, stale_at, expires_at)
         SELECT $1, $2, id, $4, $5, $6, 0, $7, $8, $9 FROM sign_ins WHERE id = $3",
    )
    .bind(&login)
    .bind(site)
    .bind(&hosted.sign_in)
    .bind(&hosted.number)
    .bind(&visitor.user_agent)
    .bind(&visitor.ip)
    .bind(&now)
    .bind(&stale_at)
    .bind(&expires_at)
    .run(tx)
    .await
    .map(drop)
}

pub(crate) async fn find(
    db: &mut impl Connection,
    login: Digest,
    now: Timestamp,
) -> sqlx::Result<Option<LiveLogin>> {
    let row = sql("SELECT scanned_by, decided FROM logins
         WHERE token_hash = $1 AND expires_at > $2 AND (stale_at > $2 OR scanned_by IS NOT NULL)")
    .bind(&login)
    .bind(&now)
    .optional(db)
    .await?;
    Ok(row.map(|(scanned_by, decided)| LiveLogin {
        scanned_by,
        decided,
    }))
}

/// A live login's site, the hash of that partner's key, and whether its queries need the key.
pub(crate) async fn partner(
    db: &mut impl Connection,
    login: Digest,
    now: Timestamp,
) -> sqlx::Result<Option<(PartnerSite, Digest, bool)>> {
    sql(
        "SELECT p.site, p.key_hash, p.require_key FROM logins l JOIN partners p ON p.site = l.partner
         WHERE l.token_hash = $1 AND l.expires_at > $2",
    )
    .bind(&login)
    .bind(&now)
    .optional(db)
    .await
}

/// The first account to scan keeps the login, and may scan again until it decides.
pub(super) async fn scan(
    tx: &mut Transaction,
    login: Digest,
    account: AccountId,
    now: Timestamp,
) -> sqlx::Result<Option<(LoginRequest, Option<Hosted>)>> {
    let row = sql("UPDATE logins SET scanned_by = $2
         WHERE token_hash = $1 AND expires_at > $3 AND decided = 0
           AND (scanned_by IS NULL AND stale_at > $3 OR scanned_by = $2)
         RETURNING site, user_agent, ip, created_at, expires_at, sign_in, number")
    .bind(&login)
    .bind(&account)
    .bind(&now)
    .optional(tx)
    .await?;
    let seconds = |from, to: Timestamp| u32::try_from(to.since(from).as_secs()).unwrap_or(u32::MAX);
    Ok(
        row.map(|(site, user_agent, ip, created_at, expires_at, origin)| {
            let request = LoginRequest {
                site,
                age: seconds(created_at, now),
                expires_in: seconds(now, expires_at),
                user_agent,
                ip,
                place: None,
                is_far: false,
                hosted: None,
            };
            (request, hosted(origin))
        }),
    )
}

fn hosted((sign_in, number): (Option<SignInId>, Option<u32>)) -> Option<Hosted> {
    sign_in.map(|sign_in| Hosted { sign_in, number })
}

/// What an approval must give, if the login came by a link.
pub(super) async fn number(tx: &mut Transaction, login: Digest) -> sqlx::Result<Option<u32>> {
    sql("SELECT number FROM logins WHERE token_hash = $1 AND number IS NOT NULL")
        .bind(&login)
        .optional(tx)
        .await
}

/// What is known of a login that has just been decided.
pub(super) struct Settled {
    pub(super) hosted: Option<Hosted>,
    pub(super) ip: Option<IpAddr>,
}

/// Some if this call was the one that decided.
pub(super) async fn decide(
    tx: &mut Transaction,
    login: Digest,
    account: AccountId,
    site: &LoginSite,
    now: Timestamp,
) -> sqlx::Result<Option<Settled>> {
    let row: Option<(_, Option<String>)> = sql("UPDATE logins SET decided = 1
         WHERE token_hash = $1 AND expires_at > $4 AND decided = 0
           AND scanned_by = $2 AND site = $3
         RETURNING sign_in, number, ip")
    .bind(&login)
    .bind(&account)
    .bind(site)
    .bind(&now)
    .optional(tx)
    .await?;
    if row.is_some() {
        tx.wake(Topic::Login(login));
    }
    Ok(row.map(|(origin, ip)| Settled {
        hosted: hosted(origin),
        ip: ip.and_then(|ip| ip.parse().ok()),
    }))
}

/// The address of a partner's visitor, in a login that this account has yet to decide.
pub(super) async fn visitor_ip(
    tx: &mut Transaction,
    login: Digest,
    account: AccountId,
    now: Timestamp,
) -> sqlx::Result<Option<IpAddr>> {
    let ip = sql(
        "SELECT ip FROM logins WHERE token_hash = $1 AND scanned_by = $2 AND expires_at > $3
           AND decided = 0 AND partner IS NOT NULL AND ip IS NOT NULL",
    );
    let ip: Option<String> = ip
        .bind(&login)
        .bind(&account)
        .bind(&now)
        .optional(tx)
        .await?;
    Ok(ip.and_then(|ip| ip.parse().ok()))
}

/// Spending the last query leaves the login in place, to be decided while that query waits.
pub(crate) async fn spend_query(
    tx: &mut Transaction,
    login: Digest,
    now: Timestamp,
) -> sqlx::Result<Option<SpentQuery>> {
    let row = sql("UPDATE logins SET queries_left = queries_left - 1
         WHERE token_hash = $1 AND expires_at > $2 AND queries_left > 0
         RETURNING queries_left, expires_at, decided")
    .bind(&login)
    .bind(&now)
    .optional(tx)
    .await?;
    Ok(row.map(|(queries_left, expires_at, decided)| SpentQuery {
        queries_left,
        expires_at,
        decided,
    }))
}

pub(crate) async fn end(tx: &mut Transaction, login: Digest) -> sqlx::Result<()> {
    tx.wake(Topic::Login(login));
    sql("DELETE FROM logins WHERE token_hash = $1")
        .bind(&login)
        .run(tx)
        .await
        .map(drop)
}
