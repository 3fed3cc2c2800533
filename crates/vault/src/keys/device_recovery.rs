//! The vault key under two halves: a secret on this device, and a share left with the server.

use serde::{Deserialize, Serialize};
use superid_protocol::{Blob, Bytes, Envelope, Header, Random, RecoveryShare};
use zeroize::Zeroizing;

use super::seal::{Purpose, SealKey};
use super::vault::binding;
use super::{VaultKey, VaultKeys, derive_from};
use crate::{Error, Result};

/// A platform's key that opens only for someone who passes the screen lock.
///
/// A phone often holds the mailbox too, so there its half of a recovery is kept under one.
pub trait KeyStore: Send + Sync {
    /// Seals without asking the user. None if the device has no screen lock.
    fn seal(&self, secret: &[u8]) -> Option<Vec<u8>>;

    /// Asks for the screen lock, and opens what it sealed. None if the user gives up, or if the
    /// screen lock has been removed since.
    fn open(&self, sealed: &[u8]) -> Option<Zeroizing<Vec<u8>>>;
}

/// The device's half. It is outside the vault key, because it is for when nothing else opens.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct DeviceRecovery {
    #[serde(flatten)]
    secret: Kept,
    sealed_vault_key: Envelope,
}

#[derive(Serialize, Deserialize)]
enum Kept {
    #[serde(rename = "secret")]
    InTheClear(Bytes<32>),
    #[serde(rename = "sealedSecret")]
    InKeyStore(Blob),
}

impl DeviceRecovery {
    /// None if there is a key store and it will not seal.
    pub(crate) fn generate(
        keys: &VaultKeys,
        key_store: Option<&dyn KeyStore>,
        random: &dyn Random,
    ) -> Option<(Self, RecoveryShare)> {
        let secret = Zeroizing::new(random.bytes());
        let share = RecoveryShare::generate(random);
        let place = binding(&keys.header, Purpose::DeviceRecovery);
        let recovery = Self {
            sealed_vault_key: combine(&*secret, &share).seal(&place, keys.key.as_slice(), random),
            secret: match key_store {
                Some(store) => Kept::InKeyStore(Blob(store.seal(&*secret)?)),
                None => Kept::InTheClear(Bytes(*secret)),
            },
        };
        Some((recovery, share))
    }

    pub(crate) fn open(
        &self,
        header: &Header,
        share: &RecoveryShare,
        key_store: Option<&dyn KeyStore>,
    ) -> Result<VaultKey> {
        let secret = match &self.secret {
            Kept::InTheClear(secret) => Some(Zeroizing::new(secret.0.to_vec())),
            Kept::InKeyStore(sealed) => key_store.and_then(|store| store.open(&sealed.0)),
        };
        let place = binding(header, Purpose::DeviceRecovery);
        let key = combine(&secret.ok_or(Error::ScreenLockNeeded)?, share)
            .open(&place, &self.sealed_vault_key)
            .and_then(|bytes| VaultKey::from_slice(&bytes));
        key.ok_or(Error::NoDeviceRecovery)
    }
}

fn combine(secret: &[u8], share: &RecoveryShare) -> SealKey {
    let both = Zeroizing::new([secret, share.expose_bytes()].concat());
    SealKey::new(derive_from(&both, "superid/1/device-recovery"))
}
