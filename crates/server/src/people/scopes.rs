//! The register of scopes: what a client may ask for, in the words that users are shown.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use superid_protocol::Name;
use superid_protocol::account::Language;
use superid_protocol::login::Scope;
use utoipa::ToSchema;

use crate::gateways::oidc::{ClientSettings, registry};
use crate::people::audit::{Author, Change};
use crate::people::profile::attributes;
use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::http::Problem;
use crate::platform::messages;

pub(crate) type Scopes = BTreeSet<String>;

pub(crate) const OPENID: &str = "openid";
pub(crate) const PROFILE: &str = "profile";
pub(crate) const EMAIL: &str = "email";
pub(crate) const OFFLINE: &str = "offline_access";
pub(crate) const ROLES: &str = "roles";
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

/// The scopes in `names`, as a user of this client is shown them.
pub(crate) fn describe(
    all: &[RegisteredScope],
    client: &ClientSettings,
    names: &Scopes,
) -> Vec<Scope> {
    let named = all
        .iter()
        .filter(|scope| names.contains(&scope.name))
        .cloned();
    named
        .map(|scope| Scope {
            optional: client.is_optional(&scope.name),
            name: scope.name,
            english: scope.english,
            portuguese: scope.portuguese,
        })
        .collect()
}

pub(crate) async fn put(
    tx: &mut Transaction,
    author: &Author,
    scope: &RegisteredScope,
) -> Result<(), Problem> {
    if !is_name(&scope.name) {
        return refuse(
            "a scope's name is 1 to 64 ASCII characters, with no space, quote or backslash",
        );
    }
    let (Ok(english), Ok(portuguese)) = (
        scope.english.parse::<Name>(),
        scope.portuguese.parse::<Name>(),
    ) else {
        return refuse("a scope's description is 1 to 100 characters on one line");
    };
    if is_built_in(&scope.name) {
        return refuse("a built-in scope cannot be changed");
    }
    if scope.admin_only
        && holders(tx, &scope.name)
            .await?
            .iter()
            .any(|client| !client.admin)
    {
        return refuse("a client that is not an administrators' has this scope");
    }
    let earlier = list(tx).await?.into_iter().find(|it| it.name == scope.name);
    sql(
        "INSERT INTO scopes (name, english, portuguese, admin_only) VALUES ($1, $2, $3, $4)
         ON CONFLICT (name) DO UPDATE SET english = $2, portuguese = $3, admin_only = $4",
    )
    .bind(&scope.name)
    .bind(&english)
    .bind(&portuguese)
    .bind(&scope.admin_only)
    .run(tx)
    .await?;
    Ok(author
        .note(
            tx,
            "scopeDefined",
            format!("scope {}", scope.name),
            Change::of(earlier, scope),
        )
        .await?)
}

pub(crate) async fn remove(
    tx: &mut Transaction,
    author: &Author,
    name: &str,
) -> Result<(), Problem> {
    if is_built_in(name) {
        return refuse("a built-in scope cannot be removed");
    }
    let earlier = list(tx)
        .await?
        .into_iter()
        .find(|it| it.name == name)
        .ok_or(Problem::NoSuchEntry("scope"))?;
    if attributes::list(tx)
        .await?
        .iter()
        .any(|it| it.scope.as_deref() == Some(name))
    {
        return refuse("an attribute is mapped to this scope; change that first");
    }
    if !holders(tx, name).await?.is_empty() {
        return refuse("a client has this scope; remove the client first");
    }
    sql("DELETE FROM scopes WHERE name = $1")
        .bind(&name.to_owned())
        .run(tx)
        .await?;
    Ok(author
        .note(
            tx,
            "scopeRemoved",
            format!("scope {name}"),
            Change::of(earlier, ()),
        )
        .await?)
}

/// Checks that a new client may have its scopes. One that is new is described by its name.
pub(crate) async fn admit(
    tx: &mut Transaction,
    author: &Author,
    client: &ClientSettings,
) -> Result<(), Problem> {
    let known = list(tx).await?;
    for name in &client.scopes | &client.optional_scopes {
        match known.iter().find(|scope| scope.name == name) {
            Some(scope) if scope.admin_only && !client.admin => {
                return refuse("one of these scopes is for administrators' clients only");
            }
            Some(_) => {}
            None => put(tx, author, &RegisteredScope::new(&name, &name, &name)).await?,
        }
    }
    Ok(())
}

async fn holders(tx: &mut Transaction, name: &str) -> sqlx::Result<Vec<ClientSettings>> {
    let clients = registry::list(tx)
        .await?
        .into_iter()
        .map(|client| client.settings);
    Ok(clients.filter(|client| client.has_scope(name)).collect())
}

fn refuse(rule: &'static str) -> Result<(), Problem> {
    Err(Problem::Malformed(rule.into()))
}
