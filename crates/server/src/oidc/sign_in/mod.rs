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

mod app_login;
mod arrival;
mod consent;
mod errand;
mod mailed_link;
mod outcome;
mod page;
mod passkey;
mod second_factor;
mod store;

use utoipa_axum::routes;

pub(crate) use self::app_login::{claim, decide};
pub(crate) use self::arrival::Arrival;
pub(crate) use self::errand::{Errand, Goal};
pub(crate) use self::mailed_link::send_link;
pub(super) use self::outcome::Outcome;
pub(super) use self::store::EXPIRING;
use crate::http::Routes;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(page::show_sign_in, consent::answer_consent))
        .routes(routes!(app_login::await_scan))
        .routes(routes!(app_login::link_to_app))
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
