//! Scopes: what a site or an API key may be allowed, in the words that users are shown.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use superid_protocol::account::Language;
use utoipa::ToSchema;

use crate::platform::database::{Connection, sql};
use crate::platform::messages;

pub(crate) type Scopes = BTreeSet<String>;

pub(crate) const OPENID: &str = "openid";
pub(crate) const PROFILE: &str = "profile";
pub(crate) const EMAIL: &str = "email";
pub(crate) const OFFLINE: &str = "offline_access";
pub(super) const ROLES: &str = "roles";
pub(crate) const READ_LICENCES: &str = "licences:read";
pub(crate) const RECORD_LICENCES: &str = "licences:write";
pub(crate) const READ_TERMS: &str = "terms:read";
pub(crate) const RECORD_TERMS: &str = "terms:write";

const NAME_BYTES: usize = 64;

/// Each is about a user, so none goes into a token that a client gets for itself.
const BUILT_IN: &[(&str, &str)] = &[
    (OPENID, "scope-openid"),
    (PROFILE, "scope-profile"),
    (EMAIL, "scope-email"),
    (ROLES, "scope-roles"),
    (READ_LICENCES, "scope-read-licences"),
    (RECORD_LICENCES, "scope-record-licences"),
    (READ_TERMS, "scope-read-terms"),
    (RECORD_TERMS, "scope-record-terms"),
    (OFFLINE, "scope-offline"),
];

/// Something that clients may ask for.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RegisteredScope {
    /// Its name in the protocol.
    pub name: String,
    /// What it allows, in English.
    pub english: String,
    /// The same in Portuguese.
    pub portuguese: String,
    /// Only administrators' clients may have it.
    #[serde(default)]
    pub admin_only: bool,
}

impl RegisteredScope {
    /// A scope that any client may be given.
    pub fn new(name: &str, english: &str, portuguese: &str) -> Self {
        Self {
            name: name.to_owned(),
            english: english.to_owned(),
            portuguese: portuguese.to_owned(),
            admin_only: false,
        }
    }
}

/// What RFC 6749 allows a scope to be called, and not too long.
pub(crate) fn is_name(name: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_graphic() && !b"\"\\".contains(&byte);
    (1..=NAME_BYTES).contains(&name.len()) && name.bytes().all(is_allowed)
}

pub(crate) fn is_built_in(name: &str) -> bool {
    BUILT_IN.iter().any(|(known, ..)| *known == name)
}

pub(crate) fn joined(scopes: &Scopes) -> String {
    Vec::from_iter(scopes.iter().map(String::as_str)).join(" ")
}

pub(crate) async fn list(db: &mut impl Connection) -> sqlx::Result<Vec<RegisteredScope>> {
    let rows = sql("SELECT name, english, portuguese, admin_only FROM scopes ORDER BY name")
        .all(db)
        .await?;
    let own = rows
        .into_iter()
        .map(|(name, english, portuguese, admin_only)| RegisteredScope {
            name,
            english,
            portuguese,
            admin_only,
        });
    let built_in = BUILT_IN.iter().map(|(name, id)| {
        let [english, portuguese] = Language::ALL.map(|it| messages::of(it).format(id, &[]));
        RegisteredScope::new(name, &english, &portuguese)
    });
    Ok(built_in.chain(own).collect())
}
