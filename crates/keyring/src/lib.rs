//! The vault as a keyring: a program asks for a resource, and SuperID supplies the credential.
//!
//! [`Keyring::fetch`] opens a local file, an open address, or one behind HTTP Basic or OAuth 2.0.
//! The vault is unlocked only when the resource asks for a credential.
//!
//! ```
//! use superid_client::Home;
//! use superid_client::vault::MasterPassword;
//! use superid_keyring::{Fetch, Keyring};
//!
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! # let address = folder.path().join("report.csv").display().to_string();
//! # std::fs::write(&address, "month,total")?;
//! let keyring = Keyring::new(Home::at(folder.path()), "monthly-report", |home| {
//!     let password = std::fs::read_to_string("/run/secrets/master-password")?;
//!     Ok(home.unlock(&MasterPassword::typed(password.trim_end_matches('\n')))?)
//! });
//! let mut resource = keyring.fetch(&Fetch::new(&address)).await?;
//! let mut report = Vec::new();
//! while let Some(chunk) = resource.chunk().await? {
//!     report.extend_from_slice(&chunk);
//! }
//! assert_eq!(report, b"month,total");
//! # Ok(())
//! # }
//! ```

mod credential;
mod error;
mod fetch;
mod git;
mod grant;
mod http;
mod keyring;
mod logins;
mod oauth;
mod prefix;

pub use error::{Error, Result};
pub use fetch::{Fetch, Resource};
pub use grant::{Grant, GrantRequest, GrantStatus};
pub use keyring::{Cause, Keyring};
pub use oauth::{Connect, Connection, Disconnected, Endpoints, Flow, Instruction};
pub use prefix::Prefix;
pub use url::Url;
