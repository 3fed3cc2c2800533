//! Layer 4: the protocols that sites speak. Each is a user of the sign-in layer.

pub(crate) mod key_rotation;
pub(crate) mod oidc;
pub(crate) mod partners;
mod site_api;

use crate::platform::http::Routes;

pub(crate) fn routes() -> Routes {
    Routes::new()
        .merge(oidc::routes())
        .merge(partners::routes())
        .merge(site_api::routes())
}
