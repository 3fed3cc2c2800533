//! Removing an account. Its id stays, so that no device's receipt can put it back.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::account::Language;
use superid_protocol::owner::Removal;
use superid_protocol::{AccountId, AccountState, Timestamp, routes};

use super::invitations::NAMELESS;
use super::transitions;
use crate::people::accounts::{self, state};
use crate::people::audit::{self, Author};
use crate::people::codes::{Guess, Slot};
use crate::people::sessions::{FreshOwner, Owner};
use crate::platform::app::App;
use crate::platform::database::{Transaction, sql};
use crate::platform::http::{Json, Problem};
use crate::platform::mail::{self, Letter};
use crate::platform::messages::{self, t};
use crate::platform::throttle::{self, Limit};

static CODES: Limit = Limit::new("removal codes for this address", 5, 24 * 60);

/// Have a code mailed that removes the account. Needs fresh proof.
#[utoipa::path(
    post, path = routes::REMOVAL, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = NO_CONTENT)),
)]
pub(super) async fn request_removal(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
) -> Result<StatusCode, Problem> {
    let (email, language) = (
        owner.account.email.as_ref().ok_or(Problem::EmailMissing)?,
        owner.language,
    );
    let mut tx = app.database.write().await?;
    throttle::count(&mut tx, &[CODES.on(email)], app.now()).await?;
    let code = Slot::removal(owner.account.id, email)
        .issue(&app, &mut tx)
        .await?;
    let locale = messages::of(language);
    let letter = Letter::new(
        locale,
        t!(locale, "removal-code-subject"),
        t!(locale, "removal-code-lead"),
        t!(locale, "removal-code-text"),
    );
    mail::enqueue(&app, &mut tx, email, letter.with_code(code)).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Remove the account for good, with the mailed code. Each device keeps its vault as a local one.
#[utoipa::path(
    put, path = routes::REMOVAL, tag = "account", security(("session" = []), ("browser" = [])),
    request_body = Removal, responses((status = NO_CONTENT)),
)]
pub(super) async fn remove_account(
    State(app): State<App>,
    owner: Owner,
    Json(Removal { code }): Json<Removal>,
) -> Result<StatusCode, Problem> {
    let (id, email) = (
        owner.account.id,
        owner.account.email.as_ref().ok_or(Problem::EmailMissing)?,
    );
    let mut tx = app.database.write().await?;
    state::lock(&mut tx, id).await?;
    match Slot::removal(id, email).guess(&app, &mut tx, &code).await? {
        Guess::Right => {}
        Guess::Expired => return Err(Problem::CodeExpired),
        Guess::Wrong => {
            tx.commit().await?;
            return Err(Problem::WrongCode);
        }
    }
    mail_removal_notice(&app, &mut tx, id).await?;
    transitions::change(
        &mut tx,
        &Author::account(&app.sources, id),
        id,
        AccountState::Removed,
    )
    .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Before the removal, while the address is still known.
pub(crate) async fn mail_removal_notice(
    app: &App,
    tx: &mut Transaction,
    id: AccountId,
) -> Result<(), Problem> {
    let Some((account, language)) = accounts::find(tx, id).await? else {
        return Ok(());
    };
    match account.email.filter(|_| account.email_verified) {
        Some(email) => mail::enqueue(app, tx, &email, removed_letter(language)).await,
        None => Ok(()),
    }
}

fn removed_letter(language: Language) -> Letter {
    let locale = messages::of(language);
    Letter::new(
        locale,
        t!(locale, "removed-subject"),
        t!(locale, "removed-lead"),
        t!(locale, "removed-text"),
    )
}

/// Every table with something of the account's refers to its row, and so goes with it.
pub(crate) async fn erase(tx: &mut Transaction, id: AccountId, now: Timestamp) -> sqlx::Result<()> {
    sql("DELETE FROM accounts WHERE id = $1")
        .bind(&id)
        .run(tx)
        .await?;
    sql("DELETE FROM ceremonies WHERE holder = $1")
        .bind(&id)
        .run(tx)
        .await?;
    sql("INSERT INTO accounts (id, name, language, created_at, state) VALUES ($1, $2, 'en', $3, 'removed')")
        .bind(&id).bind(&NAMELESS.to_owned()).bind(&now).run(tx).await?;
    audit::erase_personal_values(tx, id).await
}
