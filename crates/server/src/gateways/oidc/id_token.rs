//! ID tokens: the server's signed word on who signed in.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use superid_protocol::{ClientId, Email, EntryId, Name, PartnerSite, Timestamp};

use super::access_token::LIFETIME;
use super::claims::{AuthenticationClaims, seconds};
use super::client::Client;
use super::grants::Grant;
use crate::platform::app::App;
use crate::platform::http::Problem;
use crate::platform::secret::Purpose;
use crate::platform::signing_keys::{self, Algorithm, KeySet};
use crate::sign_in::authentication::{Authentication, Method};

const KIND: &str = "JWT";

#[derive(Serialize)]
struct IdToken<'a> {
    iss: &'a str,
    sub: &'a str,
    aud: String,
    iat: u64,
    exp: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    nonce: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sid: Option<String>,
    #[serde(flatten)]
    proof: AuthenticationClaims,
    #[serde(flatten)]
    person: Map<String, Value>,
}

impl<'a> IdToken<'a> {
    fn new(
        app: &'a App,
        sub: &'a str,
        aud: String,
        authentication: Authentication,
        person: Map<String, Value>,
    ) -> Self {
        let now = app.now();
        Self {
            iss: &app.public_url,
            sub,
            aud,
            iat: seconds(now),
            exp: seconds(now + LIFETIME),
            nonce: None,
            sid: None,
            proof: AuthenticationClaims::of(authentication),
            person,
        }
    }
}

pub(super) fn issue(
    app: &App,
    key_set: &KeySet,
    client: &Client,
    grant: &Grant,
    person: Map<String, Value>,
) -> Result<String, Problem> {
    let details = &grant.details;
    let token = IdToken {
        // It answers the request that carried it, and no refresh.
        nonce: details.nonce.as_deref().filter(|_| !grant.is_redeemed),
        sid: grant
            .browser
            .map(|browser| session_id(app, browser, client.id)),
        ..IdToken::new(
            app,
            &details.subject,
            client.id.to_string(),
            details.authentication,
            person,
        )
    };
    key_set.sign(client.settings.id_token_alg, KIND, &token)
}

/// For a QR login. Its audience is the partner's address.
pub(crate) async fn partner_id_token(
    app: &App,
    site: &PartnerSite,
    user: &str,
    (name, email): (&Name, Option<&Email>),
    at: Timestamp,
) -> Result<String, Problem> {
    let mut person = Map::from_iter([("name".to_owned(), json!(name))]);
    if let Some(email) = email {
        person.insert("email".to_owned(), json!(email));
        person.insert("email_verified".to_owned(), json!(true));
    }
    let authentication = Authentication {
        method: Method::App,
        at,
    };
    let token = IdToken::new(app, user, site.to_string(), authentication, person);
    signing_keys::key_set(app)
        .await?
        .sign(Algorithm::Rs256, KIND, &token)
}

/// What a client knows a browser's sign-in by. Two clients cannot tell that theirs are the same.
pub(super) fn session_id(app: &App, browser: EntryId, client: ClientId) -> String {
    let tag = app
        .secret
        .tag(Purpose::SessionId, &[browser.as_bytes(), client.as_bytes()]);
    format!("{:032x}", u128::from_be_bytes(tag))
}

/// An ID token that a client hands back to say whom it means. It may have expired.
#[derive(Deserialize)]
pub(super) struct Hint {
    pub(super) sub: String,
    pub(super) aud: ClientId,
    pub(super) sid: Option<String>,
}

impl Hint {
    pub(super) async fn read(app: &App, token: &str) -> Result<Option<Self>, Problem> {
        Ok(signing_keys::key_set(app)
            .await?
            .verify(KIND, &app.public_url, token))
    }
}
