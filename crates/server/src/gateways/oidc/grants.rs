//! The `grants` table: what a user allowed one client on one occasion. Every token that came of
//! it counts only while its row is there.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use superid_protocol::{AccountId, ClientId, Digest, EntryId, Timestamp};

use super::client::Client;
use crate::people::scopes::Scopes;
use crate::platform::app::App;
use crate::platform::database::{
    Columns, Connection, Expiring, FromColumns, Transaction, json_column, sql,
};
use crate::sign_in::authentication::Authentication;
use crate::sign_in::browsers::Browser;
use crate::sign_in::hooks::TokensOf;

/// How long a new grant waits to be redeemed.
const CODE_LIFETIME: Duration = Duration::from_secs(60);
/// How long a refresh token that outlives its sign-in may lie unused.
const OFFLINE_LIFETIME: Duration = Duration::from_hours(30 * 24);
/// For one account and one client. The least recently used makes room.
const MOST: u32 = 100;

pub(super) const EXPIRING: Expiring = Expiring {
    name: "grants",
    key: "id",
};

#[derive(Serialize, Deserialize)]
pub(crate) struct GrantDetails {
    pub(super) subject: String,
    pub(super) scopes: Scopes,
    pub(super) authentication: Authentication,
    /// When its browser's sign-in ends. None if it outlives that.
    pub(super) ends_at: Option<Timestamp>,
    pub(super) nonce: Option<String>,
    pub(super) redirect_uri: Option<String>,
    pub(super) challenge: Option<String>,
}

json_column!(GrantDetails);

pub(crate) struct Grant {
    pub(super) id: EntryId,
    pub(super) client: ClientId,
    pub(super) account: AccountId,
    /// None for a device, which no browser's sign-in has to do with afterwards.
    pub(super) browser: Option<EntryId>,
    pub(crate) details: GrantDetails,
    pub(super) is_redeemed: bool,
    pub(super) refresh_hash: Option<Digest>,
    pub(super) expires_at: Timestamp,
}

impl FromColumns for Grant {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (id, client, account, browser, details, is_redeemed, refresh_hash, expires_at) =
            row.take()?;
        Ok(Self {
            id,
            client,
            account,
            browser,
            details,
            is_redeemed,
            refresh_hash,
            expires_at,
        })
    }
}

impl Grant {
    /// One that is not yet stored, and not tied to the browser's sign-in.
    pub(super) async fn new(
        app: &App,
        tx: &mut Transaction,
        client: &Client,
        browser: &Browser,
        scopes: Scopes,
    ) -> sqlx::Result<Self> {
        Ok(Self {
            id: EntryId::generate(app.random()),
            client: client.id,
            account: browser.account,
            browser: None,
            details: GrantDetails {
                subject: client.subject(tx, browser.account, app.random()).await?,
                scopes,
                authentication: browser.authentication,
                ends_at: None,
                nonce: None,
                redirect_uri: None,
                challenge: None,
            },
            is_redeemed: false,
            refresh_hash: None,
            expires_at: app.now() + CODE_LIFETIME,
        })
    }

    /// When a refresh token that is issued now stops working.
    pub(super) fn renewable_until(&self, now: Timestamp) -> Timestamp {
        self.details.ends_at.unwrap_or(now + OFFLINE_LIFETIME)
    }
}

pub(super) async fn add(
    tx: &mut Transaction,
    grant: &Grant,
    code: Option<Digest>,
    now: Timestamp,
) -> sqlx::Result<()> {
    sql(
        "DELETE FROM grants WHERE account_id = $1 AND client_id = $2 AND id NOT IN
         (SELECT id FROM grants WHERE account_id = $1 AND client_id = $2
          ORDER BY last_used_at DESC LIMIT $3)",
    )
    .bind(&grant.account)
    .bind(&grant.client)
    .bind(&(MOST - 1))
    .run(tx)
    .await?;
    sql(
        "INSERT INTO grants (id, client_id, account_id, browser_id, is_offline, terms, code_hash,
           last_used_at, expires_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
    )
    .bind(&grant.id)
    .bind(&grant.client)
    .bind(&grant.account)
    .bind(&grant.browser)
    .bind(&grant.details.ends_at.is_none())
    .bind(&grant.details)
    .bind(&code)
    .bind(&now)
    .bind(&grant.expires_at)
    .run(tx)
    .await
    .map(drop)
}

pub(super) async fn find(
    db: &mut impl Connection,
    id: EntryId,
    now: Timestamp,
) -> sqlx::Result<Option<Grant>> {
    sql(
        "SELECT id, client_id, account_id, browser_id, terms, is_redeemed, refresh_hash, expires_at
         FROM grants WHERE id = $1 AND expires_at > $2",
    )
    .bind(&id)
    .bind(&now)
    .optional(db)
    .await
}

/// The grant, which nobody else can redeem or renew until the transaction ends.
pub(super) async fn lock(
    tx: &mut Transaction,
    id: EntryId,
    now: Timestamp,
) -> sqlx::Result<Option<Grant>> {
    sql("UPDATE grants SET last_used_at = $2 WHERE id = $1")
        .bind(&id)
        .bind(&now)
        .run(tx)
        .await?;
    find(tx, id, now).await
}

pub(super) async fn with_code(tx: &mut Transaction, code: Digest) -> sqlx::Result<Option<EntryId>> {
    sql("SELECT id FROM grants WHERE code_hash = $1")
        .bind(&code)
        .optional(tx)
        .await
}

pub(super) async fn redeem(
    tx: &mut Transaction,
    id: EntryId,
    refresh: Option<Digest>,
    expires_at: Timestamp,
) -> sqlx::Result<()> {
    sql("UPDATE grants SET is_redeemed = 1, refresh_hash = $2, expires_at = $3 WHERE id = $1")
        .bind(&id)
        .bind(&refresh)
        .bind(&expires_at)
        .run(tx)
        .await
        .map(drop)
}

pub(super) async fn end(tx: &mut Transaction, id: EntryId) -> sqlx::Result<()> {
    sql("DELETE FROM grants WHERE id = $1")
        .bind(&id)
        .run(tx)
        .await
        .map(drop)
}

pub(crate) async fn revoke(
    tx: &mut Transaction,
    account: AccountId,
    which: TokensOf,
) -> sqlx::Result<()> {
    let of_account = |statement| sql(statement).bind(&account);
    let delete = match which {
        TokensOf::Session(browser) => of_account(
            "DELETE FROM grants WHERE account_id = $1 AND browser_id = $2 AND is_offline = 0",
        )
        .bind(&browser),
        TokensOf::Browser(browser) => {
            of_account("DELETE FROM grants WHERE account_id = $1 AND browser_id = $2")
                .bind(&browser)
        }
        TokensOf::AllBut(browser) => of_account(
            "DELETE FROM grants WHERE account_id = $1 AND NOT COALESCE(browser_id = $2, FALSE)",
        )
        .bind(&browser),
        TokensOf::Application(client) => {
            of_account("DELETE FROM grants WHERE account_id = $1 AND client_id = $2").bind(&client)
        }
    };
    delete.run(tx).await.map(drop)
}
