//! Bytes that are no secret, as Base64 on the wire.

use std::fmt;
use std::str::FromStr;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use sha2::{Digest as _, Sha256};

use crate::Invalid;

/// Exactly `N` bytes.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bytes<const N: usize>(pub [u8; N]);

/// A SHA-256 hash.
pub type Digest = Bytes<32>;

impl Digest {
    /// Hashes `data`.
    pub fn of(data: &[u8]) -> Self {
        Self(Sha256::digest(data).into())
    }
}

impl<const N: usize> FromStr for Bytes<N> {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let mut bytes = [0; N];
        decode_exactly(text, &mut bytes)?;
        Ok(Self(bytes))
    }
}

impl<const N: usize> fmt::Display for Bytes<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&BASE64_STANDARD.encode(self.0))
    }
}

impl<const N: usize> fmt::Debug for Bytes<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

wire_text!(Bytes<const N>, "A fixed number of bytes, in Base64.", |bytes| bytes.to_string());

/// Any number of bytes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Blob(pub Vec<u8>);

impl FromStr for Blob {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let bytes = BASE64_STANDARD.decode(text).map_err(|_| Invalid::Base64)?;
        Ok(Self(bytes))
    }
}

wire_text!(Blob, "Bytes, in Base64.", |blob| BASE64_STANDARD
    .encode(&blob.0));

/// Decodes in place, so that a secret leaves no copy on the heap.
pub(crate) fn decode_exactly(text: &str, into: &mut [u8]) -> Result<(), Invalid> {
    match BASE64_STANDARD.decode_slice(text, into) {
        Ok(length) if length == into.len() => Ok(()),
        _ => Err(Invalid::Base64Length(into.len().div_ceil(3) * 4)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fixed_bytes_refuse_any_other_length() {
        assert_eq!("AQID".parse(), Ok(Bytes([1, 2, 3])));
        assert_eq!("AQI=".parse(), Ok(Bytes([1, 2])));
        for text in ["", "AQI=", "AQIDBA==", "AQI*"] {
            assert_eq!(text.parse::<Bytes<3>>(), Err(Invalid::Base64Length(4)));
        }
    }
}
