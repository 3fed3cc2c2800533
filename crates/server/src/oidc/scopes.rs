//! The register of scopes: what a client may ask for, in the words that users are shown.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use superid_protocol::Name;
use superid_protocol::login::Scope;
use utoipa::ToSchema;

use super::{ClientSettings, register};
use crate::audit::{Author, Change};
use crate::database::{Connection, Transaction, sql};
use crate::http::Problem;
use crate::profile::attributes;

pub(crate) type Scopes = BTreeSet<String>;

pub(super) const OPENID: &str = "openid";
pub(super) const PROFILE: &str = "profile";
pub(super) const EMAIL: &str = "email";
pub(super) const OFFLINE: &str = "offline_access";
pub(crate) const ROLES: &str = "roles";
pub(crate) const READ_LICENCES: &str = "licences:read";
pub(crate) const RECORD_LICENCES: &str = "licences:write";
pub(crate) const READ_TERMS: &str = "terms:read";
pub(crate) const RECORD_TERMS: &str = "terms:write";

const NAME_BYTES: usize = 64;

/// Each is about a user, so none goes into a token that a client gets for itself.
#[rustfmt::skip]
const BUILT_IN: &[(&str, &str, &str)] = &[
    (OPENID, "Recognise you when you come back", "Reconhecer você quando voltar"),
    (PROFILE, "See your name and language", "Ver seu nome e idioma"),
    (EMAIL, "See your e-mail address", "Ver seu endereço de e-mail"),
    (ROLES, "See your roles", "Ver seus papéis"),
    (READ_LICENCES, "See your licences, from every site", "Ver suas licenças, de todos os sites"),
    (RECORD_LICENCES, "Record licences for you", "Registrar licenças para você"),
    (READ_TERMS, "See whose terms you have accepted", "Ver de quem você aceitou termos"),
    (RECORD_TERMS, "Record that you accept its terms", "Registrar que você aceita os termos dele"),
    (OFFLINE, "Keep this access after you sign out", "Manter este acesso depois que você sair"),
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
    let built_in = BUILT_IN
        .iter()
        .map(|(name, en, pt)| RegisteredScope::new(name, en, pt));
    Ok(built_in.chain(own).collect())
}

/// The scopes in `names`, as a user of this client is shown them.
pub(super) fn describe(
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
pub(super) async fn admit(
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
    let clients = register::list(tx)
        .await?
        .into_iter()
        .map(|client| client.settings);
    Ok(clients.filter(|client| client.has_scope(name)).collect())
}

fn refuse(rule: &'static str) -> Result<(), Problem> {
    Err(Problem::Malformed(rule.into()))
}
