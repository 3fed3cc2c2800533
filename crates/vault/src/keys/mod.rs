//! One type for each key role, so that the wrong key does not compile.
//!
//! ```text
//! master password -> Argon2id -> HKDF -> auth key    proves the password to the server
//!                                     -> wrap key    seals the vault key
//!                                     -> enrolment key   with a nonce, makes a joining device's key
//! vault key -> HKDF -> seal key      seals records and this device's settings
//!                   -> account key   signs the header
//! recovery kit (HPKE)                opens the vault key
//! device secret + server's share     open the vault key
//! unlock ticket                      holds the vault key, under a phone's biometric key
//! device key                         signs sessions and login decisions
//! ```

mod blob;
mod device;
mod device_recovery;
mod key_file;
mod kit;
mod password;
mod seal;
mod succession;
mod ticket;
mod vault;

use ed25519_dalek::{Signer, SigningKey};
use hkdf::Hkdf;
use sha2::Sha256;
use superid_protocol::{Bytes, PublicKey, Signature, Statement};
use zeroize::Zeroizing;

pub(crate) use blob::{BlobKey, ChunkPlace};
pub use device::DeviceKey;
pub(crate) use device_recovery::DeviceRecovery;
pub use device_recovery::KeyStore;
pub use key_file::KeyFile;
pub use kit::RecoveryKit;
pub use password::{MasterPassword, PasswordKeys};
pub(crate) use seal::Purpose;
pub use succession::ChangeScope;
pub use ticket::UnlockTicket;
pub use vault::{VaultKey, VaultKeys};

/// On the heap, so that moving a key leaves no copy of it behind.
type KeyBytes = Box<Zeroizing<[u8; 32]>>;

fn key_bytes(fill: impl FnOnce(&mut [u8])) -> KeyBytes {
    let mut key = KeyBytes::default();
    fill(key.as_mut_slice());
    key
}

fn derive(parent: &KeyBytes, label: &str) -> KeyBytes {
    derive_from(parent.as_slice(), label)
}

#[expect(clippy::expect_used, reason = "HKDF refuses only over 8,160 bytes")]
fn derive_from(material: &[u8], label: &str) -> KeyBytes {
    let hkdf = Hkdf::<Sha256>::new(None, material);
    key_bytes(|key| hkdf.expand(label.as_bytes(), key).expect("32 bytes"))
}

fn public_key(seed: &KeyBytes) -> PublicKey {
    PublicKey(Bytes(
        SigningKey::from_bytes(seed).verifying_key().to_bytes(),
    ))
}

fn sign(seed: &KeyBytes, statement: &Statement) -> Signature {
    let signature = SigningKey::from_bytes(seed).sign(statement.as_bytes());
    Signature(Bytes(signature.to_bytes()))
}
