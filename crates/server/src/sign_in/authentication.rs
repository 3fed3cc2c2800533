//! How and when a user proved who they are, and how tokens say so.

use serde::{Deserialize, Serialize};
use superid_protocol::Timestamp;

use crate::platform::database::json_column;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Method {
    /// An unlocked app signed for it, after a scan or a link.
    App,
    Passkey,
    MailedLink,
    MailedLinkAndFactor,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Authentication {
    pub(crate) method: Method,
    pub(crate) at: Timestamp,
}

json_column!(Authentication);

/// The claims about an authentication.
#[derive(Serialize, Deserialize)]
pub(crate) struct Proof {
    auth_time: u64,
    /// RFC 8176's names.
    amr: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    acr: Option<String>,
}

impl Authentication {
    pub(crate) fn claims(self) -> Proof {
        let methods: &[&str] = match self.method {
            Method::App => &["swk", "mca"],
            Method::Passkey => &["pop", "mfa"],
            Method::MailedLink => &["otp"],
            Method::MailedLinkAndFactor => &["otp", "mfa"],
        };
        Proof {
            auth_time: seconds(self.at),
            amr: methods.iter().map(|&name| name.to_owned()).collect(),
            // "Phishing-resistant", which no code and no link is.
            acr: (self.method == Method::Passkey).then(|| "phr".to_owned()),
        }
    }
}

/// A time as tokens write it.
pub(crate) fn seconds(time: Timestamp) -> u64 {
    time.as_millis() / 1000
}
