//! The key of one installation.

use superid_protocol::{DeviceId, PublicKey, Random, Signature, Statement};
use zeroize::Zeroizing;

use super::{KeyBytes, PasswordKeys, derive_from, key_bytes, public_key, sign};

/// A device's id, and the Ed25519 key that opens its sessions and signs its login decisions.
pub struct DeviceKey {
    id: DeviceId,
    seed: KeyBytes,
}

impl DeviceKey {
    /// A new device.
    pub fn generate(random: &dyn Random) -> Self {
        Self {
            id: DeviceId::generate(random),
            seed: key_bytes(|key| random.fill(key)),
        }
    }

    /// The device that joins with this password and this random nonce. An attempt that is repeated
    /// after a lost answer is so the same device, though nothing secret was stored in between.
    pub fn derive(password: &PasswordKeys, nonce: &[u8; 32]) -> Self {
        let both = Zeroizing::new([password.enrolment.as_slice(), nonce].concat());
        let id = derive_from(&both, "superid/1/device-id");
        Self {
            id: DeviceId::from_bytes(std::array::from_fn(|n| id[n])),
            seed: derive_from(&both, "superid/1/device-key"),
        }
    }

    /// The device's id.
    pub fn id(&self) -> DeviceId {
        self.id
    }

    /// What the server checks its signatures with.
    pub fn public_key(&self) -> PublicKey {
        public_key(&self.seed)
    }

    /// Signs as this device.
    pub fn sign(&self, statement: &Statement) -> Signature {
        sign(&self.seed, statement)
    }

    pub(crate) fn encode(&self) -> Zeroizing<Vec<u8>> {
        Zeroizing::new([self.id.as_bytes(), self.seed.as_slice()].concat())
    }

    pub(crate) fn decode(bytes: &[u8]) -> Option<Self> {
        let (id, seed) = bytes.split_first_chunk()?;
        (seed.len() == 32).then(|| Self {
            id: DeviceId::from_bytes(*id),
            seed: key_bytes(|key| key.copy_from_slice(seed)),
        })
    }
}
