//! SuperID's encrypted store: keys, envelopes, items, merge and search. It never uses the network.
//!
//! An unlocked [`Vault`] has a [sub-client](api) for each noun.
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
//! vault.item_api().add(&item)?;
//!
//! let mut vault = LockedVault::open(&path, sources)?.unlock(&password)?;
//! assert_eq!(vault.item_api().list(&Query::text("CAFE"))?.len(), 1);
//! # Ok(())
//! # }
//! ```

pub mod api;
mod blobs;
mod category;
mod error;
#[cfg(fuzzing)]
pub mod fuzzing;
mod generator;
mod index;
mod item;
mod keys;
mod link;
mod new_file;
mod one_time;
mod place;
mod platform;
mod portable;
mod record;
mod released;
mod search;
mod secret;
mod store;
mod vault;

pub use blobs::{Blobs, NewBlob};
pub use category::{Category, CategoryId};
pub use error::{Error, Result};
pub use generator::{Recipe, generate_password};
pub use index::{Order, Query};
pub use item::{
    AccessToken, Address, ApiCredential, Attachment, Card, CustomField, Detail, Field, Item,
    ItemContent, ItemId, ItemSummary, Keypad, Kind, Login, Person, SshKey, Version, VersionId,
    Wifi,
};
pub use keys::{
    ChangeScope, DeviceKey, KeyFile, KeyStore, MasterPassword, PasswordKeys, RecoveryKit,
    UnlockTicket, VaultKey, VaultKeys,
};
pub use link::{Contact, Identity, Link, LinkState};
pub use new_file::NewFile;
pub use one_time::{OneTime, Transfer};
pub use place::{AndroidApp, MatchRule, Page, Place};
pub use platform::Platform;
pub use portable::{Extra, ItemBatch, PastValue, PortableFile, PortableItem};
pub use released::{Absorbed, Parcel, ParcelFile, Reach, Shipment, Standing};
pub use secret::Secret;
pub use vault::{
    Exchange, Imported, LockedVault, MergeReport, Notice, Progress, Reconciled, Revision, Undone,
    Use, Vault, WantedBlobs, WriteMark,
};
