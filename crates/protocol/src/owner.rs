//! What an account's owner sees and changes, in the app or in a browser.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::login::Scope;
use crate::{ClientId, EntryId, Name, Timestamp};

/// A site that the owner has let in.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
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
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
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
