//! An account's life: its invitation, its changes of state, and its removal.

pub(crate) mod invitations;
pub(crate) mod removal;
pub(crate) mod transitions;

use utoipa_axum::routes;

use crate::platform::http::Routes;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(transitions::lift_suspension))
        .routes(routes!(removal::request_removal, removal::remove_account))
}
