//! Partner sites and their API keys. Only a key's hash is kept.

mod login;
pub(crate) mod registry;
mod wire;

use superid_protocol::{ApiKey, Digest, PartnerSite};
use utoipa_axum::routes;

use crate::platform::database::{Connection, sql};
use crate::platform::http::{Problem, Routes};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(login::perform_auth))
        .routes(routes!(login::get_login_status))
}

/// Refuses an unknown site and a wrong key alike.
async fn authenticate(
    db: &mut impl Connection,
    site: &PartnerSite,
    key: Option<&ApiKey>,
) -> Result<(), Problem> {
    let stored: Option<Digest> = sql("SELECT key_hash FROM partners WHERE site = $1")
        .bind(site)
        .optional(db)
        .await?;
    check_key(key, stored)
}

/// Refuses any key but the one whose hash is `stored`.
fn check_key(key: Option<&ApiKey>, stored: Option<Digest>) -> Result<(), Problem> {
    match (key, stored) {
        (Some(key), Some(stored)) if key.matches(&stored) => Ok(()),
        _ => Err(Problem::WrongApiKey),
    }
}
