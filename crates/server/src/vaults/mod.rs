//! Layer 2: vaults, which the server stores and cannot read.
//!
//! A `VaultRef` names one, and a route learns which from `VaultAccess`. Its `header`, its records
//! (`sync`) and its `blobs` are reached through that, never through an account.
//!
//! The rest is about an account's private vault, whose header also holds the master password's
//! hash: `enrolment` of devices, `reset`, the `retired` vaults that a reset leaves, and the
//! `lasting_access` that a new header ends.

mod blobs;
mod caller;
mod enrolment;
mod header;
mod id;
mod lasting_access;
mod receipt;
pub(crate) mod reset;
pub(crate) mod retired;
mod sync;
mod vault;

pub(crate) use self::id::VaultRef;
pub(crate) use self::vault::Vault;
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
