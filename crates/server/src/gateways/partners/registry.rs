//! The registry of partners.

use serde::Serialize;
use superid_protocol::{ApiKey, Email, PartnerSite, Timestamp};
use utoipa::ToSchema;

use crate::people::audit::{Author, Change};
use crate::platform::database::{Columns, Connection, FromColumns, Transaction, sql};
use crate::platform::http::Problem;

/// A registered partner site.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, utoipa::ToSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Partner {
    /// Its address.
    pub url: PartnerSite,
    /// Whom to write to about it.
    pub email: Email,
    /// Whether its status queries are refused without its key.
    pub require_key: bool,
    /// When it was added.
    pub created_at: Timestamp,
}

/// What a partner is configured with.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub(crate) struct PartnerKey {
    url: PartnerSite,
    pub(crate) api_key: ApiKey,
}

impl FromColumns for Partner {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (url, email, require_key, created_at) = row.take()?;
        Ok(Self {
            url,
            email,
            require_key,
            created_at,
        })
    }
}

pub(crate) async fn list(db: &mut impl Connection) -> sqlx::Result<Vec<Partner>> {
    sql("SELECT site, email, require_key, created_at FROM partners ORDER BY site")
        .all(db)
        .await
}

pub(crate) async fn add(
    tx: &mut Transaction,
    author: &Author,
    site: &PartnerSite,
    email: &Email,
    require_key: bool,
) -> Result<PartnerKey, Problem> {
    let api_key = ApiKey::generate(&*author.sources.random);
    let added = sql(
        "INSERT INTO partners (site, email, key_hash, require_key, created_at)
         VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING
         RETURNING site, email, require_key, created_at",
    )
    .bind(site)
    .bind(email)
    .bind(&api_key.digest())
    .bind(&require_key)
    .bind(&author.now());
    let added: Partner = added.optional(tx).await?.ok_or(Problem::PartnerExists)?;
    author
        .note(tx, "partnerAdded", site.to_string(), Change::of((), added))
        .await?;
    Ok(PartnerKey {
        url: site.clone(),
        api_key,
    })
}

pub(crate) async fn rotate_key(
    tx: &mut Transaction,
    author: &Author,
    site: &PartnerSite,
) -> Result<PartnerKey, Problem> {
    let api_key = ApiKey::generate(&*author.sources.random);
    let changed = sql("UPDATE partners SET key_hash = $2 WHERE site = $1")
        .bind(site)
        .bind(&api_key.digest());
    if changed.run(tx).await? == 0 {
        return Err(Problem::NoSuchEntry("partner"));
    }
    author
        .note(
            tx,
            "partnerKeyReplaced",
            site.to_string(),
            Change::default(),
        )
        .await?;
    Ok(PartnerKey {
        url: site.clone(),
        api_key,
    })
}

pub(crate) async fn remove(
    tx: &mut Transaction,
    author: &Author,
    site: &PartnerSite,
) -> Result<(), Problem> {
    let removed =
        sql("DELETE FROM partners WHERE site = $1 RETURNING site, email, require_key, created_at");
    let removed: Partner = removed
        .bind(site)
        .optional(tx)
        .await?
        .ok_or(Problem::NoSuchEntry("partner"))?;
    Ok(author
        .note(
            tx,
            "partnerRemoved",
            site.to_string(),
            Change::of(removed, ()),
        )
        .await?)
}
