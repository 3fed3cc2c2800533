//! The code that a user reads off a device: eight consonants, which spell no word, as `BCDF-GHJK`.

use std::fmt;

use superid_protocol::{Digest, Random};

use crate::platform::app::App;
use crate::platform::secret::Purpose;

const LETTERS: &[u8; 20] = b"BCDFGHJKLMNPQRSTVWXZ";

pub(super) struct UserCode(String);

impl UserCode {
    pub(super) fn generate(random: &dyn Random) -> Self {
        // From 64 bits each, the remainder's bias is too small to measure.
        let letter = |_| char::from(LETTERS[(u64::from_le_bytes(random.bytes()) % 20) as usize]);
        Self((0..8).map(letter).collect())
    }

    /// In either case, with any dashes and spaces.
    pub(super) fn typed(text: &str) -> Self {
        let letters = text.chars().filter(char::is_ascii_alphanumeric);
        Self(letters.map(|letter| letter.to_ascii_uppercase()).collect())
    }

    pub(super) fn digest(&self, app: &App) -> Digest {
        app.secret.mac(Purpose::UserCode, &[self.0.as_bytes()])
    }
}

impl fmt::Display for UserCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, second) = self.0.split_at(self.0.len() / 2);
        write!(f, "{first}-{second}")
    }
}
