//! The routes of the registries. Each calls what the server's own commands call.

mod claims;
mod clients;
mod partners;
mod server;

use crate::platform::http::Routes;

pub(super) fn routes() -> Routes {
    partners::routes()
        .merge(clients::routes())
        .merge(claims::routes())
        .merge(server::routes())
}
