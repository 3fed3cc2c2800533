//! SuperID's server: it syncs ciphertext between a user's devices, and signs users in to partner
//! sites by QR code. It never holds a key that opens a vault.
//!
//! [`Server`] runs it in this process, [`Partners`] administers its partner sites, [`Operator`] its
//! other registers, [`backup()`] and [`restore`] look after its database, and [`rotate_secret`] its
//! secret.

mod gateways;
mod pages;
mod people;
mod platform;
mod server;
mod sign_in;
mod vaults;

pub use gateways::oidc::{ClientSettings, GrantType, NewClient, RegisteredClient};
pub use people::profile::attributes::{Access, AttributeDefinition};
pub use people::scopes::RegisteredScope;
pub use platform::config::{Config, SignUpPolicy, Storage, TlsFiles};
pub use platform::error::Error;
pub use platform::http::blocking::BlockRule;
pub use platform::signing_keys::{Algorithm, SigningKey};
pub use server::Server;
pub use server::backup::{
    BackupOptions, BackupReport, Counts, RestoreOptions, RestoreReport, backup, backup_with,
    restore, restore_with,
};
pub use server::operator::Operator;
pub use server::partners::{Partner, Partners};
pub use server::secret::rotation::{SecretReport, check_secret, reset_secret, rotate_secret};
