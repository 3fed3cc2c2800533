//! The ways in which a browser proves whose it is.

pub(crate) mod app;
pub(crate) mod mailed_link;
mod passkey;
pub(crate) mod second_factor;

use utoipa_axum::routes;

use crate::platform::http::Routes;

pub(crate) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(app::await_scan))
        .routes(routes!(app::link_to_app))
        .routes(routes!(passkey::challenge_passkey))
        .routes(routes!(passkey::prove_by_passkey))
        .routes(routes!(mailed_link::mail_link))
        .routes(routes!(
            mailed_link::open_mailed_link,
            mailed_link::spend_mailed_link
        ))
        .routes(routes!(second_factor::challenge_security_key))
        .routes(routes!(second_factor::give_second_factor))
}
