//! A registered client: who it is, how it proves that, and what it may ask for.

use axum::extract::{FromRequest, Request};
use axum::http::{HeaderMap, header};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use percent_encoding::percent_decode_str;
use superid_protocol::{AccountId, ClientId, Digest, Random};

use super::refusal::{Code, OauthError, REPEATED, Refusal};
use super::settings::{ClientSettings, GrantType};
use crate::people::scopes::{OFFLINE, OPENID, Scopes};
use crate::platform::app::App;
use crate::platform::database::{Columns, Connection, FromColumns, Transaction, sql};
use crate::platform::http::{Params, credentials};
use crate::platform::random_token::RandomToken;
use crate::sign_in::qr_login;
use crate::sign_in::relying_party::Application;

/// Standard scopes that software asks for by habit, and that are left out and not refused.
const HABITUAL: [&str; 5] = ["profile", "email", "address", "phone", OFFLINE];

pub(crate) struct Client {
    pub(super) id: ClientId,
    secret_hash: Option<Digest>,
    sector: String,
    pub(super) settings: ClientSettings,
}

impl FromColumns for Client {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (id, secret_hash, sector, settings) = row.take()?;
        Ok(Self {
            id,
            secret_hash,
            sector,
            settings,
        })
    }
}

impl Client {
    pub(crate) async fn find(db: &mut impl Connection, id: ClientId) -> sqlx::Result<Option<Self>> {
        let client = sql("SELECT id, secret_hash, sector, settings FROM clients WHERE id = $1");
        client.bind(&id).optional(db).await
    }

    pub(crate) fn application(&self) -> Application {
        let settings = &self.settings;
        let candidates = settings
            .optional_scopes
            .iter()
            .map(String::as_str)
            .chain([OFFLINE]);
        let optional = candidates.filter(|name| settings.is_optional(name));
        Application {
            id: self.id,
            name: settings.name.clone(),
            optional_scopes: optional.map(String::from).collect(),
            needs_passkey: settings.require_passkey,
        }
    }

    pub(super) fn may(&self, grant: GrantType) -> Result<(), OauthError> {
        let unregistered =
            Code::UnauthorizedClient.because("the client is not registered for this grant");
        self.settings
            .grants
            .contains(&grant)
            .then_some(())
            .ok_or(unregistered)
    }

    /// What a request's `scope` comes to. With none, all that the client has.
    pub(super) fn scopes(&self, asked: Option<&str>) -> Result<Scopes, OauthError> {
        let settings = &self.settings;
        let Some(asked) = asked else {
            return Ok(&settings.scopes | &settings.optional_scopes);
        };
        let renews = self.may(GrantType::RefreshToken).is_ok();
        let mut scopes = Scopes::new();
        for name in asked.split_ascii_whitespace() {
            if settings.has_scope(name) || name == OPENID || name == OFFLINE && renews {
                scopes.insert(name.to_owned());
            } else if !HABITUAL.contains(&name) {
                return Err(Code::InvalidScope
                    .because("the client is not registered for one of these scopes"));
            }
        }
        Ok(scopes)
    }

    /// What this client knows the account by, if it has met it.
    pub(super) async fn known_subject(
        &self,
        db: &mut impl Connection,
        account: AccountId,
    ) -> sqlx::Result<Option<String>> {
        if self.settings.shared_subject {
            return Ok(Some(account.to_string()));
        }
        sql("SELECT user_id FROM site_users WHERE account_id = $1 AND domain = $2")
            .bind(&account)
            .bind(&self.sector)
            .optional(db)
            .await
    }

    pub(super) async fn subject(
        &self,
        tx: &mut Transaction,
        account: AccountId,
        random: &dyn Random,
    ) -> sqlx::Result<String> {
        qr_login::assign_site_id(tx, account, &self.sector, random).await?;
        self.known_subject(tx, account)
            .await?
            .ok_or(sqlx::Error::RowNotFound)
    }
}

/// A form from a client that has proved itself, or that is public and has nothing to prove.
pub(super) struct ClientForm {
    pub(super) client: Client,
    pub(super) form: Params,
}

impl ClientForm {
    pub(super) fn required(
        &self,
        name: &'static str,
        missing: &'static str,
    ) -> Result<&str, OauthError> {
        self.form
            .get(name)
            .ok_or(Code::InvalidRequest.because(missing))
    }
}

impl FromRequest<App> for ClientForm {
    type Rejection = Refusal;

    async fn from_request(request: Request, app: &App) -> Result<Self, Refusal> {
        const UNKNOWN: OauthError =
            Code::InvalidClient.because("the client's id or secret is wrong");
        let has_header = request.headers().contains_key(header::AUTHORIZATION);
        let basic = basic_credentials(request.headers());
        let form = Params::from_request(request, app).await?;
        if form.has_repeats() {
            return Err(REPEATED.into());
        }
        let (id, secret) = match (&basic, form.get("client_id"), form.get("client_secret")) {
            (None, id, secret) if !has_header => (id, secret),
            (None, ..) => return Err(UNKNOWN.into()),
            (Some((id, secret)), same, None) if same.is_none_or(|same| same == id) => (
                Some(id.as_str()),
                Some(secret.as_str()).filter(|secret| !secret.is_empty()),
            ),
            _ => {
                return Err(Code::InvalidRequest
                    .because("the client authenticates in two ways")
                    .into());
            }
        };
        let id = id.and_then(|id| id.parse().ok()).ok_or(UNKNOWN)?;
        let client = Client::find(&mut app.database.read().await?, id)
            .await?
            .ok_or(UNKNOWN)?;
        let is_proved = match (&client.secret_hash, secret) {
            (Some(hash), Some(secret)) => {
                secret.parse().is_ok_and(|it: RandomToken| it.matches(hash))
            }
            (hash, secret) => hash.is_none() && secret.is_none(),
        };
        is_proved
            .then_some(Self { client, form })
            .ok_or(UNKNOWN.into())
    }
}

/// OAuth has both halves percent-encoded before they are joined.
fn basic_credentials(headers: &HeaderMap) -> Option<(String, String)> {
    let pair = BASE64_STANDARD
        .decode(credentials(headers, "basic")?)
        .ok()?;
    let (id, secret) = str::from_utf8(&pair).ok()?.split_once(':')?;
    let decode = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
    Some((decode(id), decode(secret)))
}
