//! The token endpoint. Each grant has a file of its own.

mod client_credentials;
mod code;
mod device_code;
mod refresh;

use axum::extract::State;
use serde::Serialize;
use utoipa::ToSchema;

pub(super) use self::refresh::RefreshToken;
use super::access_token::{self, AccessToken};
use super::client::{Client, ClientForm};
use super::grants::{self, Grant};
use super::refusal::{Code, OauthError, Refusal};
use super::settings::GrantType;
use super::{id_token, userinfo};
use crate::people::scopes::{self, OPENID, Scopes};
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::{FORM, Json, log_account};
use crate::platform::signing_keys::{self, KeySet};
use crate::sign_in::consents;

pub(super) const PATH: &str = "/oauth/token";

/// What a grant gives.
#[derive(Serialize, ToSchema)]
pub(super) struct Tokens {
    access_token: String,
    token_type: &'static str,
    expires_in: u64,
    #[serde(skip_serializing_if = "String::is_empty")]
    #[schema(required = false)]
    scope: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    refresh_token: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    id_token: Option<String>,
}

impl Tokens {
    fn new(access_token: String, scopes: &Scopes) -> Self {
        Self {
            access_token,
            token_type: "Bearer",
            expires_in: access_token::LIFETIME.as_secs(),
            scope: scopes::joined(scopes),
            refresh_token: None,
            id_token: None,
        }
    }
}

/// Trade a code, a refresh token, a device code or the client's own credentials for tokens.
#[utoipa::path(
    post, path = PATH, tag = "oidc", security((), ("client" = [])),
    request_body(content = Object, content_type = FORM),
    responses((status = OK, body = Tokens), (status = "4XX", body = OauthError)),
)]
pub(super) async fn issue_tokens(
    State(app): State<App>,
    request: ClientForm,
) -> Result<Json<Tokens>, Refusal> {
    let named = request.required("grant_type", "grant_type is missing")?;
    let grant = GrantType::ALL
        .into_iter()
        .find(|grant| grant.on_the_wire() == named);
    let grant = grant.ok_or(Code::UnsupportedGrantType.because("the metadata lists the grants"))?;
    request.client.may(grant)?;

    let key_set = signing_keys::key_set(&app).await?;
    let issuer = Issuer {
        app: &app,
        key_set: &key_set,
        client: &request.client,
    };
    Ok(Json(match grant {
        GrantType::AuthorizationCode => code::redeem(&issuer, &request).await?,
        GrantType::RefreshToken => refresh::renew(&issuer, &request).await?,
        GrantType::ClientCredentials => client_credentials::issue(&issuer, &request)?,
        GrantType::DeviceCode => device_code::poll(&issuer, &request).await?,
    }))
}

struct Issuer<'a> {
    app: &'a App,
    key_set: &'a KeySet,
    client: &'a Client,
}

impl Issuer<'_> {
    /// Gives a locked grant its next tokens, for what is `asked` and still consented to.
    async fn issue(
        &self,
        mut tx: Transaction,
        grant: &Grant,
        asked: &Scopes,
    ) -> Result<Tokens, Refusal> {
        let Self {
            app,
            key_set,
            client,
        } = self;
        let now = app.now();
        log_account(grant.account);
        let consented = consents::note_use(&mut tx, grant.account, client.id, now).await?;
        let scopes = asked
            & &consented.ok_or(Code::InvalidGrant.because("the user has withdrawn consent"))?;
        let person = userinfo::person(&mut tx, grant.account, &scopes).await?;

        let renews = client.may(GrantType::RefreshToken).is_ok();
        let refresh = renews.then(|| RefreshToken::generate(app, grant.id));
        let expires_at = if renews {
            grant.renewable_until(now)
        } else {
            now + access_token::LIFETIME
        };
        grants::redeem(
            &mut tx,
            grant.id,
            refresh.as_ref().map(RefreshToken::digest),
            expires_at,
        )
        .await?;
        tx.commit().await?;

        let id_token = scopes
            .contains(OPENID)
            .then(|| id_token::issue(app, key_set, client, grant, person));
        Ok(Tokens {
            refresh_token: refresh.map(|token| token.expose(app)),
            id_token: id_token.transpose()?,
            ..Tokens::new(
                AccessToken::issue(app, key_set, client, Some(grant), &scopes)?,
                &scopes,
            )
        })
    }
}

/// What was spent has come again, so two parties have it, and there is no telling which is the thief.
async fn end_as_stolen(
    mut tx: Transaction,
    grant: &Grant,
    error: OauthError,
) -> Result<Tokens, Refusal> {
    grants::end(&mut tx, grant.id).await?;
    tx.commit().await?;
    log_account(grant.account);
    tracing::warn!(client = %grant.client, "a spent code or refresh token came again; its tokens are revoked");
    Err(error.into())
}
