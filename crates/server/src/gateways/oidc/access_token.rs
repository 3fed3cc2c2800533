//! Access tokens: JWTs as in RFC 9068. None is stored; only a revocation is.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use superid_protocol::{ClientId, Digest, EntryId, Timestamp};

use super::claims::{AuthenticationClaims, seconds};
use super::client::Client;
use super::grants::{self, Grant};
use crate::people::scopes::{self, Scopes};
use crate::platform::app::App;
use crate::platform::database::{Expiring, Transaction, sql};
use crate::platform::http::Problem;
use crate::platform::signing_keys::{self, KeySet};

/// Also how long an API that verifies offline may go on honouring a revoked one.
pub(super) const LIFETIME: Duration = Duration::from_mins(10);
const KIND: &str = "at+jwt";

pub(super) const EXPIRING: Expiring = Expiring {
    name: "revoked_tokens",
    key: "token_hash",
};

#[derive(Serialize, Deserialize)]
pub(super) struct AccessToken {
    iss: String,
    sub: String,
    aud: String,
    iat: u64,
    exp: u64,
    /// Random, after its grant's id and a dot if it acts for a user.
    jti: String,
    pub(super) client_id: ClientId,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    scope: String,
    #[serde(flatten)]
    proof: Option<AuthenticationClaims>,
}

impl AccessToken {
    /// With no grant, the client acts for itself.
    pub(super) fn issue(
        app: &App,
        key_set: &KeySet,
        client: &Client,
        grant: Option<&Grant>,
        scopes: &Scopes,
    ) -> Result<String, Problem> {
        let (now, random) = (app.now(), u128::from_le_bytes(app.random().bytes()));
        let settings = &client.settings;
        let claims = Self {
            iss: app.public_url.clone(),
            sub: grant.map_or_else(|| client.id.to_string(), |it| it.details.subject.clone()),
            aud: settings
                .audience
                .as_ref()
                .unwrap_or(&app.public_url)
                .clone(),
            iat: seconds(now),
            exp: seconds(now + LIFETIME),
            jti: match grant {
                Some(grant) => format!("{}.{random:032x}", grant.id),
                None => format!("{random:032x}"),
            },
            client_id: client.id,
            scope: scopes::joined(scopes),
            proof: grant.map(|grant| AuthenticationClaims::of(grant.details.authentication)),
        };
        key_set.sign(settings.access_token_alg, KIND, &claims)
    }

    /// A token that is ours and still counts, with its grant if it acts for a user.
    pub(super) async fn active(
        app: &App,
        text: &str,
    ) -> Result<Option<(Self, Option<Grant>)>, Problem> {
        let token = signing_keys::key_set(app)
            .await?
            .verify::<Self>(KIND, &app.public_url, text);
        let Some(token) = token.filter(|token| token.exp > seconds(app.now())) else {
            return Ok(None);
        };
        let mut db = app.database.read().await?;
        let stands = sql("SELECT 1 FROM clients WHERE id = $1
             AND NOT EXISTS (SELECT 1 FROM revoked_tokens WHERE token_hash = $2)");
        let stands = stands.bind(&token.client_id).bind(&token.digest());
        if stands.optional::<bool>(&mut db).await?.is_none() {
            return Ok(None);
        }
        let Some(grant) = token.grant() else {
            return Ok(Some((token, None)));
        };
        let grant = grants::find(&mut db, grant, app.now()).await?;
        Ok(grant.map(|grant| (token, Some(grant))))
    }

    pub(super) fn scopes(&self) -> Scopes {
        self.scope
            .split_ascii_whitespace()
            .map(String::from)
            .collect()
    }

    pub(super) async fn revoke(&self, tx: &mut Transaction) -> sqlx::Result<()> {
        sql("INSERT INTO revoked_tokens (token_hash, expires_at) VALUES ($1, $2) ON CONFLICT DO NOTHING")
            .bind(&self.digest())
            .bind(&Timestamp::from_millis(self.exp.saturating_mul(1000)))
            .run(tx).await.map(drop)
    }

    fn grant(&self) -> Option<EntryId> {
        self.jti.split_once('.')?.0.parse().ok()
    }

    /// Of its id and not its text, since anyone can respell an ECDSA signature.
    fn digest(&self) -> Digest {
        Digest::of(self.jti.as_bytes())
    }
}
