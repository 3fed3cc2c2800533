//! The `accounts` table.

use superid_protocol::account::{Account, Language, SignUp};
use superid_protocol::{AccountId, Email, Timestamp};

use crate::platform::database::{Columns, Connection, FromColumns, Topic, Transaction, sql};
use crate::platform::http::Problem;

/// From `id, name, email, email_verified, new_email, revision`.
impl FromColumns for Account {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        Ok(Self {
            id: row.take()?,
            name: row.take()?,
            email: row.take()?,
            email_verified: row.take()?,
            new_email: row.take()?,
            revision: row.take()?,
        })
    }
}

/// None if another account has the address.
pub(crate) async fn create(
    tx: &mut Transaction,
    id: AccountId,
    request: &SignUp,
    now: Timestamp,
) -> sqlx::Result<Option<Account>> {
    sql(
        "INSERT INTO accounts (id, name, email, language, created_at)
         VALUES ($1, $2, $3, $4, $5) ON CONFLICT (email) DO NOTHING
         RETURNING id, name, email, email_verified, new_email, revision",
    )
    .bind(&id)
    .bind(&request.name)
    .bind(&request.email)
    .bind(&request.language)
    .bind(&now)
    .optional(tx)
    .await
}

pub(crate) async fn note_terms(
    tx: &mut Transaction,
    id: AccountId,
    version: u32,
    now: Timestamp,
) -> sqlx::Result<()> {
    sql("INSERT INTO accepted_terms (account_id, version, accepted_at) VALUES ($1, $2, $3)")
        .bind(&id)
        .bind(&version)
        .bind(&now)
        .run(tx)
        .await
        .map(drop)
}

pub(crate) async fn find(
    db: &mut impl Connection,
    id: AccountId,
) -> sqlx::Result<Option<(Account, Language)>> {
    sql("SELECT id, name, email, email_verified, new_email, revision, language FROM accounts WHERE id = $1")
        .bind(&id)
        .optional(db)
        .await
}

pub(crate) async fn with_email(
    db: &mut impl Connection,
    email: &Email,
) -> sqlx::Result<Option<Account>> {
    sql("SELECT id, name, email, email_verified, new_email, revision FROM accounts WHERE email = $1")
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
         RETURNING id, name, email, email_verified, new_email, revision, language")
    .bind(&id)
    .optional(tx)
    .await
}

/// Stores a change to a locked account, as its next revision.
pub(crate) async fn revise(tx: &mut Transaction, mut account: Account) -> Result<Account, Problem> {
    account.revision = account.revision.saturating_add(1);
    store(tx, &account).await?;
    Ok(account)
}

/// Gives the account what a receipt says of it, unless it already has that or a later revision.
/// True if it had not. An address that another account has taken since stays with that account.
pub(crate) async fn put_back(
    tx: &mut Transaction,
    mut account: Account,
    language: Language,
    now: Timestamp,
) -> Result<bool, Problem> {
    let made = sql("INSERT INTO accounts (id, name, language, created_at)
         VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING")
    .bind(&account.id)
    .bind(&account.name)
    .bind(&language)
    .bind(&now)
    .run(tx)
    .await?;
    super::state::admit_enrolled(tx, account.id).await?;
    let stored = lock(tx, account.id).await?;
    if made == 0 && stored.is_some_and(|(stored, _)| stored.revision >= account.revision) {
        return Ok(false);
    }
    if let Some(email) = &account.email
        && with_email(tx, email)
            .await?
            .is_some_and(|holder| holder.id != account.id)
    {
        (account.email, account.email_verified, account.new_email) = (None, false, None);
    }
    store(tx, &account).await?;
    if account.email_verified {
        sql("UPDATE accounts SET state = 'active', invited_email = NULL
             WHERE id = $1 AND state IN ('invited', 'unverified')")
        .bind(&account.id)
        .run(tx)
        .await?;
    }
    Ok(true)
}

async fn store(tx: &mut Transaction, account: &Account) -> Result<(), Problem> {
    tx.wake(Topic::Account(account.id));
    let updated = sql("UPDATE accounts
         SET name = $2, email = $3, email_verified = $4, new_email = $5, revision = $6
         WHERE id = $1 AND NOT EXISTS (SELECT 1 FROM accounts WHERE email = $3 AND id <> $1)")
    .bind(&account.id)
    .bind(&account.name)
    .bind(&account.email)
    .bind(&account.email_verified)
    .bind(&account.new_email)
    .bind(&account.revision)
    .run(tx)
    .await;
    match updated {
        // Another transaction took the address while this statement ran.
        Err(sqlx::Error::Database(error)) if error.is_unique_violation() => {
            Err(Problem::EmailTaken)
        }
        updated => (updated? == 1).then_some(()).ok_or(Problem::EmailTaken),
    }
}
