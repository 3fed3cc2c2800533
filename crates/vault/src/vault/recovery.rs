//! This device's recovery: switching it on and off, and the share that the server should hold.

use superid_protocol::RecoveryShare;

use super::{Transaction, Vault, setting};
use crate::keys::DeviceRecovery;
use crate::{Error, Result};

/// This device's half of a password reset.
///
/// [`Vault::recovery_api`] gives it.
pub struct RecoveryApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl RecoveryApi<'_> {
    /// Makes both halves anew, or deletes them. The next sync tells the server.
    pub fn set(&mut self, on: bool) -> Result<()> {
        self.vault.write(|vault| {
            let is_on = vault.prefer_recovery(on)?;
            (is_on == on).then_some(()).ok_or(Error::ScreenLockNeeded)
        })
    }

    /// Like [`Self::set`], but leaves it off on a device that lacks the screen lock for it.
    pub fn prefer(&mut self, on: bool) -> Result<()> {
        self.vault
            .write(|vault| vault.prefer_recovery(on).map(drop))
    }

    /// The share that the server should hold; none while recovery is off.
    pub fn share(&mut self) -> Result<Option<RecoveryShare>> {
        self.vault.read(|vault| vault.share())
    }
}

impl Transaction<'_> {
    /// Says whether it is on now.
    pub(super) fn prefer_recovery(&self, on: bool) -> Result<bool> {
        let generate =
            || DeviceRecovery::generate(self.keys, self.key_store, &*self.sources.random);
        let Some((recovery, share)) = on.then(generate).flatten() else {
            self.tables.delete_setting(setting::RECOVERY)?;
            self.tables.delete_setting(setting::SHARE)?;
            return Ok(false);
        };
        self.tables.set_plain(setting::RECOVERY, &recovery)?;
        // Under the vault key it is of no use to a thief, and it outlives a restore of the server.
        self.put_sealed(setting::SHARE, share.expose_bytes())?;
        Ok(true)
    }

    pub(super) fn share(&self) -> Result<Option<RecoveryShare>> {
        let bytes = self.sealed(setting::SHARE)?;
        Ok(bytes
            .and_then(|bytes| bytes.as_slice().try_into().ok())
            .map(RecoveryShare::from_bytes))
    }
}
