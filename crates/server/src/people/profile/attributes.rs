//! The attributes that the operator keeps about users.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use superid_protocol::{AccountId, Name};
use utoipa::ToSchema;

use super::Values;
use crate::people::audit::{Author, Change};
use crate::people::scopes;
use crate::platform::database::{Connection, Transaction, json_column, sql};
use crate::platform::http::Problem;
use crate::platform::variant_name::from_variant_name;

const MOST: usize = 100;

/// Claims that the server vouches for itself, or that would change what a token means.
const RESERVED: &str = "iss sub aud exp nbf iat jti azp nonce sid acr amr auth_time at_hash c_hash cnf act \
    may_act events scope client_id roles name locale email email_verified";

/// What an attribute's owner may do with it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Access {
    /// See and change it.
    Editable,
    /// See it.
    ReadOnly,
    /// Neither.
    Hidden,
}

impl FromStr for Access {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        from_variant_name(text).ok_or("an attribute is editable, read-only or hidden")
    }
}

/// Something that is kept about each user.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[non_exhaustive]
pub struct AttributeDefinition {
    /// Its name, which is its claim in tokens.
    pub name: String,
    /// Its label, in English.
    pub english: Name,
    /// The same in Portuguese.
    pub portuguese: Name,
    /// What its owner may do with it. Administrators may always change it.
    pub access: Access,
    /// The scope that gives it to a site, if any does.
    pub scope: Option<String>,
}

json_column!(AttributeDefinition);

impl AttributeDefinition {
    /// One that no site is given.
    pub fn new(name: &str, english: Name, portuguese: Name, access: Access) -> Self {
        Self {
            name: name.to_owned(),
            english,
            portuguese,
            access,
            scope: None,
        }
    }
}

pub(crate) async fn list(db: &mut impl Connection) -> sqlx::Result<Vec<AttributeDefinition>> {
    sql("SELECT definition FROM attributes ORDER BY name")
        .all(db)
        .await
}

pub(crate) async fn put(
    tx: &mut Transaction,
    author: &Author,
    attribute: &AttributeDefinition,
) -> Result<(), Problem> {
    let name = &attribute.name;
    let is_plain = name
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if !scopes::is_name(name) || !is_plain || RESERVED.split(' ').any(|claim| claim == name) {
        return Err(Problem::Malformed("an attribute's name is 1 to 64 letters, digits and underscores, and no claim of the server's own".into()));
    }
    let known_scopes = scopes::list(tx).await?;
    if attribute
        .scope
        .as_ref()
        .is_some_and(|scope| known_scopes.iter().all(|known| known.name != *scope))
    {
        return Err(Problem::NoSuchEntry("scope"));
    }
    let all = list(tx).await?;
    let earlier = all.iter().find(|it| it.name == *name);
    if earlier.is_none() && all.len() >= MOST {
        return Err(Problem::Malformed(
            "there are at most 100 attributes".into(),
        ));
    }
    sql("INSERT INTO attributes (name, definition) VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET definition = $2")
        .bind(name).bind(attribute).run(tx).await?;
    Ok(author
        .note(
            tx,
            "attributeDefined",
            format!("attribute {name}"),
            Change::of(earlier, attribute),
        )
        .await?)
}

/// Its values go too, so that a later attribute of that name cannot show what was hidden.
pub(crate) async fn remove(
    tx: &mut Transaction,
    author: &Author,
    name: &str,
) -> Result<(), Problem> {
    let earlier = list(tx)
        .await?
        .into_iter()
        .find(|it| it.name == name)
        .ok_or(Problem::NoSuchEntry("attribute"))?;
    sql("DELETE FROM attributes WHERE name = $1")
        .bind(&earlier.name)
        .run(tx)
        .await?;
    let holders = sql(
        "UPDATE accounts SET attributes = attributes WHERE attributes LIKE $1 RETURNING id, attributes",
    );
    for (account, mut values) in holders
        .bind(&format!("%\"{name}\":%"))
        .all::<(AccountId, Values)>(tx)
        .await?
    {
        values.remove(name);
        sql("UPDATE accounts SET attributes = $2 WHERE id = $1")
            .bind(&account)
            .bind(&values)
            .run(tx)
            .await?;
    }
    Ok(author
        .note(
            tx,
            "attributeRemoved",
            format!("attribute {name}"),
            Change::of(earlier, ()),
        )
        .await?)
}
