//! Layer 2: vaults, which the server stores and cannot read, and all that depends on their headers.

mod blobs;
pub(crate) mod enrolment;
pub(crate) mod header;
mod lasting_access;
mod receipt;
pub(crate) mod reset;
pub(crate) mod retired;
pub(crate) mod sync;
pub(crate) mod vault;
