//! The account: joining it, its devices, and what its owner does on the server.

pub(crate) mod devices;
pub(crate) mod self_service;
pub(crate) mod sign_in;
