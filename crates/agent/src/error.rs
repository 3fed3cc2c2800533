//! Why the agent refused or failed.

use superid_client::{exchange, protocol, vault};

/// The result of a call to the agent.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why the agent refused or failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The vault is locked.
    #[error("the vault is locked; unlock it first")]
    Locked,
    /// The action needs the master password, and none was given.
    #[error("this needs the master password again")]
    PasswordNeeded,
    /// The item lacks the value, or it is empty.
    #[error("the item has no such value")]
    NoSuchValue,
    /// The scanned login is no longer held.
    #[error("this login has expired; scan a new code")]
    LoginExpired,
    /// The kit, the import or the one-time codes to confirm are not held.
    #[error("there is nothing to confirm; start again")]
    NothingPending,
    /// The client refused or failed.
    #[error(transparent)]
    Client(#[from] superid_client::Error),
}

impl From<vault::Error> for Error {
    fn from(error: vault::Error) -> Self {
        Self::Client(error.into())
    }
}

impl From<exchange::Error> for Error {
    fn from(error: exchange::Error) -> Self {
        Self::Client(error.into())
    }
}

impl From<protocol::Invalid> for Error {
    fn from(error: protocol::Invalid) -> Self {
        Self::Client(error.into())
    }
}
