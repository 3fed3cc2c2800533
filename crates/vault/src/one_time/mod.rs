//! One-time codes: TOTP (RFC 6238), HOTP (RFC 4226) and Steam's.
//!
//! The truncation is done here over RustCrypto's HMAC, because totp-rs cannot make ten digits.

mod text;
mod transfer;

use std::fmt;

use hmac::digest::block_api::EagerHash;
use hmac::{Hmac, KeyInit, Mac};
use superid_protocol::Timestamp;
use zeroize::Zeroizing;

pub use transfer::Transfer;

use crate::Secret;

const STEAM_LETTERS: &[u8; 26] = b"23456789BCDFGHJKMNPQRTVWXY";
const STEAM_LENGTH: u32 = 5;

/// What makes an account's one-time codes. It is parsed from whatever people paste.
#[derive(Clone, PartialEq, Eq)]
pub struct OneTime {
    key: Zeroizing<Vec<u8>>,
    hash: Hash,
    spelling: Spelling,
    step: Step,
    issuer: Secret,
    account: Secret,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Hash {
    Sha1,
    Sha256,
    Sha512,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Digits(u32),
    Steam,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    /// Never zero.
    Seconds(u64),
    Counter(u64),
}

impl OneTime {
    /// The code at `time`, or for a counter the next one.
    pub fn code_at(&self, time: Timestamp) -> Secret {
        let count = match self.step {
            Step::Seconds(period) => time.as_millis() / 1000 / period,
            Step::Counter(count) => count,
        };
        let number = match self.hash {
            Hash::Sha1 => truncated::<sha1::Sha1>(&self.key, count),
            Hash::Sha256 => truncated::<sha2::Sha256>(&self.key, count),
            Hash::Sha512 => truncated::<sha2::Sha512>(&self.key, count),
        };
        Secret::from(match self.spelling {
            Spelling::Digits(digits) => {
                format!("{:01$}", number % 10_u64.pow(digits), digits as usize)
            }
            Spelling::Steam => (0..STEAM_LENGTH)
                .map(|place| char::from(STEAM_LETTERS[(number / 26_u64.pow(place) % 26) as usize]))
                .collect(),
        })
    }

    /// The seconds that each code lasts; none for a counter.
    pub fn period(&self) -> Option<u64> {
        match self.step {
            Step::Seconds(period) => Some(period),
            Step::Counter(_) => None,
        }
    }

    /// The count of the next code; none if codes go by time.
    pub fn counter(&self) -> Option<u64> {
        match self.step {
            Step::Seconds(_) => None,
            Step::Counter(count) => Some(count),
        }
    }

    /// The key, in Base32.
    pub fn secret(&self) -> Secret {
        data_encoding::BASE32_NOPAD.encode(&self.key).into()
    }

    /// `SHA1`, `SHA256` or `SHA512`.
    pub fn algorithm(&self) -> &'static str {
        match self.hash {
            Hash::Sha1 => "SHA1",
            Hash::Sha256 => "SHA256",
            Hash::Sha512 => "SHA512",
        }
    }

    /// The length of a code.
    pub fn digits(&self) -> u32 {
        match self.spelling {
            Spelling::Digits(digits) => digits,
            Spelling::Steam => STEAM_LENGTH,
        }
    }

    /// Whether codes are Steam's letters instead of digits.
    pub fn is_steam(&self) -> bool {
        self.spelling == Spelling::Steam
    }

    /// The service, if the text named one.
    pub fn issuer(&self) -> &str {
        self.issuer.expose()
    }

    /// The account there, if the text named one.
    pub fn account(&self) -> &str {
        self.account.expose()
    }

    pub(crate) fn counted_to(mut self, reached: u64) -> Self {
        if let Step::Counter(count) = &mut self.step {
            *count = reached.max(*count);
        }
        self
    }

    /// With the settings that a bare secret implies.
    fn usual(key: Zeroizing<Vec<u8>>) -> Self {
        Self {
            key,
            hash: Hash::Sha1,
            spelling: Spelling::Digits(6),
            step: Step::Seconds(30),
            issuer: Secret::default(),
            account: Secret::default(),
        }
    }

    /// A label is `issuer:account`, or the account alone.
    fn label(&mut self, label: &str, issuer: &str) {
        let after_issuer = label
            .strip_prefix(issuer)
            .and_then(|rest| rest.strip_prefix(':'));
        let (named, account) = after_issuer
            .map(|rest| (issuer, rest))
            .or(label.split_once(':'))
            .unwrap_or(("", label));
        self.issuer = if issuer.is_empty() { named } else { issuer }.trim().into();
        self.account = account.trim().into();
    }
}

impl fmt::Debug for OneTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("OneTime(..)")
    }
}

#[expect(clippy::expect_used, reason = "HMAC takes a key of any length")]
fn truncated<H: EagerHash>(key: &[u8], count: u64) -> u64 {
    let mac = Hmac::<H>::new_from_slice(key).expect("any length");
    let tag = mac
        .chain_update(count.to_be_bytes())
        .finalize()
        .into_bytes();
    let offset = usize::from(tag[tag.len() - 1] & 0xf);
    u64::from(u32::from_be_bytes(std::array::from_fn(|n| tag[offset + n])) & 0x7fff_ffff)
}
