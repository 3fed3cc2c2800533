//! The vault key with a date, for a platform to seal under its user's fingerprint or face.

use superid_protocol::{SignedHeader, Timestamp, limits};
use zeroize::Zeroizing;

use super::{VaultKey, VaultKeys};
use crate::{Error, Result};

const VERSION: u8 = 1;

/// Opens the vault in place of the master password, for 14 days or until that changes.
///
/// It holds the vault key in the clear, so it must be stored only under a key of the hardware's.
pub struct UnlockTicket(Zeroizing<Vec<u8>>);

impl UnlockTicket {
    /// Takes back what [`Self::expose`] gave.
    pub fn from_bytes(bytes: Zeroizing<Vec<u8>>) -> Self {
        Self(bytes)
    }

    /// The bytes to seal.
    pub fn expose(&self) -> &[u8] {
        &self.0
    }

    /// Whether one that was issued at `issued` still opens. A clock that was set back ends it too.
    pub fn is_fresh(issued: Timestamp, now: Timestamp) -> bool {
        issued <= now && now.since(issued) < limits::TICKET_LIFETIME
    }

    pub(crate) fn issue(keys: &VaultKeys, now: Timestamp) -> Self {
        let (issued, password) = (now.as_millis().to_be_bytes(), keys.header.auth_hash.0);
        let parts = [&[VERSION][..], &issued, &password, keys.key.as_slice()];
        Self(Zeroizing::new(parts.concat()))
    }

    pub(crate) fn redeem(&self, header: SignedHeader, now: Timestamp) -> Result<VaultKeys> {
        let current = header.read()?.auth_hash;
        let key = || {
            let (issued, rest) = self.0.strip_prefix(&[VERSION])?.split_first_chunk()?;
            let issued = Timestamp::from_millis(u64::from_be_bytes(*issued));
            VaultKey::from_slice(rest.strip_prefix(&current.0)?)
                .filter(|_| Self::is_fresh(issued, now))
        };
        let keys = key().and_then(|key| VaultKeys::recover(header, key).ok());
        keys.ok_or(Error::PasswordNeeded)
    }
}
