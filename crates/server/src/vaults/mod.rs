//! Layer 2: vaults, which the server stores and cannot read, and all that depends on their headers.

mod blobs;
mod enrolment;
mod header;
mod lasting_access;
mod receipt;
pub(crate) mod reset;
pub(crate) mod retired;
mod sync;
pub(crate) mod vault;

use crate::platform::http::Routes;

pub(crate) fn routes() -> Routes {
    Routes::new()
        .merge(blobs::routes())
        .merge(enrolment::routes())
        .merge(header::routes())
        .merge(reset::routes())
        .merge(retired::routes())
        .merge(sync::routes())
}
