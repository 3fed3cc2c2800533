//! A site that calls for its user, with an access token.

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use superid_protocol::{AccountId, ClientId, Name};

use super::access_token::AccessToken;
use super::client::Client;
use super::refusal::{Code, OauthError, Refusal};
use crate::people::scopes::Scopes;
use crate::platform::app::App;
use crate::platform::http::{credentials, log_account};

const UNKNOWN: OauthError = Code::InvalidToken.because("the token is unknown, too old or revoked");
const LACKING: OauthError =
    Code::InsufficientScope.because("this needs a user's token with another scope");

/// It gives up its account only to who names a scope that it has.
pub(crate) struct Bearer {
    pub(crate) client: ClientId,
    pub(crate) client_name: Name,
    pub(super) subject: String,
    pub(super) scopes: Scopes,
    account: AccountId,
}

impl Bearer {
    pub(super) async fn with_token(app: &App, token: &str) -> Result<Self, Refusal> {
        let (token, grant) = AccessToken::active(app, token).await?.ok_or(UNKNOWN)?;
        let grant = grant.ok_or(LACKING)?;
        log_account(grant.account);
        let client = Client::find(&mut app.database.read().await?, grant.client)
            .await?
            .ok_or(UNKNOWN)?;
        Ok(Self {
            client: client.id,
            client_name: client.settings.name,
            subject: grant.details.subject,
            scopes: token.scopes(),
            account: grant.account,
        })
    }

    pub(crate) fn account_for(&self, scope: &str) -> Result<AccountId, Refusal> {
        self.scopes
            .contains(scope)
            .then_some(self.account)
            .ok_or(LACKING.into())
    }
}

impl FromRequestParts<App> for Bearer {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Refusal> {
        Self::with_token(
            app,
            credentials(&parts.headers, "bearer").ok_or(Refusal::NoToken)?,
        )
        .await
    }
}
