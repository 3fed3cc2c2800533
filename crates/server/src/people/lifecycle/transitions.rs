//! The one place where an account changes its state.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::{AccountId, AccountState, routes};

use super::removal;
use crate::people::accounts::state::lock;
use crate::people::audit::{Author, Change};
use crate::people::events::Event;
use crate::people::hooks::PeopleHooks;
use crate::people::sessions::Device;
use crate::platform::app::App;
use crate::platform::database::{Topic, Transaction, sql};
use crate::platform::http::Problem;
use crate::platform::variant_name::variant_name;
use crate::platform::wiring::Wiring;

/// Moves the account, if the move is allowed. Leaving `Active` ends its sign-ins.
pub(crate) async fn change(
    tx: &mut Transaction,
    author: &Author,
    id: AccountId,
    next: AccountState,
) -> Result<(), Problem> {
    let state = lock(tx, id).await?;
    if !state.may_become(next) {
        let (state, next) = (variant_name(state), variant_name(next));
        return Err(Problem::Malformed(
            format!("an account that is {state} cannot become {next}").into(),
        ));
    }
    // Whoever lifts a suspension vouches for where the owner is now.
    sql("UPDATE accounts SET state = $2, last_sighting = NULL WHERE id = $1")
        .bind(&id)
        .bind(&next)
        .run(tx)
        .await?;
    author
        .note(tx, "stateChanged", id.to_string(), Change::of(state, next))
        .await?;
    if state == AccountState::Active {
        Wiring::end_sign_ins(tx, id, author.now()).await?;
    }
    tx.wake(Topic::Account(id));
    match event_for(next) {
        Some(kind) => Ok(Event::new(id, kind).store(&author.sources, tx).await?),
        None if next == AccountState::Removed => Ok(removal::erase(tx, id, author.now()).await?),
        None => Ok(()),
    }
}

/// The same on an administrator's word, which cannot stand in for signing up or proving an address.
pub(crate) async fn impose(
    tx: &mut Transaction,
    author: &Author,
    id: AccountId,
    next: AccountState,
) -> Result<(), Problem> {
    let state = lock(tx, id).await?;
    let is_verified: bool = sql("SELECT email_verified FROM accounts WHERE id = $1")
        .bind(&id)
        .one(tx)
        .await?;
    let next = match (state, next) {
        (AccountState::Disabled, AccountState::Active) if !is_verified => AccountState::Unverified,
        (AccountState::Unverified, AccountState::Active) | (_, AccountState::Unverified) => {
            return Err(Problem::Malformed(
                "only an address's owner can sign up with it, or prove it".into(),
            ));
        }
        _ => next,
    };
    change(tx, author, id, next).await
}

pub(crate) fn event_for(state: AccountState) -> Option<EventKind> {
    match state {
        AccountState::Active => Some(EventKind::Activated),
        AccountState::Suspended => Some(EventKind::Suspended),
        AccountState::Disabled => Some(EventKind::Disabled),
        _ => None,
    }
}

/// Lift the account's suspension, if it has one.
#[utoipa::path(
    delete, path = routes::SUSPENSION, tag = "account", security(("session" = [])),
    responses((status = NO_CONTENT)),
)]
pub(super) async fn lift_suspension(
    State(app): State<App>,
    device: Device,
) -> Result<StatusCode, Problem> {
    let id = device.account.id;
    let mut tx = app.database.write().await?;
    if lock(&mut tx, id).await? == AccountState::Suspended {
        change(
            &mut tx,
            &Author::account(&app.sources, id),
            id,
            AccountState::Active,
        )
        .await?;
        tx.commit().await?;
    }
    Ok(StatusCode::NO_CONTENT)
}
