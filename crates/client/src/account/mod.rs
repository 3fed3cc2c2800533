//! The account on its server, and the ways into it.

pub(crate) mod access;
pub(crate) mod devices;
pub(crate) mod factors;
pub(crate) mod profile;
pub(crate) mod sign_in;
pub(crate) mod sign_up;
pub(crate) mod terms;
