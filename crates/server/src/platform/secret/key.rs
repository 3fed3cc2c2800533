//! One of the server's keys.

use chacha20poly1305::XChaCha20Poly1305;
use chacha20poly1305::aead::Aead;
use hmac::{Hmac, KeyInit, Mac};
use sha2::{Sha256, Sha512};
use superid_protocol::{Blob, Bytes, Digest, Random};
use zeroize::Zeroizing;

use super::purpose::Purpose;
use crate::platform::http::Problem;

/// In characters.
const SHORTEST_SECRET: usize = 32;

/// A MAC cut to 128 bits.
pub(crate) type Tag = [u8; 16];

#[derive(Clone)]
pub(crate) struct Key {
    pub(super) bytes: Zeroizing<[u8; 64]>,
    mac: Hmac<Sha256>,
    /// Names it in the database and to the operator.
    pub(crate) fingerprint: String,
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint == other.fingerprint
    }
}

impl Key {
    pub(super) fn new(bytes: [u8; 64]) -> Self {
        let mut key = Self {
            mac: Hmac::new(&bytes.into()),
            bytes: Zeroizing::new(bytes),
            fingerprint: String::new(),
        };
        let name = u128::from_be_bytes(key.tag(Purpose::Fingerprint, &[]));
        key.fingerprint = format!("{:016x}", name >> 64);
        key
    }

    /// The key that a secret stands for. None if the text is too short to be one.
    pub(super) fn of_secret(text: &str) -> Option<Self> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\0'));
        if text.len() < SHORTEST_SECRET {
            return None;
        }
        let mac = Hmac::<Sha512>::new_from_slice(text.as_bytes()).ok()?;
        let bytes = mac.chain_update("superid/1/server-secret").finalize();
        Some(Self::new(bytes.into_bytes().into()))
    }

    pub(crate) fn mac(&self, purpose: Purpose, parts: &[&[u8]]) -> Digest {
        let mut mac = self.mac.clone();
        for part in [purpose.label()].iter().chain(parts) {
            mac.update(&(part.len() as u64).to_be_bytes());
            mac.update(part);
        }
        Bytes(mac.finalize().into_bytes().into())
    }

    pub(super) fn tag(&self, purpose: Purpose, parts: &[&[u8]]) -> Tag {
        let mac = self.mac(purpose, parts);
        std::array::from_fn(|index| mac.0[index])
    }

    /// A nonce and the ciphertext, which opens only for the same purpose and parts.
    pub(crate) fn seal(
        &self,
        purpose: Purpose,
        parts: &[&[u8]],
        message: &[u8],
        random: &dyn Random,
    ) -> Result<Blob, Problem> {
        let nonce: [u8; 24] = random.bytes();
        let sealed = self.cipher(purpose, parts).encrypt(&nonce.into(), message);
        let sealed = sealed.map_err(|_| Problem::internal("cannot seal a value"))?;
        Ok(Blob([&nonce[..], &sealed].concat()))
    }

    pub(crate) fn open(
        &self,
        purpose: Purpose,
        parts: &[&[u8]],
        sealed: &Blob,
    ) -> Option<Zeroizing<Vec<u8>>> {
        let (nonce, sealed) = sealed.0.split_first_chunk::<24>()?;
        let message = self.cipher(purpose, parts).decrypt(nonce.into(), sealed);
        message.ok().map(Zeroizing::new)
    }

    pub(crate) fn cipher(&self, purpose: Purpose, parts: &[&[u8]]) -> XChaCha20Poly1305 {
        XChaCha20Poly1305::new(&self.mac(purpose, parts).0.into())
    }
}
