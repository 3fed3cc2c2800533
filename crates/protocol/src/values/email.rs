//! E-mail addresses that are safe to put in a mail header.

use std::fmt;
use std::str::FromStr;

use url::Host;

use crate::Invalid;

/// An address in its one spelling: trimmed, lower case, with an ASCII domain.
///
/// Quoted local parts, comments and address literals are refused: nobody signs up with them, and
/// mail software disagrees on what they mean.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Email(String);

impl Email {
    /// The address.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for Email {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let (local, domain) = text.trim().split_once('@').ok_or(Invalid::Email)?;
        let domain = ascii_domain(domain).ok_or(Invalid::Email)?;
        let is_atom = |atom: &str| !atom.is_empty() && atom.chars().all(is_atom_char);
        let fits = local.len() <= 64 && local.len() + 1 + domain.len() <= 254;
        if !fits || !local.split('.').all(is_atom) {
            return Err(Invalid::Email);
        }
        Ok(Self(format!("{}@{domain}", local.to_ascii_lowercase())))
    }
}

fn is_atom_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || "!#$%&'*+-/=?^_`{|}~".contains(c)
}

/// A DNS name of two labels or more, in lower-case ASCII.
pub(crate) fn ascii_domain(text: &str) -> Option<String> {
    // The host parser would decode percent escapes, which belong in URLs alone.
    if text.contains('%') {
        return None;
    }
    let Ok(Host::Domain(domain)) = Host::parse(text) else {
        return None;
    };
    let is_label = |label: &str| {
        (1..=63).contains(&label.len())
            && label
                .bytes()
                .all(|b| b.is_ascii_alphanumeric() || b == b'-')
            && !label.starts_with('-')
            && !label.ends_with('-')
    };
    let is_name = domain.len() <= 253 && domain.contains('.') && domain.split('.').all(is_label);
    is_name.then_some(domain)
}

impl fmt::Display for Email {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

wire_text!(Email, "An e-mail address.", |email| email.0);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_has_one_spelling() {
        for (typed, kept) in [
            (" Ann@Example.COM\n", "ann@example.com"),
            ("o'neil+shop@mail.example", "o'neil+shop@mail.example"),
            ("ana@café.example", "ana@xn--caf-dma.example"),
        ] {
            assert_eq!(typed.parse::<Email>().unwrap().as_str(), kept);
        }
    }

    #[test]
    fn what_could_bend_a_mail_header_is_refused() {
        let too_long = format!("{}@example.com", "a".repeat(65));
        for text in [
            "",
            "ann",
            "ann@",
            "@example.com",
            "ann@example",
            "ann@example..com",
            "ann@example.com.",
            "ann@ex%61mple.com",
            "a..n@example.com",
            "ann@bob@example.com",
            "\"ann bob\"@example.com",
            "ann@example.com\r\nBcc: eve@example.com",
            "an\0n@example.com",
            "Ann <ann@example.com>",
            "ann@[127.0.0.1]",
            "ann@127.0.0.1",
            &too_long,
        ] {
            assert_eq!(text.parse::<Email>(), Err(Invalid::Email), "{text:?}");
        }
    }
}
