//! What this layer needs from the gateways. `server/wiring.rs` provides it.

use superid_protocol::{AccountId, ClientId, EntryId, Timestamp};

use crate::people::scopes::Scopes;
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction};
use crate::platform::http::Problem;
use crate::sign_in::browsers::Browser;
use crate::sign_in::outcome::Outcome;
use crate::sign_in::relying_party::{Application, RelyingParty};

/// Some of an account's tokens.
pub(crate) enum TokensOf {
    /// Those that last only as long as this browser is signed in.
    Session(EntryId),
    /// All that came of this browser, also those that would outlive its sign-in.
    Browser(EntryId),
    /// All, or all but this browser's.
    AllBut(Option<EntryId>),
    Application(ClientId),
}

pub(crate) trait SignInHooks {
    /// None if it has been removed.
    async fn application(
        db: &mut impl Connection,
        id: ClientId,
    ) -> sqlx::Result<Option<Application>>;

    /// Lets the relying party act for this browser's user, within `scopes`.
    async fn grant(
        app: &App,
        tx: &mut Transaction,
        party: (&RelyingParty, &Application),
        browser: &Browser,
        scopes: Scopes,
    ) -> Result<Outcome, Problem>;

    /// Tells the relying party that its user said no.
    async fn deny(app: &App, tx: &mut Transaction, party: &RelyingParty) -> sqlx::Result<Outcome>;

    async fn revoke_tokens(
        tx: &mut Transaction,
        account: AccountId,
        which: TokensOf,
    ) -> sqlx::Result<()>;

    /// Tells sites that the account's sign-ins have ended: those of one browser, or to one application.
    async fn announce_logout(
        tx: &mut Transaction,
        account: AccountId,
        which: (Option<EntryId>, Option<ClientId>),
        now: Timestamp,
    ) -> sqlx::Result<()>;
}
