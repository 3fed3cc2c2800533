//! Accounts, and how devices come to belong to them.

pub(crate) mod admission;
pub(crate) mod barred;
mod download;
mod guesses;
mod removal;
mod sign_in;
mod sign_up;
mod spare_address;
pub(crate) mod state;
mod store;

use utoipa_axum::routes;

pub(crate) use self::guesses::password_guesses;
pub(crate) use self::removal::say_farewell;
pub(crate) use self::spare_address::{EXPIRING, mail_spare_address};
pub(crate) use self::store::{find, lock, put_back, revise, with_email};
use crate::http::Routes;

pub(crate) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(sign_up::sign_up))
        .routes(routes!(sign_in::kdf_settings))
        .routes(routes!(sign_in::sign_in))
        .routes(routes!(state::lift_suspension))
        .routes(routes!(download::download))
        .routes(routes!(removal::request_removal, removal::remove_account))
}
