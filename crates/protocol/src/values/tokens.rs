//! Secrets that travel between client, server and partner. None shows in `Debug`.

use std::fmt;
use std::str::FromStr;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use subtle::ConstantTimeEq;
use zeroize::Zeroizing;

use crate::values::bytes::decode_exactly;
use crate::{Digest, Invalid, Random};

macro_rules! token {
    ($name:ident, $bytes:literal, $description:literal) => {
        #[doc = $description]
        #[derive(Clone)]
        pub struct $name(Zeroizing<[u8; $bytes]>);

        impl $name {
            /// Wraps the secret's bytes.
            pub fn from_bytes(bytes: [u8; $bytes]) -> Self {
                Self(Zeroizing::new(bytes))
            }

            /// A new, random one.
            pub fn generate(random: &dyn Random) -> Self {
                Self::from_bytes(random.bytes())
            }

            /// The secret's bytes.
            pub fn expose_bytes(&self) -> &[u8; $bytes] {
                &self.0
            }

            /// The secret as it is sent and shown.
            pub fn expose_text(&self) -> Zeroizing<String> {
                Zeroizing::new(BASE64_STANDARD.encode(self.0.as_slice()))
            }

            /// What is stored in its place. It cannot be guessed, so a plain hash suffices.
            pub fn digest(&self) -> Digest {
                Digest::of(self.0.as_slice())
            }

            /// Whether `stored` is its digest, in constant time.
            pub fn matches(&self, stored: &Digest) -> bool {
                self.digest().0.ct_eq(&stored.0).into()
            }
        }

        impl FromStr for $name {
            type Err = Invalid;

            fn from_str(text: &str) -> Result<Self, Invalid> {
                let mut bytes = Zeroizing::new([0; $bytes]);
                decode_exactly(text, bytes.as_mut_slice())?;
                Ok(Self(bytes))
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(concat!(stringify!($name), "(..)"))
            }
        }

        wire_text!($name, $description, |token| token.expose_text());
    };
}

token!(
    Ticket,
    32,
    "Ties a request for a second factor to the device that made it."
);
token!(LoginToken, 192, "One QR login: 256 Base64 characters.");
token!(ApiKey, 96, "A partner's key: 128 Base64 characters.");
token!(SessionToken, 32, "A device's bearer token, in Base64.");
token!(
    AuthProof,
    32,
    "The auth key, derived from the master password. It proves the password and opens nothing."
);

token!(
    RecoveryShare,
    32,
    "The half of a device's recovery that the server keeps. Alone it opens nothing."
);

/// The 8 digits of a verification or reset mail.
#[derive(Clone)]
pub struct EmailCode(Zeroizing<String>);

impl EmailCode {
    const DIGITS: usize = 8;

    /// A new, random one.
    pub fn generate(random: &dyn Random) -> Self {
        // Reducing 128 bits leaves a bias far too small to observe.
        let number = u128::from_le_bytes(random.bytes()) % 100_000_000;
        Self(Zeroizing::new(format!("{number:08}")))
    }

    /// The digits.
    pub fn expose_text(&self) -> &str {
        &self.0
    }
}

impl FromStr for EmailCode {
    type Err = Invalid;

    /// Takes the digits as people copy them, with spaces or hyphens between.
    fn from_str(text: &str) -> Result<Self, Invalid> {
        let digits = text.chars().filter(|c| !c.is_whitespace() && *c != '-');
        let digits = Zeroizing::new(digits.collect::<String>());
        if digits.len() != Self::DIGITS || !digits.bytes().all(|b| b.is_ascii_digit()) {
            return Err(Invalid::EmailCode);
        }
        Ok(Self(digits))
    }
}

impl fmt::Debug for EmailCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("EmailCode(..)")
    }
}

wire_text!(EmailCode, "The 8 digits in the mail.", |code| code.0);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SystemRandom;

    #[test]
    fn tokens_have_their_published_lengths_and_read_back() {
        let token = LoginToken::generate(&SystemRandom);
        assert_eq!(token.expose_text().len(), 256);
        assert_eq!(ApiKey::generate(&SystemRandom).expose_text().len(), 128);
        let read: LoginToken = token.expose_text().parse().unwrap();
        assert!(read.matches(&token.digest()));
        assert!(!LoginToken::generate(&SystemRandom).matches(&token.digest()));
    }

    #[test]
    fn debug_shows_no_secret() {
        assert_eq!(format!("{:?}", ApiKey::from_bytes([7; 96])), "ApiKey(..)");
        let code = EmailCode::generate(&SystemRandom);
        assert_eq!(format!("{code:?}"), "EmailCode(..)");
    }

    #[test]
    fn a_code_is_read_as_people_copy_it() {
        for text in ["01234567", " 0123 4567\n", "0123-4567", "0123\u{a0}4567"] {
            assert_eq!(text.parse::<EmailCode>().unwrap().expose_text(), "01234567");
        }
        for text in ["", "1234567", "123456789", "1234567a", "１２３４５６７８"] {
            assert!(text.parse::<EmailCode>().is_err(), "{text}");
        }
    }
}
