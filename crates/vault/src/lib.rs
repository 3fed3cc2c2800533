//! SuperID's encrypted store: keys, envelopes, items, merge and search. It never uses the network.
//!
//! ```
//! use superid_protocol::Sources;
//! use superid_vault::{Identity, ItemContent, LockedVault, Login, MasterPassword, Query, Vault};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("vault.db");
//! let sources = Sources::system();
//! let password = MasterPassword::choose("tangerine kayak umbrella")?;
//! let identity = Identity::generate(&password, &*sources.random)?;
//! let mut vault = Vault::create(&path, identity, sources.clone())?;
//!
//! let mut item = ItemContent::login(Login::new("s3cret".into()));
//! item.title = Some("Café".into());
//! vault.add_item(&item)?;
//!
//! let mut vault = LockedVault::open(&path, sources)?.unlock(&password)?;
//! assert_eq!(vault.list(&Query::text("CAFE"))?.len(), 1);
//! # Ok(())
//! # }
//! ```

mod category;
mod error;
mod generator;
mod index;
mod item;
mod keys;
mod link;
mod place;
mod platform;
mod record;
mod search;
mod secret;
mod store;
mod vault;

pub use category::{Category, CategoryId};
pub use error::{Error, Result};
pub use generator::generate_password;
pub use index::Query;
pub use item::{
    AccessToken, Address, Field, Item, ItemContent, ItemId, ItemSummary, Kind, Login, Version,
    VersionId,
};
pub use keys::{
    DeviceKey, KeyStore, MasterPassword, PasswordKeys, Reach, RecoveryKit, UnlockTicket, VaultKey,
    VaultKeys,
};
pub use link::{Contact, Identity, Link, Standing};
pub use place::{AndroidApp, Page, Place};
pub use platform::Platform;
pub use secret::Secret;
pub use vault::{Absorbed, Exchange, LockedVault, Notice, Progress, Reconciled, Revision, Vault};
