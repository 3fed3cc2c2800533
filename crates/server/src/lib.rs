//! SuperID's server: it syncs ciphertext between a user's devices, and signs users in to partner
//! sites by QR code. It never holds a key that opens a vault.
//!
//! [`Server`] runs it in this process, [`Partners`] administers its partner sites, [`Operator`] its
//! other registers, [`backup()`] and [`restore`] look after its database, and [`rotate_secret`] its
//! secret.

// Capabilities: each folder holds its own routes, rules and SQL.
mod access;
mod accounts;
mod admin;
mod api_keys;
mod audit;
mod defence;
mod devices;
mod events;
mod factors;
mod headers;
mod licences;
mod logins;
mod oidc;
mod partners;
mod portal;
mod profile;
mod resets;
mod sessions;
mod sync;
mod terms;
mod verification;

// What they stand on.
mod app;
mod backup;
mod codes;
mod config;
mod data_folder;
mod database;
mod error;
mod follow_ups;
mod http;
mod mail;
mod messages;
mod metrics;
mod opaque;
mod operator;
mod outbound;
mod pages;
mod qr;
mod secret;
mod server;
mod sweeper;
mod throttle;
mod timeline;
mod words;

pub use accounts::admission::SignUpPolicy;
pub use backup::{
    BackupOptions, BackupReport, Counts, RestoreOptions, RestoreReport, backup, backup_with,
    restore, restore_with,
};
pub use config::{Config, Storage, TlsFiles};
pub use defence::BlockRule;
pub use error::Error;
pub use oidc::{
    Algorithm, ClientSettings, GrantType, NewClient, RegisteredClient, RegisteredScope, SigningKey,
};
pub use operator::Operator;
pub use partners::{Partner, Partners};
pub use profile::attributes::{Access, AttributeDefinition};
pub use secret::{SecretReport, check_secret, reset_secret, rotate_secret};
pub use server::Server;
