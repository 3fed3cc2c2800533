//! What all requests share: errors, safe addresses, and reading a later server.

pub(crate) mod later;
pub mod network;
pub(crate) mod problem;
