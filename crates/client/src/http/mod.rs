//! Reaching a server.

pub(crate) mod server_url;
pub(crate) mod transport;
