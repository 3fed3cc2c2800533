//! Accounts, and how devices come to belong to them.

mod devices;
mod sign_in;
mod sign_up;
mod store;

use utoipa_axum::routes;

pub(crate) use self::store::{find, lock, mark_verified, set_email};
use crate::http::Routes;

pub(crate) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(sign_up::sign_up))
        .routes(routes!(sign_in::kdf_settings))
        .routes(routes!(sign_in::sign_in))
}
