//! What an operator does with partners. A running server sees each change at once.

use superid_protocol::{ApiKey, Email, PartnerSite, Sources};

use crate::gateways::partners::registry::{self, Partner};
use crate::people::audit::Author;
use crate::platform::config::Storage;
use crate::platform::database::Database;
use crate::platform::error::Error;
use crate::platform::http::Problem;

/// The register of partner sites.
pub struct Partners {
    database: Database,
    author: Author,
}

impl Partners {
    /// Opens the database, whether or not a server is running on it.
    pub async fn open(storage: &Storage, sources: Sources) -> Result<Self, Error> {
        let database = Database::open(storage).await?;
        Ok(Self {
            database,
            author: Author::operator(sources),
        })
    }

    /// Registers a site. Its key cannot be shown again.
    pub async fn add(
        &self,
        site: &PartnerSite,
        email: &Email,
        require_key: bool,
    ) -> Result<ApiKey, Error> {
        let added = self
            .database
            .change(async |tx| registry::add(tx, &self.author, site, email, require_key).await);
        Ok(added.await.map_err(naming(site))?.api_key)
    }

    /// Every partner, by address.
    pub async fn list(&self) -> Result<Vec<Partner>, Error> {
        Ok(registry::list(&mut self.database.read().await?).await?)
    }

    /// Gives a site a new key. The old one stops working at once.
    pub async fn rotate_key(&self, site: &PartnerSite) -> Result<ApiKey, Error> {
        let rotated = self
            .database
            .change(async |tx| registry::rotate_key(tx, &self.author, site).await);
        Ok(rotated.await.map_err(naming(site))?.api_key)
    }

    /// Removes a site and its open logins. If it is added again, its users have the same ids.
    pub async fn remove(&self, site: &PartnerSite) -> Result<(), Error> {
        let removed = self
            .database
            .change(async |tx| registry::remove(tx, &self.author, site).await);
        removed.await.map_err(naming(site))
    }

    /// Closes the database in good order.
    pub async fn close(self) {
        self.database.close().await;
    }
}

fn naming(site: &PartnerSite) -> impl Fn(Problem) -> Error {
    |problem| match problem {
        Problem::PartnerExists => Error::PartnerExists(site.clone()),
        Problem::NoSuchEntry(_) => Error::NoSuchPartner(site.clone()),
        other => other.into(),
    }
}
