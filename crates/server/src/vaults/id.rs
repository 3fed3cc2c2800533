//! Which vault is meant.

use superid_protocol::AccountId;

use crate::platform::database::{Column, Topic};

/// Names a vault for as long as it exists. Its header, log, blobs and tally are all found by this.
///
/// The `VaultId` in a header is something else: a device chooses it, nothing makes it unique, and a
/// reset to an empty vault replaces it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum VaultRef {
    /// The vault that an account's master password opens.
    Private(AccountId),
}

impl VaultRef {
    /// Whose devices and credentials follow its header.
    pub(super) fn owner(self) -> AccountId {
        match self {
            Self::Private(account) => account,
        }
    }

    /// What wakes the devices that sync it.
    pub(super) fn topic(self) -> Topic {
        match self {
            Self::Private(account) => Topic::Account(account),
        }
    }
}

/// A private vault is stored under its account's id, in the columns named `account_id`.
impl Column for VaultRef {
    type Stored = Vec<u8>;

    fn store(&self) -> Vec<u8> {
        match self {
            Self::Private(account) => account.store(),
        }
    }

    fn restore(stored: Vec<u8>) -> Option<Self> {
        AccountId::restore(stored).map(Self::Private)
    }
}
