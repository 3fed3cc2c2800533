//! The token that each password carries.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use superid_protocol::Sources;
use zeroize::Zeroizing;

use crate::Secret;
use crate::record::Content;

const BYTES: usize = 192;

/// 192 random bytes, replaced whenever the password is used to sign in.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AccessToken(Secret);

impl AccessToken {
    /// The token as 256 Base64 characters.
    pub fn expose(&self) -> &str {
        self.0.expose()
    }

    /// None unless the text is a token.
    pub fn from_text(text: &str) -> Option<Self> {
        let bytes = Zeroizing::new(BASE64_STANDARD.decode(text).ok()?);
        (bytes.len() == BYTES).then(|| Self(text.into()))
    }

    pub(super) fn write(&self, content: &mut Content, sources: &Sources) {
        let token = Zeroizing::new(BASE64_STANDARD.decode(self.expose()).unwrap_or_default());
        content.set_token(&token, sources);
    }

    pub(super) fn read(content: &Content) -> Option<Self> {
        Some(Self(BASE64_STANDARD.encode(content.token()?).into()))
    }

    pub(crate) fn replace(content: &mut Content, sources: &Sources) {
        let token = Zeroizing::new(sources.random.bytes::<BYTES>());
        content.set_token(token.as_slice(), sources);
    }
}
