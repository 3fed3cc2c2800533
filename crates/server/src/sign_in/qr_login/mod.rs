//! QR login.
//!
//! ```text
//! partner: performAuth      makes the login and its QR code
//! app:     scan             claims it for one account
//! app:     decision         approves or denies, signed with the device key
//! partner: getLoginStatus   three answers or one minute, and the login is gone
//! ```
//!
//! The partner's two routes are in `gateways/partners`. For any other relying party, the sign-in
//! page takes the partner's place.

mod app_routes;
pub(crate) mod decisions;
mod hosted;
pub(crate) mod steps;
pub(crate) mod token;

use utoipa_axum::routes;

pub(crate) use self::decisions::{assign_site_id, latest};
pub(crate) use self::hosted::begin_hosted;
pub(crate) use self::steps::EXPIRING;
use crate::platform::http::Routes;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(app_routes::scan))
        .routes(routes!(app_routes::decide))
        .routes(routes!(app_routes::past_logins))
}
