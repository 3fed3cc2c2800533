//! Connections: sign-ins to OAuth 2.0 services, whose tokens live in the vault.

mod callback;
mod connect;
mod service;
mod stored;
mod tokens;

pub use connect::{Connect, Flow, Instruction};
pub use service::Endpoints;
pub use stored::Connection;
pub use tokens::Disconnected;
