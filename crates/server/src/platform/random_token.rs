//! A random secret that the server hands out and keeps only the hash of.

use std::str::FromStr;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use subtle::ConstantTimeEq;
use superid_protocol::{Digest, Random};
use zeroize::Zeroizing;

/// Written so that it needs no escaping in an address, a form, a cookie or a header.
pub(crate) struct RandomToken(Zeroizing<[u8; 32]>);

impl RandomToken {
    pub(crate) fn generate(random: &dyn Random) -> Self {
        Self(Zeroizing::new(random.bytes()))
    }

    pub(crate) fn expose(&self) -> String {
        BASE64_URL_SAFE_NO_PAD.encode(*self.0)
    }

    pub(crate) fn digest(&self) -> Digest {
        Digest::of(&*self.0)
    }

    pub(crate) fn matches(&self, stored: &Digest) -> bool {
        self.digest().0.ct_eq(&stored.0).into()
    }
}

impl FromStr for RandomToken {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        let bytes = Zeroizing::new(BASE64_URL_SAFE_NO_PAD.decode(text).map_err(drop)?);
        Ok(Self(Zeroizing::new(bytes[..].try_into().map_err(drop)?)))
    }
}
