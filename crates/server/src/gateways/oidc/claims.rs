//! How tokens say when and how their user signed in.

use serde::{Deserialize, Serialize};
use superid_protocol::Timestamp;

use crate::sign_in::authentication::{Authentication, Method};

/// The claims about an authentication.
#[derive(Serialize, Deserialize)]
pub(super) struct AuthenticationClaims {
    auth_time: u64,
    /// RFC 8176's names.
    amr: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    acr: Option<String>,
}

impl AuthenticationClaims {
    pub(super) fn of(authentication: Authentication) -> Self {
        let methods: &[&str] = match authentication.method {
            Method::App => &["swk", "mca"],
            Method::Passkey => &["pop", "mfa"],
            Method::MailedLink => &["otp"],
            Method::MailedLinkAndFactor => &["otp", "mfa"],
        };
        Self {
            auth_time: seconds(authentication.at),
            amr: methods.iter().map(|&name| name.to_owned()).collect(),
            // "Phishing-resistant", which no code and no link is.
            acr: (authentication.method == Method::Passkey).then(|| "phr".to_owned()),
        }
    }
}

/// A time as tokens write it.
pub(super) fn seconds(time: Timestamp) -> u64 {
    time.as_millis() / 1000
}
