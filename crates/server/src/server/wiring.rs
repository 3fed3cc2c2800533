//! Every call from a lower layer to a higher one.

use axum::http::request::Parts;
use superid_protocol::{AccountId, ClientId, Digest, EntryId, Timestamp};

use crate::gateways::oidc::client::Client;
use crate::gateways::oidc::{authorize, backchannel, device, grants};
use crate::people::hooks::PeopleHooks;
use crate::people::scopes::Scopes;
use crate::people::sessions::Owner;
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction};
use crate::platform::http::{Problem, Source};
use crate::platform::wiring::Wiring;
use crate::sign_in::browsers::{self, Browser};
use crate::sign_in::hooks::{SignInHooks, TokensOf};
use crate::sign_in::relying_party::Application;
use crate::sign_in::{Outcome, RelyingParty};
use crate::vaults::{Vault, VaultRef};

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
        Vault::lock(tx, VaultRef::Private(account)).await.map(drop)
    }

    async fn auth_hash(tx: &mut Transaction, account: AccountId) -> sqlx::Result<Digest> {
        Ok(Vault::read(tx, VaultRef::Private(account))
            .await?
            .header
            .auth_hash)
    }
}

impl SignInHooks for Wiring {
    async fn application(
        db: &mut impl Connection,
        id: ClientId,
    ) -> sqlx::Result<Option<Application>> {
        Ok(Client::find(db, id).await?.map(|it| it.application()))
    }

    async fn grant(
        app: &App,
        tx: &mut Transaction,
        (party, application): (&RelyingParty, &Application),
        browser: &Browser,
        scopes: Scopes,
    ) -> Result<Outcome, Problem> {
        let client = Client::find(tx, application.id)
            .await?
            .ok_or(Problem::SignInOver)?;
        match party {
            RelyingParty::OidcClient(request) => {
                authorize::grant(app, tx, (request, &client), browser, scopes).await
            }
            RelyingParty::DeviceGrant { code, .. } => {
                device::grant(app, tx, (*code, &client), browser, scopes).await
            }
            RelyingParty::Portal { .. } => Err(Problem::SignInOver),
        }
    }

    async fn deny(app: &App, tx: &mut Transaction, party: &RelyingParty) -> sqlx::Result<Outcome> {
        match party {
            RelyingParty::OidcClient(request) => Ok(authorize::deny(app, request)),
            RelyingParty::DeviceGrant { code, .. } => device::deny(app, tx, *code).await,
            RelyingParty::Portal { .. } => Ok(Outcome::Denied),
        }
    }

    async fn revoke_tokens(
        tx: &mut Transaction,
        account: AccountId,
        which: TokensOf,
    ) -> sqlx::Result<()> {
        grants::revoke(tx, account, which).await
    }

    async fn announce_logout(
        tx: &mut Transaction,
        account: AccountId,
        which: (Option<EntryId>, Option<ClientId>),
        now: Timestamp,
    ) -> sqlx::Result<()> {
        backchannel::queue(tx, account, which, now).await
    }
}
