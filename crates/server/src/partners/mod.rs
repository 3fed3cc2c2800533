//! Partner sites and their API keys. Only a key's hash is kept.

mod admin;

use superid_protocol::{ApiKey, Digest, PartnerSite};

pub use self::admin::{Partner, Partners};
use crate::database::{Connection, sql};
use crate::http::Problem;

/// Refuses an unknown site and a wrong key alike.
pub(crate) async fn authenticate(
    db: &mut impl Connection,
    site: &PartnerSite,
    key: Option<&ApiKey>,
) -> Result<(), Problem> {
    let stored: Option<Digest> = sql("SELECT key_hash FROM partners WHERE site = $1")
        .bind(site)
        .optional(db)
        .await?;
    match (key, stored) {
        (Some(key), Some(stored)) if key.matches(&stored) => Ok(()),
        _ => Err(Problem::WrongApiKey),
    }
}

/// Whether the site has asked that its status queries be refused without its key.
pub(crate) async fn requires_key(
    db: &mut impl Connection,
    site: &PartnerSite,
) -> sqlx::Result<bool> {
    let required = sql("SELECT require_key FROM partners WHERE site = $1")
        .bind(site)
        .optional(db)
        .await?;
    Ok(required.unwrap_or(true))
}
