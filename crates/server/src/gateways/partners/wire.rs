//! What a partner sends and is answered.

use std::time::Duration;

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use superid_protocol::limits::LOGIN_WAIT;
use superid_protocol::{ApiKey, Blob, Email, LoginToken, Name, PartnerSite, Timestamp};
use utoipa::ToSchema;

use crate::platform::http::visitor::Visitor;

/// A key or token as it was presented. One that does not even parse is simply a wrong one.
pub(super) struct Presented<T>(pub(crate) Option<T>);

impl<'de, T: std::str::FromStr> Deserialize<'de> for Presented<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(deserializer)?;
        Ok(Self(value.as_str().and_then(|text| text.parse().ok())))
    }
}

/// Starts a login.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub(super) struct AuthRequest {
    /// The partner's registered address.
    pub(super) url: PartnerSite,
    /// The partner's key.
    #[schema(value_type = ApiKey)]
    pub(super) api_key: Presented<ApiKey>,
    /// The visitor's `User-Agent`, to show to the user. Cut to 256 printable ASCII characters.
    user_agent: Option<String>,
    /// The visitor's IP address, to show to the user. Anything else is left out.
    ip: Option<String>,
}

impl AuthRequest {
    pub(super) fn visitor(&self) -> Visitor {
        let ip = self.ip.as_deref().and_then(|ip| ip.trim().parse().ok());
        Visitor::new(self.user_agent.as_deref(), ip)
    }
}

/// A login that waits to be scanned.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub(super) struct NewLogin {
    /// A PNG of the QR code, which holds the token and nothing else.
    pub(super) qr_code: Blob,
    /// What to ask for the login's status with.
    pub(super) login_token: LoginToken,
    /// Seconds until the token is deleted.
    pub(super) expires_in: u64,
}

/// Asks what became of a login.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub(super) struct StatusQuery {
    /// The login.
    #[schema(value_type = LoginToken)]
    pub(super) login_token: Presented<LoginToken>,
    /// The partner's key, with which an approval also has the user's name and address.
    #[schema(value_type = Option<ApiKey>)]
    pub(super) api_key: Option<Presented<ApiKey>>,
    wait: Option<Wait>,
}

/// How long to hold the answer while the user decides.
#[derive(Deserialize, ToSchema)]
#[serde(untagged)]
enum Wait {
    /// Whole seconds. More than 20 counts as 20.
    Seconds(u64),
    /// `true` is 20 seconds.
    Longest(bool),
}

impl StatusQuery {
    pub(super) fn wait(&self) -> Duration {
        match self.wait {
            Some(Wait::Seconds(seconds)) => Duration::from_secs(seconds).min(LOGIN_WAIT),
            Some(Wait::Longest(true)) => LOGIN_WAIT,
            Some(Wait::Longest(false)) | None => Duration::ZERO,
        }
    }
}

/// What became of a login.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub(super) struct LoginStatus {
    #[serde(flatten)]
    pub(super) outcome: Outcome,
    /// Further queries that the token answers.
    pub(super) queries_left: u32,
}

#[derive(Serialize, ToSchema)]
#[serde(tag = "status", rename_all = "camelCase")]
pub(super) enum Outcome {
    /// Nobody has decided, whether or not the code was scanned.
    Pending,
    /// The user said no.
    Denied,
    /// The user said yes.
    #[serde(rename_all = "camelCase")]
    Approved {
        /// The user's id at this site, the same at every login and at no other site.
        user: String,
        /// When the user approved.
        login_time: Timestamp,
        /// The user's name. Only with the partner's key.
        #[serde(skip_serializing_if = "Option::is_none")]
        name: Option<Name>,
        /// The user's verified address. Only with the partner's key.
        #[serde(skip_serializing_if = "Option::is_none")]
        email: Option<Email>,
        /// The same as an OpenID Connect ID token, whose `aud` is the partner's address. Only
        /// with the partner's key.
        #[serde(skip_serializing_if = "Option::is_none")]
        id_token: Option<String>,
    },
}
