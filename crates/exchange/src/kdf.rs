//! The key derivations that files ask for, each behind its limit.

use aes::Aes256;
use aes::cipher::{BlockCipherEncrypt, KeyInit};
use argon2::{Algorithm, Argon2, Block, Params, Version};
use sha2::{Digest, Sha256};
use superid_protocol::limits::IMPORT_KDF_BYTES;
use zeroize::Zeroizing;

use crate::{Error, Result};

// Each is about a minute on a slow machine, and far above what any product suggests.
const MOST_BYTES_HASHED: u64 = 16 * IMPORT_KDF_BYTES;
const MOST_AES_ROUNDS: u64 = 1_000_000_000;
const MOST_PBKDF2_ROUNDS: u64 = 50_000_000;

pub(crate) type Key = Zeroizing<[u8; 32]>;

#[derive(Clone, Copy)]
pub(crate) struct ArgonSettings {
    pub(crate) algorithm: Algorithm,
    pub(crate) version: Version,
    pub(crate) memory_kib: u64,
    pub(crate) iterations: u64,
    pub(crate) lanes: u64,
}

impl ArgonSettings {
    /// What a vault's own key takes.
    pub(crate) const STANDARD: Self = Self {
        algorithm: Algorithm::Argon2id,
        version: Version::V0x13,
        memory_kib: 64 * 1024,
        iterations: 3,
        lanes: 4,
    };

    pub(crate) fn derive(self, password: &[u8], salt: &[u8]) -> Result<Key> {
        // A pass has a cost of its own, however little memory it covers.
        check_memory(
            self.memory_kib.max(1024).saturating_mul(1024),
            self.iterations,
        )?;
        if self.lanes > 256 {
            return Err(Error::KdfTooCostly);
        }
        let params = Params::new(
            self.memory_kib as u32,
            self.iterations as u32,
            self.lanes as u32,
            None,
        );
        let argon2 = Argon2::new(
            self.algorithm,
            self.version,
            params.map_err(|_| impossible())?,
        );
        let (mut memory, blocks) = (Zeroizing::new(Vec::new()), argon2.params().block_count());
        memory
            .try_reserve_exact(blocks)
            .map_err(|_| superid_vault::Error::OutOfMemory)?;
        memory.resize(blocks, Block::new());
        let mut key = Key::default();
        argon2
            .hash_password_into_with_memory(password, salt, &mut *key, &mut *memory)
            .map_err(|_| impossible())?;
        Ok(key)
    }
}

pub(crate) fn scrypt(password: &[u8], salt: &[u8], [n, r, p]: [u64; 3]) -> Result<Key> {
    check_memory(n.max(p).saturating_mul(r).saturating_mul(128), p)?;
    if n < 2 || !n.is_power_of_two() || r == 0 {
        return Err(impossible());
    }
    let params =
        scrypt::Params::new(n.ilog2() as u8, r as u32, p as u32).map_err(|_| impossible())?;
    let mut key = Key::default();
    scrypt::scrypt(password, salt, &params, &mut *key).map_err(|_| impossible())?;
    Ok(key)
}

pub(crate) fn pbkdf2(password: &[u8], salt: &[u8], rounds: u64) -> Result<Key> {
    if rounds > MOST_PBKDF2_ROUNDS {
        return Err(Error::KdfTooCostly);
    }
    Ok(pbkdf2::pbkdf2_hmac_array::<Sha256, 32>(password, salt, rounds as u32).into())
}

/// KeePass's AES-KDF.
pub(crate) fn aes_rounds(key: &Key, seed: &[u8], rounds: u64) -> Result<Key> {
    if rounds > MOST_AES_ROUNDS {
        return Err(Error::KdfTooCostly);
    }
    let (cipher, mut key) = (
        Aes256::new_from_slice(seed).map_err(|_| impossible())?,
        key.clone(),
    );
    let (halves, _) = aes::Block::slice_as_chunks_mut(&mut *key);
    for _ in 0..rounds {
        cipher.encrypt_blocks(halves);
    }
    Ok(Key::new(Sha256::digest(*key).into()))
}

fn check_memory(bytes: u64, passes: u64) -> Result<()> {
    let is_bearable =
        bytes <= IMPORT_KDF_BYTES && bytes.saturating_mul(passes) <= MOST_BYTES_HASHED;
    is_bearable.then_some(()).ok_or(Error::KdfTooCostly)
}

pub(crate) fn impossible() -> Error {
    Error::damaged("its key derivation has impossible settings")
}
