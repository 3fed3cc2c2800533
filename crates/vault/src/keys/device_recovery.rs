//! The vault key under two halves: a secret on this device, and a share left with the server.

use serde::{Deserialize, Serialize};
use superid_protocol::{Bytes, Envelope, Header, Random, RecoveryShare};
use zeroize::Zeroizing;

use super::seal::{Purpose, SealKey};
use super::vault::binding;
use super::{VaultKey, VaultKeys, derive_from};

/// The device's half. It is stored in the clear, because it is for when nothing else opens.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct DeviceRecovery {
    secret: Bytes<32>,
    sealed_vault_key: Envelope,
}

impl DeviceRecovery {
    pub(crate) fn generate(keys: &VaultKeys, random: &dyn Random) -> (Self, RecoveryShare) {
        let (secret, share) = (Bytes(random.bytes()), RecoveryShare::generate(random));
        let place = binding(&keys.header, Purpose::DeviceRecovery);
        let sealed_vault_key = combine(&secret, &share).seal(&place, keys.key.as_slice(), random);
        (
            Self {
                secret,
                sealed_vault_key,
            },
            share,
        )
    }

    pub(crate) fn open(&self, header: &Header, share: &RecoveryShare) -> Option<VaultKey> {
        let place = binding(header, Purpose::DeviceRecovery);
        VaultKey::from_slice(&combine(&self.secret, share).open(&place, &self.sealed_vault_key)?)
    }
}

fn combine(secret: &Bytes<32>, share: &RecoveryShare) -> SealKey {
    let both = Zeroizing::new([secret.0.as_slice(), share.expose_bytes()].concat());
    SealKey::new(derive_from(&both, "superid/1/device-recovery"))
}
