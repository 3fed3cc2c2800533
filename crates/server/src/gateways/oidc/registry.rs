//! The registry of clients. Only a secret's hash is kept.

use std::fmt;

use serde::Serialize;
use superid_protocol::{ClientId, Timestamp};
use utoipa::ToSchema;

use super::client::Client;
use super::scope_registry;
use super::settings::ClientSettings;
use crate::people::audit::{Author, Change};
use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::http::{Problem, redirects};
use crate::platform::random_token::RandomToken;

/// What a client is configured with.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct NewClient {
    /// Its id.
    pub client_id: ClientId,
    /// Its secret, which cannot be shown again. A public client has none.
    pub client_secret: Option<String>,
}

impl fmt::Debug for NewClient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NewClient")
            .field("client_id", &self.client_id)
            .finish_non_exhaustive()
    }
}

/// A client in the register.
#[derive(Debug, Clone, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RegisteredClient {
    /// Its id.
    pub client_id: ClientId,
    /// Its settings.
    #[serde(flatten)]
    pub settings: ClientSettings,
    /// When it was registered.
    pub created: Timestamp,
}

pub(crate) async fn add(
    tx: &mut Transaction,
    author: &Author,
    settings: ClientSettings,
) -> Result<NewClient, Problem> {
    let settings = settings.completed()?;
    scope_registry::admit(tx, author, &settings).await?;
    let id = ClientId::generate(&*author.sources.random);
    let secret = (!settings.public).then(|| RandomToken::generate(&*author.sources.random));
    sql("INSERT INTO clients (id, secret_hash, sector, settings, created_at) VALUES ($1, $2, $3, $4, $5)")
        .bind(&id).bind(&secret.as_ref().map(RandomToken::digest)).bind(&sector(id, &settings))
        .bind(&settings).bind(&author.now()).run(tx).await?;
    author
        .note(
            tx,
            "clientAdded",
            format!("client {id}"),
            Change::of((), &settings),
        )
        .await?;
    Ok(NewClient {
        client_id: id,
        client_secret: secret.as_ref().map(RandomToken::expose),
    })
}

/// A site's users have the ids that its QR logins give. A client with no domain stands alone.
fn sector(id: ClientId, settings: &ClientSettings) -> String {
    let mut hosts = settings
        .redirect_uris
        .iter()
        .filter_map(|it| redirects::web_host(it));
    let partner = hosts.find_map(|(host, _)| host.partner());
    partner.map_or_else(|| id.to_string(), |partner| partner.domain().to_owned())
}

pub(crate) async fn list(db: &mut impl Connection) -> sqlx::Result<Vec<RegisteredClient>> {
    let rows = sql("SELECT id, settings, created_at FROM clients ORDER BY created_at, id")
        .all(db)
        .await?;
    let client = |(client_id, settings, created)| RegisteredClient {
        client_id,
        settings,
        created,
    };
    Ok(rows.into_iter().map(client).collect())
}

pub(crate) async fn rotate_secret(
    tx: &mut Transaction,
    author: &Author,
    id: ClientId,
) -> Result<NewClient, Problem> {
    let client = Client::find(tx, id)
        .await?
        .ok_or(Problem::NoSuchEntry("client"))?;
    if client.settings.public {
        return Err(Problem::Malformed("a public client has no secret".into()));
    }
    let secret = RandomToken::generate(&*author.sources.random);
    sql("UPDATE clients SET secret_hash = $2 WHERE id = $1")
        .bind(&id)
        .bind(&secret.digest())
        .run(tx)
        .await?;
    author
        .note(
            tx,
            "clientSecretReplaced",
            format!("client {id}"),
            Change::default(),
        )
        .await?;
    Ok(NewClient {
        client_id: id,
        client_secret: Some(secret.expose()),
    })
}

pub(crate) async fn change(
    tx: &mut Transaction,
    author: &Author,
    id: ClientId,
    settings: ClientSettings,
) -> Result<(), Problem> {
    let earlier = Client::find(tx, id)
        .await?
        .ok_or(Problem::NoSuchEntry("client"))?
        .settings;
    let settings = settings.completed()?;
    if (settings.public, settings.shared_subject) != (earlier.public, earlier.shared_subject) {
        return Err(Problem::Malformed(
            "whether a client is public, and whether it shares subjects, cannot change".into(),
        ));
    }
    scope_registry::admit(tx, author, &settings).await?;
    sql("UPDATE clients SET settings = $2 WHERE id = $1")
        .bind(&id)
        .bind(&settings)
        .run(tx)
        .await?;
    // Its tokens were issued under rules that no longer hold.
    let lost_scope = (&earlier.scopes | &earlier.optional_scopes)
        .iter()
        .any(|name| !settings.has_scope(name));
    if lost_scope || settings.require_passkey && !earlier.require_passkey {
        sql("DELETE FROM grants WHERE client_id = $1")
            .bind(&id)
            .run(tx)
            .await?;
    }
    Ok(author
        .note(
            tx,
            "clientChanged",
            format!("client {id}"),
            Change::of(earlier, settings),
        )
        .await?)
}

pub(crate) async fn remove(
    tx: &mut Transaction,
    author: &Author,
    id: ClientId,
) -> Result<(), Problem> {
    let earlier = sql("DELETE FROM clients WHERE id = $1 RETURNING settings").bind(&id);
    let earlier: ClientSettings = earlier
        .optional(tx)
        .await?
        .ok_or(Problem::NoSuchEntry("client"))?;
    Ok(author
        .note(
            tx,
            "clientRemoved",
            format!("client {id}"),
            Change::of(earlier, ()),
        )
        .await?)
}
