//! An account's state, and what each state lets it do.

use superid_protocol::{AccountId, AccountState};

use crate::platform::database::{Transaction, sql};
use crate::platform::http::Problem;

/// The state, which nobody else can change until the transaction ends.
pub(crate) async fn lock(tx: &mut Transaction, id: AccountId) -> Result<AccountState, Problem> {
    let state = sql("UPDATE accounts SET state = state WHERE id = $1 RETURNING state").bind(&id);
    state
        .optional(tx)
        .await?
        .ok_or(Problem::NoSuchEntry("account"))
}

/// Refuses a state in which nothing new may sign in.
pub(crate) fn admit(state: AccountState) -> Result<(), Problem> {
    match state {
        AccountState::Unverified | AccountState::Active => Ok(()),
        AccountState::Suspended => Err(Problem::AccountSuspended),
        AccountState::Invited | AccountState::Disabled => Err(Problem::AccountDisabled),
        AccountState::Removed => Err(Problem::AccountRemoved),
    }
}

/// The same for a device that is enrolled already, which a suspension does not stop.
pub(crate) async fn admit_enrolled(tx: &mut Transaction, id: AccountId) -> Result<(), Problem> {
    match lock(tx, id).await? {
        AccountState::Disabled => Err(Problem::AccountDisabled),
        AccountState::Removed => Err(Problem::AccountRemoved),
        _ => Ok(()),
    }
}
