//! The numbered, signed header that leads from a master password to a vault's key.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    Blob, Bytes, DeviceId, Digest, Envelope, KeyId, PublicKey, Signature, Statement, VaultId,
};

/// Argon2id's settings and salt.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct KdfSettings {
    /// Memory, in KiB.
    pub memory_kib: u32,
    /// Passes over that memory.
    pub iterations: u32,
    /// Lanes.
    pub parallelism: u32,
    /// 16 random bytes.
    #[schema(value_type = String)]
    pub salt: Bytes<16>,
}

impl KdfSettings {
    const MEMORY_KIB: RangeInclusive<u32> = 64 * 1024..=1024 * 1024;
    const ITERATIONS: RangeInclusive<u32> = 3..=16;
    const PARALLELISM: RangeInclusive<u32> = 4..=16;

    /// What a new vault gets: 64 MiB, 3 passes, 4 lanes.
    pub fn standard(salt: [u8; 16]) -> Self {
        Self {
            memory_kib: *Self::MEMORY_KIB.start(),
            iterations: *Self::ITERATIONS.start(),
            parallelism: *Self::PARALLELISM.start(),
            salt: Bytes(salt),
        }
    }

    /// Refuses settings that would make guessing cheap, or would exhaust the device.
    pub fn check(&self) -> Result<(), HeaderError> {
        let acceptable = Self::MEMORY_KIB.contains(&self.memory_kib)
            && Self::ITERATIONS.contains(&self.iterations)
            && Self::PARALLELISM.contains(&self.parallelism);
        acceptable.then_some(()).ok_or(HeaderError::KdfOutOfRange)
    }
}

/// The header's content.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Header {
    /// The format of the header and of every record under it.
    pub format: u32,
    /// 1 for a new vault, and one more with each change.
    pub number: u32,
    /// The vault that this header opens.
    pub vault_id: VaultId,
    /// How the master password is stretched.
    pub kdf: KdfSettings,
    /// The hash of the auth key.
    pub auth_hash: Digest,
    /// The id of the vault key.
    pub key_id: KeyId,
    /// The vault key, sealed under the wrap key.
    pub sealed_vault_key: Envelope,
    /// The public half of the key that signs this header, which derives from the vault key.
    pub account_key: PublicKey,
    /// Devices that may no longer use the account.
    pub removed_devices: Vec<DeviceId>,
}

impl Header {
    /// The format that this version writes, and the newest that it reads.
    pub const FORMAT: u32 = 1;
}

/// A header as it is stored and sent: the exact bytes that were signed.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct SignedHeader {
    /// The header as JSON.
    pub body: Blob,
    /// The account key's signature.
    pub signature: Signature,
}

impl SignedHeader {
    /// Encodes `header`, and has `sign` sign it with the account key.
    pub fn new(
        header: &Header,
        sign: impl FnOnce(&Statement) -> Signature,
    ) -> Result<Self, HeaderError> {
        let body = serde_json::to_vec(header).map_err(|_| HeaderError::Damaged)?;
        Ok(Self {
            signature: sign(&Statement::header(&body)),
            body: Blob(body),
        })
    }

    /// The content, if the key that it names signed it and its settings are acceptable.
    ///
    /// Whether that key is the account's own is for the caller to check.
    pub fn read(&self) -> Result<Header, HeaderError> {
        #[derive(Deserialize)]
        struct AnyFormat {
            format: u32,
        }

        let body = &self.body.0;
        let any: AnyFormat = serde_json::from_slice(body).map_err(|_| HeaderError::Damaged)?;
        if any.format > Header::FORMAT {
            return Err(HeaderError::NewerFormat);
        }
        let header: Header = serde_json::from_slice(body).map_err(|_| HeaderError::Damaged)?;
        header.kdf.check()?;
        header
            .account_key
            .verify(&Statement::header(body), &self.signature)
            .map_err(|_| HeaderError::Damaged)?;
        Ok(header)
    }

    /// Names this exact header.
    pub fn hash(&self) -> Digest {
        Digest::of(&self.body.0)
    }
}

/// Why a header is refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HeaderError {
    /// It does not parse, or its signature does not match.
    #[error("the vault's header is damaged or forged")]
    Damaged,
    /// A later version wrote it.
    #[error("this vault was saved by a newer version of SuperID; update SuperID to open it")]
    NewerFormat,
    /// Its KDF settings are too weak or too costly.
    #[error(
        "the key derivation settings are outside the safe range \
         (64 MiB to 1 GiB, 3 to 16 passes, 4 to 16 lanes), so the master password was not used"
    )]
    KdfOutOfRange,
}

#[cfg(test)]
mod tests {
    use ed25519_dalek::{Signer, SigningKey};

    use super::*;

    fn signed(change: impl FnOnce(&mut Header)) -> SignedHeader {
        let key = SigningKey::from_bytes(&[1; 32]);
        let mut header = Header {
            format: Header::FORMAT,
            number: 1,
            vault_id: VaultId::from_bytes([2; 16]),
            kdf: KdfSettings::standard([3; 16]),
            auth_hash: Bytes([4; 32]),
            key_id: KeyId::from_bytes([5; 16]),
            sealed_vault_key: Envelope::from_bytes(vec![6]),
            account_key: PublicKey(Bytes(key.verifying_key().to_bytes())),
            removed_devices: Vec::new(),
        };
        change(&mut header);
        let sign = |s: &Statement| Signature(Bytes(key.sign(s.as_bytes()).to_bytes()));
        SignedHeader::new(&header, sign).unwrap()
    }

    #[test]
    fn a_header_changed_after_signing_is_refused() {
        let mut header = signed(|_| ());
        assert_eq!(header.read().unwrap().number, 1);
        header.body = signed(|header| header.number = 2).body;
        assert_eq!(header.read(), Err(HeaderError::Damaged));
    }

    #[test]
    fn a_newer_format_is_named_as_such() {
        let header = signed(|header| header.format += 1);
        assert_eq!(header.read(), Err(HeaderError::NewerFormat));
    }

    #[test]
    fn weak_or_ruinous_kdf_settings_are_refused_even_when_signed() {
        let changes: [fn(&mut Header); 6] = [
            |header| header.kdf.memory_kib = 64 * 1024 - 1,
            |header| header.kdf.memory_kib = 1024 * 1024 + 1,
            |header| header.kdf.iterations = 2,
            |header| header.kdf.iterations = 17,
            |header| header.kdf.parallelism = 3,
            |header| header.kdf.parallelism = 17,
        ];
        for change in changes {
            assert_eq!(signed(change).read(), Err(HeaderError::KdfOutOfRange));
        }
    }
}
