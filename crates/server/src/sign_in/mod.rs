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

use self::browsers::listing;
pub(crate) use self::flow::Arrival;
use self::flow::store;
pub(crate) use self::methods::mailed_link::send_link;
pub(super) use self::outcome::Outcome;
pub(crate) use self::relying_party::{Errand, Goal};
use crate::platform::database::Expiring;
use crate::platform::http::Routes;

pub(crate) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(page::show_sign_in, consent_page::answer_consent))
        .merge(methods::routes())
        .merge(qr_login::routes())
        .merge(listing::routes())
        .merge(consents::routes())
}

pub(crate) const EXPIRING: &[Expiring] = &[browsers::EXPIRING, store::EXPIRING, qr_login::EXPIRING];
