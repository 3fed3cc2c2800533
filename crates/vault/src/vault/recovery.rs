//! This device's recovery: switching it on and off, and the share that the server should hold.

use superid_protocol::RecoveryShare;

use super::{Transaction, Vault, setting};
use crate::Result;
use crate::keys::DeviceRecovery;

impl Vault {
    /// Makes both halves anew, or deletes them. The next sync tells the server.
    pub fn set_recovery(&mut self, on: bool) -> Result<()> {
        self.write(|vault| vault.set_recovery(on))
    }

    /// The share that the server should hold; none while recovery is off.
    pub fn recovery_share(&mut self) -> Result<Option<RecoveryShare>> {
        self.read(|vault| vault.share())
    }
}

impl Transaction<'_> {
    pub(super) fn set_recovery(&self, on: bool) -> Result<()> {
        if !on {
            self.tables.delete_setting(setting::RECOVERY)?;
            return self.tables.delete_setting(setting::SHARE);
        }
        let (recovery, share) = DeviceRecovery::generate(self.keys, &*self.sources.random);
        self.tables.set_plain(setting::RECOVERY, &recovery)?;
        // Under the vault key it is of no use to a thief, and it outlives a restore of the server.
        self.put_sealed(setting::SHARE, share.expose_bytes())
    }

    pub(super) fn share(&self) -> Result<Option<RecoveryShare>> {
        let bytes = self.sealed(setting::SHARE)?;
        Ok(bytes
            .and_then(|bytes| bytes.as_slice().try_into().ok())
            .map(RecoveryShare::from_bytes))
    }
}
