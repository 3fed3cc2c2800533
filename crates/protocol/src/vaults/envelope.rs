//! The outside of a sealed value: all that the server and the disk ever see of it.

use std::fmt;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Blob, Digest, KeyId};

/// Format version (1 byte), key id (16), nonce (24), then the ciphertext with its tag.
///
/// Any bytes are an `Envelope`: one damaged record must not make a whole page unreadable.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(value_type = String)]
pub struct Envelope(Blob);

/// An envelope of the current format, taken apart.
pub struct EnvelopeParts<'a> {
    /// The key that sealed it.
    pub key_id: KeyId,
    /// The XChaCha20 nonce.
    pub nonce: [u8; 24],
    /// The padded content, encrypted, and the Poly1305 tag.
    pub ciphertext: &'a [u8],
}

impl Envelope {
    /// The first byte of every envelope that this version writes.
    pub const VERSION: u8 = 1;

    /// Puts an envelope together.
    pub fn from_parts(parts: &EnvelopeParts<'_>) -> Self {
        let key_id = parts.key_id.as_bytes();
        Self::from_bytes([&[Self::VERSION][..], key_id, &parts.nonce, parts.ciphertext].concat())
    }

    /// Takes it apart, unless it is cut short or of another version.
    pub fn parts(&self) -> Option<EnvelopeParts<'_>> {
        let rest = self.as_bytes().strip_prefix(&[Self::VERSION])?;
        let (key_id, rest) = rest.split_first_chunk()?;
        let (nonce, ciphertext) = rest.split_first_chunk()?;
        Some(EnvelopeParts {
            key_id: KeyId::from_bytes(*key_id),
            nonce: *nonce,
            ciphertext,
        })
    }

    /// Wraps stored bytes.
    pub fn from_bytes(bytes: Vec<u8>) -> Self {
        Self(Blob(bytes))
    }

    /// The bytes to store.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0.0
    }

    /// What names this version of a record in a compare-and-swap.
    pub fn hash(&self) -> Digest {
        Digest::of(self.as_bytes())
    }
}

impl fmt::Debug for Envelope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Envelope({} bytes)", self.as_bytes().len())
    }
}
