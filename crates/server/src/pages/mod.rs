//! Layer 5: the account's pages, the administrators' console, and the routes behind the console.

mod admin;
mod portal;

use crate::platform::http::Routes;

pub(crate) fn routes() -> Routes {
    portal::routes().merge(admin::routes())
}
