//! The one API under SuperID's app and command line: account, sync, QR login and recovery.
//!
//! A [`Home`] is a folder that may hold a vault. Creating, unlocking or signing in gives a
//! [`Client`]. Its [`vault`](Client::vault) works offline. All else is in its
//! [sub-clients](api), one for each noun, whose `async` methods use the server.
//!
//! ```
//! use superid_client::vault::{ItemContent, Login, MasterPassword, Query};
//! use superid_client::Home;
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! let home = Home::at(folder.path());
//! let client = home.create(&MasterPassword::choose("tangerine kayak umbrella")?)?;
//! client.vault().item_api().add(&ItemContent::login(Login::new("s3cret".into())))?;
//! assert_eq!(client.vault().item_api().list(&Query::default())?.len(), 1);
//! # Ok(())
//! # }
//! ```

mod access;
mod account;
pub mod api;
mod attachments;
mod authenticator;
pub mod autofill;
mod background;
mod breach;
mod client;
mod devices;
mod earlier_vaults;
mod enrolment;
mod error;
mod error_code;
mod expiry;
mod export;
mod factors;
mod header;
mod health;
mod home;
mod joining;
mod kit;
mod login;
mod owner;
mod password;
mod qr;
mod released;
mod reset;
mod server_url;
mod session;
mod strength;
mod sync;
mod terms;
mod transport;

pub use access::Ending;
pub use account::SignUpForm;
pub use background::{SyncEvent, SyncState};
pub use breach::Breaches;
pub use client::{Client, Status};
pub use devices::SignOut;
pub use earlier_vaults::EarlierKey;
pub use error::{Error, Result};
pub use error_code::ErrorCode;
pub use export::Export;
pub use health::{Health, Risk};
pub use home::Home;
pub use kit::KitSheet;
pub use login::PendingLogin;
pub use qr::{QrContent, QrImage};
pub use reset::{Reset, ResetWay, WaysIn};
pub use server_url::ServerUrl;
pub use strength::{Advice, Strength, password_strength};
pub use superid_exchange as exchange;
pub use superid_protocol as protocol;
pub use superid_vault as vault;
pub use sync::SyncReport;
pub use terms::{TermsSection, terms};
