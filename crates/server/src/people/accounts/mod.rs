//! Accounts, and how devices come to belong to them.

pub(crate) mod guesses;
pub(crate) mod spare_address;
pub(crate) mod state;
pub(crate) mod store;

use utoipa_axum::routes;

pub(crate) use self::guesses::password_guesses;
pub(crate) use self::spare_address::{EXPIRING, mail_spare_address};
pub(crate) use self::store::{find, lock, put_back, revise, with_email};
use crate::pages::portal::download;
use crate::people::lifecycle::removal;
use crate::platform::http::Routes;
use crate::vaults::enrolment::{add_device, sign_up};

pub(crate) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(sign_up::sign_up))
        .routes(routes!(add_device::kdf_settings))
        .routes(routes!(add_device::sign_in))
        .routes(routes!(state::lift_suspension))
        .routes(routes!(download::download))
        .routes(routes!(removal::request_removal, removal::remove_account))
}
