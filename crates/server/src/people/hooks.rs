//! What this layer needs from those above it. `server/wiring.rs` provides it.

use axum::http::request::Parts;
use superid_protocol::{AccountId, Digest, EntryId, Timestamp};

use crate::people::sessions::Owner;
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::{Problem, Source};

pub(crate) trait PeopleHooks {
    /// Signs the account out of every browser, revokes its tokens, and tells its sites.
    async fn end_sign_ins(
        tx: &mut Transaction,
        account: AccountId,
        now: Timestamp,
    ) -> sqlx::Result<()>;

    /// Whoever the request's browser is signed in as.
    async fn owner_in_browser(
        app: &App,
        parts: &Parts,
        source: Source,
    ) -> Result<Option<Owner>, Problem>;

    async fn is_signed_in(tx: &mut Transaction, browser: EntryId) -> sqlx::Result<bool>;

    /// Holds off any change of the header, and so of the devices, until the transaction ends.
    async fn lock_private_vault(tx: &mut Transaction, account: AccountId) -> sqlx::Result<()>;

    /// What a proof of the master password must match.
    async fn auth_hash(tx: &mut Transaction, account: AccountId) -> sqlx::Result<Digest>;
}
