//! Every call from a lower layer to a higher one.

use axum::http::request::Parts;
use superid_protocol::{AccountId, Digest, EntryId, Timestamp};

use crate::people::hooks::PeopleHooks;
use crate::people::sessions::Owner;
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::{Problem, Source};
use crate::platform::wiring::Wiring;
use crate::sign_in::browsers::{self, Browser};
use crate::vaults::vault::Vault;

impl PeopleHooks for Wiring {
    async fn end_sign_ins(
        tx: &mut Transaction,
        account: AccountId,
        now: Timestamp,
    ) -> sqlx::Result<()> {
        browsers::end_all(tx, account, None, now).await
    }

    async fn owner_in_browser(
        app: &App,
        parts: &Parts,
        source: Source,
    ) -> Result<Option<Owner>, Problem> {
        match Browser::of(app, &parts.headers).await? {
            Some(browser) => browser.owner(app, source).await.map(Some),
            None => Ok(None),
        }
    }

    async fn is_signed_in(tx: &mut Transaction, browser: EntryId) -> sqlx::Result<bool> {
        browsers::exists(tx, browser).await
    }

    async fn lock_private_vault(tx: &mut Transaction, account: AccountId) -> sqlx::Result<()> {
        Vault::lock(tx, account).await.map(drop)
    }

    async fn auth_hash(tx: &mut Transaction, account: AccountId) -> sqlx::Result<Digest> {
        Ok(Vault::of(tx, account).await?.header.auth_hash)
    }
}
