//! The app's side of a QR login: scan, then decide.

use serde::{Deserialize, Deserializer, Serialize};
use utoipa::ToSchema;

use crate::account::Language;
use crate::http::later::known_or;
use crate::{
    BadSignature, DeviceId, LoginSite, LoginToken, Name, PublicKey, Signature, Statement, Timestamp,
};

/// Claims a login for this account, and asks who wants it. A scan never approves.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Scan {
    /// The QR code's content.
    pub login_token: LoginToken,
}

/// Who is asking. Times are relative, so the device's clock plays no part.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoginRequest {
    /// The site's registered address.
    pub site: LoginSite,
    /// Seconds since the partner asked.
    pub age: u32,
    /// Seconds left to decide.
    pub expires_in: u32,
    /// The visitor's `User-Agent`, as the partner reported it.
    pub user_agent: Option<String>,
    /// The visitor's IP address, as the partner reported it.
    pub ip: Option<String>,
    /// Where that address is, if the server can tell.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub place: Option<String>,
    /// Whether that is far from the device that scanned, as it is when a fake site relays the code.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_far: bool,
    /// What a login from the server's own sign-in page asks for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hosted: Option<HostedLogin>,
}

/// A login from the server's own sign-in page.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct HostedLogin {
    /// The registered name of who asks. None for the account's own pages.
    pub client: Option<Name>,
    /// What it asks to be allowed.
    pub scopes: Vec<Scope>,
    /// Those of them that the user withheld last time.
    pub declined: Vec<String>,
    /// For a television or the like, the code that it should be showing.
    pub user_code: Option<String>,
    /// The login came by a link, so an approval must give the number that the page shows.
    pub needs_number: bool,
}

/// Something that a site asks to be allowed.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Scope {
    /// Its name in the protocol.
    pub name: String,
    /// What it allows, in English.
    pub english: String,
    /// The same in Portuguese.
    pub portuguese: String,
    /// Whether the user may withhold it.
    pub optional: bool,
}

impl Scope {
    /// What it allows.
    pub fn description(&self, language: Language) -> &str {
        language.choose(&self.english, &self.portuguese)
    }
}

/// What the user adds to an approval of a [`HostedLogin`].
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct Answers {
    /// The optional scopes that are withheld.
    pub declined: Vec<String>,
    /// The number on the page. A wrong one denies the login.
    pub number: Option<u32>,
}

/// What a link to the app starts with. The login token follows.
pub const LOGIN_LINK: &str = "superid://login#";

/// The user's answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Decision {
    /// Sign me in.
    Approve,
    /// Do not.
    Deny,
}

/// A decision, signed with the device key.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SignedDecision {
    /// The login.
    pub login_token: LoginToken,
    /// The site that the user was shown.
    pub site: LoginSite,
    /// The answer.
    pub decision: Decision,
    /// What goes with it.
    #[serde(default)]
    pub answers: Answers,
    /// The device key's signature of the decision statement.
    pub signature: Signature,
}

impl SignedDecision {
    /// Checks that `device`, whose key is `key`, signed exactly this.
    pub fn verify(&self, device: DeviceId, key: &PublicKey) -> Result<(), BadSignature> {
        let statement = Statement::decision(device, &self.login_token, &self.site, self.decision);
        key.verify(&statement.with(&self.answers), &self.signature)
    }
}

/// A login that the user has decided.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct PastLogin {
    /// The site.
    pub site: LoginSite,
    /// When it was decided.
    pub time: Timestamp,
    /// The name of the device that decided, as it is now or was when the device was removed.
    pub device: Option<Name>,
    /// The answer. One from a later version reads as an approval, so that no sign-in is overlooked.
    #[serde(deserialize_with = "known_or_approved")]
    pub decision: Decision,
}

fn known_or_approved<'de, D: Deserializer<'de>>(word: D) -> Result<Decision, D::Error> {
    known_or(word, Decision::Approve)
}
