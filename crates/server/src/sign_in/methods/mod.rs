//! The ways in which a browser proves whose it is.
//!
//! To add one:
//!
//! 1. Give it a variant of `Method`, in `../authentication.rs`. The compiler then asks whether it is
//!    fresh proof, when it is offered, what a waiting page shows, and how tokens name it.
//! 2. Give it a file here, and its routes below. They take a `Flow`, call `awaits`, check the
//!    proof and advance to `Step::Proved`, as `passkey.rs` does. `finish` does the rest.
//! 3. `finish` asks for no second factor. If the method is one factor only, as a password or a
//!    mailbox is, it must go through `second_factor::begin` first, as `mailed_link.rs` does.
//! 4. Offer it in `../page.rs` and `templates/sign-in/methods.html`, with its words in `locales/`.

pub(crate) mod app;
pub(crate) mod mailed_link;
mod passkey;
pub(crate) mod second_factor;

use utoipa_axum::routes;

use crate::platform::http::Routes;

pub(super) fn routes() -> Routes {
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
