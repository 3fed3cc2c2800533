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

mod account;
pub mod api;
pub mod autofill;
mod client;
mod enrolment;
mod error;
mod handle;
mod health;
mod home;
mod http;
mod items;
mod login;
mod password;
mod qr;
mod recovery;
mod released;
mod replica;

pub use account::access::Revocation;
pub use account::devices::SignOut;
pub use account::sign_up::SignUpForm;
pub use account::terms::{TermsSection, terms};
pub use client::{Client, Status};
pub use error::code::ErrorCode;
pub use error::{Error, Result};
pub use health::breach::Breaches;
pub use health::strength::{Advice, Strength, password_strength};
pub use health::{Health, Risk};
pub use home::Home;
pub use http::server_url::ServerUrl;
pub use items::export::Export;
pub use login::PendingLogin;
pub use qr::{QrContent, QrImage};
pub use recovery::earlier_vaults::EarlierKey;
pub use recovery::kit::KitSheet;
pub use recovery::reset::{RecoveryOptions, Reset, ResetMethod};
pub use released::{Ending, ResetWay, WaysIn};
pub use replica::background::{SyncEvent, SyncState};
pub use replica::sync::SyncReport;
pub use superid_exchange as exchange;
pub use superid_protocol as protocol;
pub use superid_vault as vault;
