//! A browser that is signed in. It serves every client until it ends, and is nothing to the vault:
//! no route of a device takes its cookie.

pub(crate) mod listing;

use std::time::Duration;

use axum::http::HeaderMap;
use superid_protocol::{AccountId, EntryId, Timestamp};

use crate::people::accounts;
use crate::people::sessions::Owner;
use crate::platform::app::App;
use crate::platform::database::{Columns, Expiring, FromColumns, Transaction, sql};
use crate::platform::http::visitor::Visitor;
use crate::platform::http::{Cookie, Problem, Source, log_account};
use crate::platform::random_token::RandomToken;
use crate::platform::wiring::Wiring;
use crate::sign_in::authentication::Authentication;
use crate::sign_in::hooks::{SignInHooks, TokensOf};

pub(crate) const BROWSER_COOKIE: Cookie = Cookie {
    name: "superid_browser",
    lifetime: Duration::from_hours(7 * 24),
};
/// For one account. The least recently used makes room.
const MOST: u32 = 50;
const LAST_USE_PRECISION: Duration = Duration::from_mins(5);

pub(super) const EXPIRING: Expiring = Expiring {
    name: "browsers",
    key: "id",
};

pub(crate) struct Browser {
    pub(crate) id: EntryId,
    pub(crate) account: AccountId,
    pub(crate) authentication: Authentication,
    /// Until when it may change what protects the account.
    pub(crate) fresh_until: Timestamp,
    pub(super) last_used: Timestamp,
    pub(crate) expires_at: Timestamp,
}

impl FromColumns for Browser {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (id, account, authentication, fresh_until, last_used, expires_at) = row.take()?;
        Ok(Self {
            id,
            account,
            authentication,
            fresh_until,
            last_used,
            expires_at,
        })
    }
}

impl Browser {
    pub(crate) async fn of(app: &App, headers: &HeaderMap) -> sqlx::Result<Option<Self>> {
        let Some(token) = BROWSER_COOKIE.read(app, headers) else {
            return Ok(None);
        };
        let browser = sql(
            "SELECT id, account_id, authentication, fresh_until, last_used_at, expires_at
             FROM browsers WHERE token_hash = $1 AND expires_at > $2",
        );
        let browser = browser.bind(&token.digest()).bind(&app.now());
        let browser: Option<Self> = browser.optional(&mut app.database.read().await?).await?;
        Ok(browser.inspect(|browser| log_account(browser.account)))
    }

    /// Its user, as the caller of the account's own routes.
    pub(crate) async fn owner(&self, app: &App, source: Source) -> Result<Owner, Problem> {
        let found = accounts::find(&mut app.database.read().await?, self.account).await?;
        let (account, language) = found.ok_or(Problem::SessionExpired)?;
        self.note_use(app).await;
        Ok(Owner {
            account,
            language,
            device: None,
            browser: Some(self.id),
            fresh_until: self.fresh_until,
            source,
        })
    }

    /// Written rarely, and never at the cost of the request.
    async fn note_use(&self, app: &App) {
        let note = async {
            let mut tx = app.database.write().await?;
            sql("UPDATE browsers SET last_used_at = $2 WHERE id = $1")
                .bind(&self.id)
                .bind(&app.now())
                .run(&mut tx)
                .await?;
            tx.commit().await
        };
        if app.now().since(self.last_used) >= LAST_USE_PRECISION
            && let Err(error) = note.await
        {
            tracing::warn!(%error, "cannot note a browser's use");
        }
    }

    /// Stores the sign-in under a new token, so that one which was planted or seen is worthless.
    pub(super) async fn store(
        &self,
        app: &App,
        tx: &mut Transaction,
        visitor: &Visitor,
    ) -> sqlx::Result<RandomToken> {
        let token = RandomToken::generate(app.random());
        let description = visitor
            .user_agent
            .as_deref()
            .and_then(superid_protocol::describe_browser);
        sql(
            "INSERT INTO browsers (id, token_hash, account_id, authentication, description, ip,
               fresh_until, last_used_at, expires_at)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)
             ON CONFLICT (id) DO UPDATE SET token_hash = $2, authentication = $4, description = $5,
               ip = $6, fresh_until = $7, last_used_at = $8, expires_at = $9",
        )
        .bind(&self.id)
        .bind(&token.digest())
        .bind(&self.account)
        .bind(&self.authentication)
        .bind(&description)
        .bind(&visitor.ip.clone().unwrap_or_default())
        .bind(&self.fresh_until)
        .bind(&app.now())
        .bind(&self.expires_at)
        .run(tx)
        .await?;

        let surplus = sql("SELECT id FROM browsers WHERE account_id = $1 AND id <> $2
             ORDER BY last_used_at DESC LIMIT $3 OFFSET $3");
        for old in surplus
            .bind(&self.account)
            .bind(&self.id)
            .bind(&(MOST - 1))
            .all(tx)
            .await?
        {
            sign_out(tx, self.account, old, app.now()).await?;
        }
        Ok(token)
    }

    /// Keeps it signed in until the transaction ends, so that no site is let in and never told of
    /// the sign-out. Refuses if that has just happened.
    pub(crate) async fn hold(&self, tx: &mut Transaction, now: Timestamp) -> Result<(), Problem> {
        let used = sql("UPDATE browsers SET last_used_at = $2 WHERE id = $1");
        let is_there = used.bind(&self.id).bind(&now).run(tx).await? == 1;
        is_there.then_some(()).ok_or(Problem::SignInOver)
    }
}

pub(crate) async fn exists(tx: &mut Transaction, id: EntryId) -> sqlx::Result<bool> {
    let found = sql("SELECT 1 FROM browsers WHERE id = $1").bind(&id);
    Ok(found.optional::<bool>(tx).await?.is_some())
}

/// Ends a sign-in and the tokens that last as long as it does, and tells its sites.
/// False if the account has no such sign-in.
pub(crate) async fn sign_out(
    tx: &mut Transaction,
    account: AccountId,
    id: EntryId,
    now: Timestamp,
) -> sqlx::Result<bool> {
    // Locked first, so that no client is served between being told and the end.
    let locked = sql("UPDATE browsers SET expires_at = 0 WHERE id = $1 AND account_id = $2");
    if locked.bind(&id).bind(&account).run(tx).await? == 0 {
        return Ok(false);
    }
    Wiring::announce_logout(tx, account, (Some(id), None), now).await?;
    Wiring::revoke_tokens(tx, account, TokensOf::Session(id)).await?;
    sql("DELETE FROM browsers WHERE id = $1")
        .bind(&id)
        .run(tx)
        .await?;
    Ok(true)
}

/// Ends every sign-in and every token of the account, but for one browser's.
pub(crate) async fn end_all(
    tx: &mut Transaction,
    account: AccountId,
    except: Option<EntryId>,
    now: Timestamp,
) -> sqlx::Result<()> {
    let all = sql("SELECT id FROM browsers WHERE account_id = $1 ORDER BY id").bind(&account);
    for id in all
        .all(tx)
        .await?
        .into_iter()
        .filter(|id| Some(*id) != except)
    {
        sign_out(tx, account, id, now).await?;
    }
    Wiring::revoke_tokens(tx, account, TokensOf::AllBut(except)).await?;
    sql("DELETE FROM logins WHERE scanned_by = $1")
        .bind(&account)
        .run(tx)
        .await?;
    // An approval that its browser has yet to collect would otherwise sign in afterwards.
    sql("DELETE FROM sign_ins WHERE claimed_by = $1 OR link_account = $1")
        .bind(&account)
        .run(tx)
        .await?;
    Ok(())
}
