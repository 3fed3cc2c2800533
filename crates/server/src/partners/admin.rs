//! What an operator does with partners. A running server sees each change at once.

use serde::Serialize;
use superid_protocol::{ApiKey, Email, PartnerSite, Sources, Timestamp};

use crate::database::{Database, sql};
use crate::{Error, Storage};

/// A registered partner site.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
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

/// The register of partner sites.
pub struct Partners {
    database: Database,
    sources: Sources,
}

impl Partners {
    /// Opens the database, whether or not a server is running on it.
    pub async fn open(storage: &Storage, sources: Sources) -> Result<Self, Error> {
        let database = Database::open(storage).await?;
        Ok(Self { database, sources })
    }

    /// Registers a site. Its key cannot be shown again.
    pub async fn add(
        &self,
        site: &PartnerSite,
        email: &Email,
        require_key: bool,
    ) -> Result<ApiKey, Error> {
        let key = ApiKey::generate(self.sources.random.as_ref());
        let mut tx = self.database.write().await?;
        let added = sql(
            "INSERT INTO partners (site, email, key_hash, require_key, created_at)
             VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING",
        )
        .bind(site)
        .bind(email)
        .bind(&key.digest())
        .bind(&require_key)
        .bind(&self.sources.clock.now())
        .run(&mut tx)
        .await?;
        if added == 0 {
            return Err(Error::PartnerExists(site.clone()));
        }
        tx.commit().await?;
        Ok(key)
    }

    /// Every partner, by address.
    pub async fn list(&self) -> Result<Vec<Partner>, Error> {
        let rows = sql("SELECT site, email, require_key, created_at FROM partners ORDER BY site")
            .all(&mut self.database.read().await?)
            .await?;
        let partner = |(url, email, require_key, created_at)| Partner {
            url,
            email,
            require_key,
            created_at,
        };
        Ok(rows.into_iter().map(partner).collect())
    }

    /// Gives a site a new key. The old one stops working at once.
    pub async fn rotate_key(&self, site: &PartnerSite) -> Result<ApiKey, Error> {
        let key = ApiKey::generate(self.sources.random.as_ref());
        let mut tx = self.database.write().await?;
        let changed = sql("UPDATE partners SET key_hash = $2 WHERE site = $1")
            .bind(site)
            .bind(&key.digest())
            .run(&mut tx)
            .await?;
        if changed == 0 {
            return Err(Error::NoSuchPartner(site.clone()));
        }
        tx.commit().await?;
        Ok(key)
    }

    /// Removes a site and its open logins. If it is added again, its users have the same ids.
    pub async fn remove(&self, site: &PartnerSite) -> Result<(), Error> {
        let mut tx = self.database.write().await?;
        let removed = sql("DELETE FROM partners WHERE site = $1")
            .bind(site)
            .run(&mut tx)
            .await?;
        if removed == 0 {
            return Err(Error::NoSuchPartner(site.clone()));
        }
        Ok(tx.commit().await?)
    }

    /// Closes the database in good order.
    pub async fn close(self) {
        self.database.close().await;
    }
}
