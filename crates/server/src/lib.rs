//! SuperID's server: it syncs ciphertext between a user's devices, and signs users in to partner
//! sites by QR code. It never holds a key that opens a vault.
//!
//! [`Server`] runs it in this process, [`Partners`] administers its partner sites, and [`backup()`]
//! and [`restore`] look after its database.

// Capabilities: each folder holds its own routes, rules and SQL.
mod accounts;
mod devices;
mod headers;
mod logins;
mod partners;
mod resets;
mod sessions;
mod sync;
mod verification;

// What they stand on.
mod app;
mod backup;
mod codes;
mod config;
mod data_folder;
mod database;
mod error;
mod http;
mod mail;
mod metrics;
mod secret;
mod server;
mod sweeper;
mod throttle;

pub use backup::{backup, restore};
pub use config::{Config, Storage, TlsFiles};
pub use error::Error;
pub use partners::{Partner, Partners};
pub use server::Server;
