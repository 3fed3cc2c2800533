//! A telephone number.

use std::fmt;
use std::str::FromStr;

use crate::Invalid;

/// A number as in E.164: a plus sign and 7 to 15 digits.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(type = "string"))]
pub struct PhoneNumber(String);

impl PhoneNumber {
    /// The number, such as `+5511912345678`.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for PhoneNumber {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let is_decoration =
            |c: &char| c.is_whitespace() || "-.()\u{2011}\u{202a}\u{202c}".contains(*c);
        let number: String = text.chars().filter(|c| !is_decoration(c)).collect();
        let digits = number.strip_prefix('+').unwrap_or_default();
        let is_valid = (7..=15).contains(&digits.len())
            && digits.bytes().all(|digit| digit.is_ascii_digit())
            && !digits.starts_with('0');
        is_valid.then_some(Self(number)).ok_or(Invalid::PhoneNumber)
    }
}

impl fmt::Display for PhoneNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

wire_text!(
    PhoneNumber,
    "A telephone number with its country code, such as +5511912345678.",
    |number| number.0
);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_taken_as_people_write_it_and_needs_its_country() {
        for typed in [
            "+5511912345678",
            " +55 (11) 91234-5678",
            "\u{202a}+55\u{a0}11.91234\u{2011}5678\u{202c}",
        ] {
            assert_eq!(
                typed.parse::<PhoneNumber>().unwrap().as_str(),
                "+5511912345678"
            );
        }
        for text in [
            "",
            "11912345678",
            "+0119123456",
            "+55",
            "+55119123456789012",
            "+55 11 CALL-ME",
            "++5511912345",
        ] {
            assert_eq!(
                text.parse::<PhoneNumber>(),
                Err(Invalid::PhoneNumber),
                "{text}"
            );
        }
    }
}
