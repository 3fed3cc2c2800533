//! The verification mail.
//!
//! It holds nothing that the person signing up typed, not even their name: the address may be a
//! stranger's, and we would be delivering their text to it.

use superid_protocol::EmailCode;
use superid_protocol::account::Language;

use crate::platform::mail::{Letter, Link};
use crate::platform::messages::{self, t};

/// With no `release_url`, the address is one that a verified account wants to move to.
pub(super) fn letter(language: Language, code: EmailCode, release_url: Option<String>) -> Letter {
    let locale = messages::of(language);
    let text = match release_url {
        Some(_) => t!(locale, "verify-until-then"),
        None => t!(locale, "verify-until-moved"),
    };
    let (subject, lead) = (
        t!(locale, "verify-subject"),
        t!(locale, "verify-instruction"),
    );
    Letter {
        heading: t!(locale, "verify-heading"),
        link: release_url.map(|url| Link {
            lead: t!(locale, "verify-not-you"),
            label: t!(locale, "verify-not-me"),
            url,
        }),
        ..Letter::new(locale, subject, lead, text).with_code(code)
    }
}
