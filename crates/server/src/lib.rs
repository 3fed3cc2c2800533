//! SuperID's server: it syncs ciphertext between a user's devices, and signs users in to partner
//! sites by QR code. It never holds a key that opens a vault.
//!
//! [`Server`] runs it in this process, [`Partners`] administers its partner sites, [`Operator`] its
//! OpenID Connect clients, and [`backup()`] and [`restore`] look after its database.

// Capabilities: each folder holds its own routes, rules and SQL.
mod accounts;
mod devices;
mod headers;
mod logins;
mod oidc;
mod partners;
mod portal;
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
mod opaque;
mod operator;
mod outbound;
mod pages;
mod secret;
mod server;
mod sweeper;
mod throttle;

pub use backup::{backup, restore};
pub use config::{Config, Storage, TlsFiles};
pub use error::Error;
pub use oidc::{
    Algorithm, ClientSettings, GrantType, NewClient, RegisteredClient, RegisteredScope, SigningKey,
};
pub use operator::Operator;
pub use partners::{Partner, Partners};
pub use server::Server;
