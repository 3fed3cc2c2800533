//! Layer 3: signing a browser in, for any relying party and by any method.
//!
//! ```text
//! Waiting ── a method proves it ──> Proved ── finish ──> Consenting ──> the gateway answers
//!    └── denied in the app ──> Denied            └── consented already ──────┘
//! ```
//!
//! A gateway or the portal begins a sign-in (`flow`) for its `relying_party`. One of the `methods`
//! proves whose the browser is. `finish` then checks the account, starts the browser's session
//! (`browsers`), and asks for terms and `consents`.
//!
//! A new method goes in `methods/`, whose `mod.rs` lists the steps. A new protocol is a gateway
//! with a variant of `RelyingParty`.

pub(crate) mod authentication;
pub(crate) mod browsers;
mod consent_page;
pub(crate) mod consents;
mod finish;
mod flow;
pub(crate) mod hooks;
mod methods;
mod outcome;
mod page;
pub(crate) mod qr_login;
pub(crate) mod relying_party;

use utoipa_axum::routes;

use self::browsers::listing;
pub(crate) use self::flow::PageRequest;
use self::flow::store;
pub(crate) use self::methods::mailed_link::send_link;
pub(super) use self::outcome::Outcome;
pub(crate) use self::relying_party::{RelyingParty, SignInRequest};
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
