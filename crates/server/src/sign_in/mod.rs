//! The hosted sign-in page.
//!
//! ```text
//! Waiting ── app, passkey or mailed link ──> Proved ── the browser collects it ──> Consenting
//!    └─────── denied in the app ──> Denied      └── consented already ──> over <──────┘
//! ```
//!
//! After a mailed link, an account with a second factor must give that before it is `Proved`.
//!
//! A cookie ties a sign-in to the browser that began it. Its id alone is worth nothing.

pub(crate) mod authentication;
pub(crate) mod browsers;
mod consent_page;
pub(crate) mod consents;
mod flow;
mod methods;
mod outcome;
mod page;
pub(crate) mod qr_login;
mod relying_party;

use utoipa_axum::routes;

pub(crate) use self::flow::Arrival;
pub(super) use self::flow::store::EXPIRING;
pub(crate) use self::methods::mailed_link::send_link;
use self::methods::{app, mailed_link, passkey, second_factor};
pub(super) use self::outcome::Outcome;
pub(crate) use self::relying_party::{Errand, Goal};
use crate::platform::http::Routes;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(page::show_sign_in, consent_page::answer_consent))
        .routes(routes!(app::await_scan))
        .routes(routes!(app::link_to_app))
        .routes(routes!(passkey::challenge_passkey))
        .routes(routes!(passkey::prove_by_passkey))
        .routes(routes!(mailed_link::mail_link))
        .routes(routes!(second_factor::challenge_security_key))
        .routes(routes!(second_factor::give_second_factor))
        .routes(routes!(
            mailed_link::open_mailed_link,
            mailed_link::spend_mailed_link
        ))
}
