//! Who a vault is: its keys, its device, and the account that it is linked to.

use serde::{Deserialize, Serialize};
use superid_protocol::account::Account;
use superid_protocol::{AccountId, Blob, DeviceId, Random, SessionToken};

use crate::{DeviceKey, MasterPassword, PasswordKeys, Result, VaultKeys};

/// All that a vault needs besides its records.
///
/// It can exist before the file does, so a sign-up that the server refuses leaves nothing behind.
#[non_exhaustive]
pub struct Identity {
    /// The vault's keys and header.
    pub keys: VaultKeys,
    /// This installation.
    pub device: DeviceKey,
    /// The account, if any.
    pub link: Option<Link>,
}

impl Identity {
    /// For a new vault with no account. Runs the KDF.
    pub fn generate(password: &MasterPassword, random: &dyn Random) -> Result<Self> {
        Ok(Self {
            keys: VaultKeys::generate(&PasswordKeys::choose(password, random)?, random)?,
            device: DeviceKey::generate(random),
            link: None,
        })
    }

    /// The same for a password that has been stretched, as the device that `nonce` gives.
    pub fn derive(password: &PasswordKeys, nonce: &[u8; 32], random: &dyn Random) -> Result<Self> {
        Ok(Self {
            keys: VaultKeys::generate(password, random)?,
            device: DeviceKey::derive(password, nonce),
            link: None,
        })
    }

    /// For a device that has joined an account.
    pub fn linked(keys: VaultKeys, device: DeviceKey, link: Link) -> Self {
        Self {
            keys,
            device,
            link: Some(link),
        }
    }
}

/// A vault's tie to an account. It is stored sealed.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Link {
    /// The server's address.
    pub server: String,
    /// The account, as the server last described it.
    pub account: Account,
    /// The last session, kept so that a new process needs no handshake.
    pub session: Option<SessionToken>,
    /// The server's last word on this device and account, to show it if it is ever restored.
    #[serde(default)]
    pub receipt: Option<Blob>,
}

impl Link {
    /// A link with no session yet.
    pub fn new(server: String, account: Account) -> Self {
        Self {
            server,
            account,
            session: None,
            receipt: None,
        }
    }
}

/// The part of the link that is stored in the clear, for when the password has changed elsewhere
/// or is forgotten.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Contact {
    /// The server's address.
    pub server: String,
    /// The account.
    pub account: AccountId,
    /// This device.
    pub device: DeviceId,
}

/// Whether there is an account with a verified address. It can be read while the vault is locked.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LinkState {
    /// There is no account.
    Local,
    /// The address is not verified, so QR login and password reset are off.
    Unverified,
    /// The address is verified.
    Verified,
}

impl LinkState {
    /// The state of a vault with this link.
    pub fn of(link: Option<&Link>) -> Self {
        match link {
            None => Self::Local,
            Some(link) if link.account.email_verified => Self::Verified,
            Some(_) => Self::Unverified,
        }
    }
}
