//! How and when a user proved who they are.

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

impl Method {
    /// Whether signing in this way may change what protects the account. No arm is a wildcard, so
    /// that a new method does not count by default.
    pub(super) fn is_fresh_proof(self) -> bool {
        match self {
            Self::App | Self::Passkey | Self::MailedLinkAndFactor => true,
            // The mailbox alone could then remove the account with a code to itself.
            Self::MailedLink => false,
        }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Authentication {
    pub(crate) method: Method,
    pub(crate) at: Timestamp,
}

json_column!(Authentication);
