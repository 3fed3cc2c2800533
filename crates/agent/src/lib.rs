//! Holds the unlocked vault, and decides when it locks and what needs the master password again.
//!
//! A program embeds one [`Agent`] and is its [`Host`]. It passes on what the platform reports as
//! [`Signal`]s, and hears what the agent has done as [`Event`]s. Before an [`Action`] that gives out
//! a secret or lets someone in, it calls [`Agent::authorize`].
//!
//! The agent needs Tokio's multi-threaded runtime.

mod access;
mod account;
mod agent;
mod error;
mod health;
mod host;
mod import;
mod kit;
mod lock_policy;
mod scans;
mod session;
mod sync;
mod values;

pub use access::Action;
pub use agent::Agent;
pub use error::{Error, Result};
pub use host::{Event, Host};
pub use lock_policy::{Lock, LockReason, Signal};
pub use sync::{ServerFault, SyncStatus};
pub use values::ItemValue;
