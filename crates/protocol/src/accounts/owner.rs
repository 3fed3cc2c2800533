//! What an account's owner sees and changes, in the app or in a browser.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Deserializer, Serialize};
use utoipa::ToSchema;

use crate::account::Language;
use crate::http::later::known_or;
use crate::login::Scope;
use crate::{AccountState, AuthProof, ClientId, Concealed, EmailCode, EntryId, Name, Timestamp};

/// The account, and what its server offers it.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Profile {
    /// The owner's name.
    pub name: Name,
    /// Where the account stands. A state from a later version reads as disabled, which allows least.
    #[serde(deserialize_with = "known_or_disabled")]
    pub state: AccountState,
    /// What administrators have made the owner. `admin` is one of themselves.
    pub roles: BTreeSet<String>,
    /// The attributes that the owner may see.
    pub attributes: Vec<Attribute>,
    /// Terms that the owner has yet to accept.
    pub new_terms: Option<Terms>,
    /// Whether SMS can be a second factor here.
    pub offers_sms: bool,
    /// The account's pages on the web.
    pub portal: String,
}

fn known_or_disabled<'de, D: Deserializer<'de>>(word: D) -> Result<AccountState, D::Error> {
    known_or(word, AccountState::Disabled)
}

/// Something that the operator keeps about each user.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Attribute {
    /// Its name in tokens.
    pub name: String,
    /// Its label, in English.
    pub english: String,
    /// The same in Portuguese.
    pub portuguese: String,
    /// Empty for none.
    pub value: String,
    /// Whether the owner may change it.
    pub editable: bool,
}

/// Changes what it names, and nothing else.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[derive(Default)]
#[serde(default)]
pub struct ProfileChange {
    /// The owner's name.
    pub name: Option<Name>,
    /// Editable attributes. An empty value clears one.
    pub attributes: BTreeMap<String, String>,
}

/// The operator's own terms of use.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Terms {
    /// Counts from 1.
    pub version: u32,
    /// The text, in English.
    pub english: String,
    /// The same in Portuguese.
    pub portuguese: String,
}

impl Terms {
    /// The text.
    pub fn text(&self, language: Language) -> &str {
        language.choose(&self.english, &self.portuguese)
    }
}

/// Accepts the operator's terms.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Acceptance {
    /// The version that was shown.
    pub version: u32,
}

/// Terms that the owner has accepted.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct AcceptedTerms {
    /// Whose they are: the app's, the operator's or a site's.
    pub issuer: String,
    /// Their version.
    pub version: String,
    /// When.
    pub accepted: Timestamp,
}

/// A licence that a site has recorded for the owner.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Licence {
    /// The site's name.
    pub issuer: String,
    /// What it is for.
    pub product: Name,
    /// Its edition, number or the like.
    pub detail: Option<Name>,
    /// When it runs out.
    pub valid_until: Option<Timestamp>,
    /// When it was recorded.
    pub recorded: Timestamp,
}

/// Proves the master password again, for five minutes of changes that need fresh proof.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct FreshProof {
    /// The proof.
    pub auth_key: AuthProof,
}

/// Removes the account.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Removal {
    /// The code that was mailed.
    pub code: EmailCode,
}

/// A browser that is signed in.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct BrowserSignIn {
    /// Its id.
    pub id: EntryId,
    /// Such as `Firefox (Linux)`.
    pub browser: Option<String>,
    /// The address that it signed in from.
    pub ip: String,
    /// Where that is, if the server can tell.
    pub place: Option<String>,
    /// When it was last used, to within a few minutes.
    pub last_used: Timestamp,
    /// Whether it is the one that asks.
    pub current: bool,
}

/// A site that the owner has let in.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct AuthorisedSite {
    /// Its client.
    pub id: ClientId,
    /// Its registered name.
    pub name: Name,
    /// What it was allowed.
    pub scopes: Vec<Scope>,
    /// When it last got a token.
    pub last_used: Timestamp,
}

/// A passkey that signs in to the account's sites.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Passkey {
    /// Its id in this list.
    pub id: EntryId,
    /// What its owner knows it by.
    pub name: Name,
    /// When it was added.
    pub created: Timestamp,
    /// When it last signed in.
    pub last_used: Option<Timestamp>,
}

/// A key with which the owner's own scripts call APIs that trust this server.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct PersonalKey {
    /// Its id.
    pub id: EntryId,
    /// What its owner knows it by.
    pub name: Name,
    /// What it is good for.
    pub scopes: BTreeSet<String>,
    /// When it stops working.
    pub expires: Timestamp,
    /// When an API last asked about it, to within a few minutes.
    pub last_used: Option<Timestamp>,
}

/// The owner's API keys.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct PersonalKeys {
    /// Oldest first.
    pub keys: Vec<PersonalKey>,
    /// What a new one can be good for.
    pub scopes: Vec<Scope>,
}

/// Asks for an API key.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct KeyRequest {
    /// What its owner will know it by.
    pub name: Name,
    /// At least one.
    pub scopes: BTreeSet<String>,
    /// How long it works: 1 to 365.
    pub days: u32,
}

/// A new API key, which is shown only this once.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct IssuedKey {
    /// The key.
    pub key: Concealed,
}
