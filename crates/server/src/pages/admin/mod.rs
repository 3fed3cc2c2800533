//! Administration. No route here reads a vault, acts as a user, or touches an address or a factor.

pub(crate) mod accounts;
pub(crate) mod audit;
mod paging;
mod registries;

use std::time::Duration;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use superid_protocol::{AccountId, AccountState};

pub(crate) use self::paging::Page;
use crate::people::audit::Author;
use crate::people::profile::{self, ADMIN};
use crate::people::sessions::{FRESH, Owner};
use crate::platform::app::App;
use crate::platform::http::{Problem, Routes};

/// How long one fresh proof opens the console. A sign-in to some site never does.
const CONSOLE_SESSION: Duration = Duration::from_hours(1);

pub(super) fn routes() -> Routes {
    accounts::routes()
        .merge(registries::routes())
        .merge(audit::routes())
}

/// An active account with the `admin` role, whose owner has lately given fresh proof.
pub(crate) struct Admin {
    pub(crate) account: AccountId,
    pub(crate) author: Author,
}

impl Admin {
    pub(crate) async fn of(app: &App, owner: &Owner) -> Result<Self, Problem> {
        let account = owner.account.id;
        let (state, roles, _) = profile::stored(&mut app.database.read().await?, account).await?;
        if state != AccountState::Active || !roles.contains(ADMIN) {
            return Err(Problem::Forbidden("this is for administrators"));
        }
        if owner.fresh_until + (CONSOLE_SESSION - FRESH) <= app.now() {
            return Err(Problem::ProofNeeded);
        }
        Ok(Self {
            account,
            author: Author::account(&app.sources, account),
        })
    }
}

impl FromRequestParts<App> for Admin {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        Self::of(app, &Owner::from_request_parts(parts, app).await?).await
    }
}
