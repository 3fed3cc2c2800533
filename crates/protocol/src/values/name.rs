//! Names that people give: their own, a device's, a category's.

use std::fmt;
use std::str::FromStr;

use crate::{Invalid, limits};

/// One trimmed, non-empty line of bounded length.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(type = "string"))]
pub struct Name(String);

impl Name {
    /// The name.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for Name {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let name = text.trim();
        let breaks_line = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
        let fits = (1..=limits::NAME_CHARS).contains(&name.chars().count());
        if !fits || name.contains(breaks_line) {
            return Err(Invalid::Name);
        }
        Ok(Self(name.to_owned()))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

wire_text!(Name, "1 to 100 characters on one line.", |name| name.0);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_one_bounded_line() {
        assert_eq!(" João <b> ".parse::<Name>().unwrap().as_str(), "João <b>");
        assert!("é".repeat(100).parse::<Name>().is_ok());
        for text in ["", "  ", "a\nb", "a\u{2028}b", "a\0", &"é".repeat(101)] {
            assert_eq!(text.parse::<Name>(), Err(Invalid::Name), "{text:?}");
        }
    }
}
