//! SuperID's server: it syncs ciphertext between a user's devices, and signs users in to partner
//! sites by QR code. It never holds a key that opens a vault.
//!
//! [`Server`] runs it in this process, [`Partners`] administers its partner sites, [`Operator`] its
//! other registries, [`backup()`] and [`restore`] look after its database, and [`rotate_secret`] its
//! secret.
//!
//! # Layers
//!
//! ```text
//!    server     wires the layers together, and has what the operator's commands call
//! 5  pages      the account's portal, the console, and the routes behind the console
//! 4  gateways   the protocols that sites speak: OpenID Connect, the partners' QR API, the site API
//! 3  sign_in    signing a browser in: methods, relying parties, sessions, consent, QR login
//! 2  vaults     headers, records and blobs; enrolling a device; resets
//! 1  people     accounts, devices, factors, passkeys, profile, events, audit
//! 0  platform   settings, database, HTTP, HTML, mail, SMS, the secret, signing keys, metrics
//! ```
//!
//! A layer imports only from those below it, which `tests/server/layers.rs` checks. What it needs
//! from above is a trait in its `hooks.rs`, implemented in `server/wiring.rs`. Within a layer, each
//! capability keeps its routes, rules and SQL together. `main.rs` and `command/` are the binary.

mod gateways;
mod pages;
mod people;
mod platform;
mod server;
mod sign_in;
mod vaults;

pub use gateways::oidc::{ClientSettings, GrantType, NewClient, RegisteredClient};
pub use gateways::partners::registry::Partner;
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
pub use server::partners::Partners;
pub use server::secret_rotation::{SecretReport, check_secret, reset_secret, rotate_secret};
