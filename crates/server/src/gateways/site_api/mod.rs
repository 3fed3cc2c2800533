//! What a site reads and records about its user, with that user's access token.

mod licences;
mod terms;

use crate::platform::http::Routes;

pub(super) fn routes() -> Routes {
    licences::routes().merge(terms::routes())
}
