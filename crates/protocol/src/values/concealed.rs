//! Secret text of no fixed shape, such as a typed code or a key that is shown once.

use std::fmt;
use std::str::FromStr;

use zeroize::Zeroizing;

use crate::Invalid;

/// Text that `Debug` does not show, and that is wiped when it is dropped.
#[derive(Clone)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(type = "string"))]
pub struct Concealed(Zeroizing<String>);

impl Concealed {
    /// The text.
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl From<String> for Concealed {
    fn from(text: String) -> Self {
        Self(Zeroizing::new(text))
    }
}

impl FromStr for Concealed {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        Ok(text.to_owned().into())
    }
}

impl fmt::Debug for Concealed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Concealed(..)")
    }
}

wire_text!(Concealed, "A secret.", |text| text.0);
