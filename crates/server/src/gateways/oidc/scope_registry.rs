//! Defining and removing scopes, within what the registered clients need.

use superid_protocol::Name;

use super::registry;
use super::settings::ClientSettings;
use crate::people::audit::{Author, Change};
use crate::people::profile::attributes;
use crate::people::scopes::{RegisteredScope, is_built_in, is_name, list};
use crate::platform::database::{Transaction, sql};
use crate::platform::http::Problem;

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
    let clients = registry::list(tx)
        .await?
        .into_iter()
        .map(|client| client.settings);
    Ok(clients.filter(|client| client.has_scope(name)).collect())
}

fn refuse(rule: &'static str) -> Result<(), Problem> {
    Err(Problem::Malformed(rule.into()))
}
