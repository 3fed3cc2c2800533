//! Connections: sign-ins to OAuth 2.0 services, whose tokens live in the vault.

mod callback;
mod claim;
mod connect;
mod service;
mod stored;
mod syncing;
mod tokens;
mod turn;

pub use connect::{Connect, Flow, Instruction};
pub use service::Endpoints;
pub use stored::Connection;
pub use tokens::Disconnected;
