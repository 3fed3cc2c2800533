//! The `accounts` table.

use superid_protocol::account::{Account, Language, SignUp};
use superid_protocol::{AccountId, Email, Timestamp};

use crate::database::{Columns, Connection, FromColumns, Topic, Transaction, sql};
use crate::http::Problem;

/// From `id, name, email, email_verified`.
impl FromColumns for Account {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        Ok(Self {
            id: row.take()?,
            name: row.take()?,
            email: row.take()?,
            email_verified: row.take()?,
        })
    }
}

/// None if another account has the address.
pub(super) async fn create(
    tx: &mut Transaction,
    id: AccountId,
    request: &SignUp,
    now: Timestamp,
) -> sqlx::Result<Option<Account>> {
    let account: Option<Account> = sql(
        "INSERT INTO accounts (id, name, email, language, created_at)
         VALUES ($1, $2, $3, $4, $5) ON CONFLICT (email) DO NOTHING
         RETURNING id, name, email, email_verified",
    )
    .bind(&id)
    .bind(&request.name)
    .bind(&request.email)
    .bind(&request.language)
    .bind(&now)
    .optional(tx)
    .await?;
    if account.is_none() {
        return Ok(None);
    }
    sql("INSERT INTO accepted_terms (account_id, version, accepted_at) VALUES ($1, $2, $3)")
        .bind(&id)
        .bind(&request.terms_version)
        .bind(&now)
        .run(tx)
        .await?;
    Ok(account)
}

pub(crate) async fn find(
    db: &mut impl Connection,
    id: AccountId,
) -> sqlx::Result<Option<(Account, Language)>> {
    sql("SELECT id, name, email, email_verified, language FROM accounts WHERE id = $1")
        .bind(&id)
        .optional(db)
        .await
}

pub(super) async fn with_email(
    db: &mut impl Connection,
    email: &Email,
) -> sqlx::Result<Option<Account>> {
    sql("SELECT id, name, email, email_verified FROM accounts WHERE email = $1")
        .bind(email)
        .optional(db)
        .await
}

/// The account, which nobody else can change until the transaction ends.
pub(crate) async fn lock(
    tx: &mut Transaction,
    id: AccountId,
) -> sqlx::Result<Option<(Account, Language)>> {
    // An update that changes nothing is the row lock that both databases understand.
    sql("UPDATE accounts SET language = language WHERE id = $1
         RETURNING id, name, email, email_verified, language")
    .bind(&id)
    .optional(tx)
    .await
}

/// Gives the account an unverified address, or takes its address away.
pub(crate) async fn set_email(
    tx: &mut Transaction,
    id: AccountId,
    email: Option<Email>,
) -> Result<Account, Problem> {
    tx.wake(Topic::Account(id));
    let updated = sql("UPDATE accounts SET email = $2, email_verified = 0
         WHERE id = $1 AND NOT EXISTS (SELECT 1 FROM accounts WHERE email = $2 AND id <> $1)
         RETURNING id, name, email, email_verified")
    .bind(&id)
    .bind(&email)
    .optional(tx)
    .await;
    match updated {
        // Another transaction took the address while this statement ran.
        Err(sqlx::Error::Database(error)) if error.is_unique_violation() => {
            Err(Problem::EmailTaken)
        }
        updated => updated?.ok_or(Problem::EmailTaken),
    }
}

pub(crate) async fn mark_verified(tx: &mut Transaction, id: AccountId) -> sqlx::Result<Account> {
    tx.wake(Topic::Account(id));
    sql("UPDATE accounts SET email_verified = 1 WHERE id = $1
         RETURNING id, name, email, email_verified")
    .bind(&id)
    .one(tx)
    .await
}
