//! What a mail says, and the one layout that all mails share.

use askama::Template;
use superid_protocol::EmailCode;
use superid_protocol::limits::EMAIL_CODE_LIFETIME;

use crate::platform::messages::{Locale, t};

pub(crate) struct Letter {
    pub(crate) locale: Locale,
    pub(crate) subject: String,
    pub(crate) heading: String,
    pub(crate) lead: String,
    pub(crate) code: Option<EmailCode>,
    pub(crate) text: String,
    pub(crate) link: Option<Link>,
}

/// A footnote that ends in a link.
pub(crate) struct Link {
    pub(crate) lead: String,
    pub(crate) label: String,
    pub(crate) url: String,
}

#[derive(Template)]
#[template(path = "mail.html")]
struct Html<'a> {
    letter: &'a Letter,
}

#[derive(Template)]
#[template(path = "mail.txt")]
struct Text<'a> {
    letter: &'a Letter,
}

impl Letter {
    /// A letter with no code and no link, whose heading is its subject.
    pub(crate) fn new(locale: Locale, subject: String, lead: String, text: String) -> Self {
        Self {
            locale,
            heading: subject.clone(),
            subject,
            lead,
            code: None,
            text,
            link: None,
        }
    }

    /// The same with a code after its lead, and what everyone should know about a code.
    pub(crate) fn with_code(mut self, code: EmailCode) -> Self {
        let minutes = EMAIL_CODE_LIFETIME.as_secs() / 60;
        let advice = t!(self.locale, "code-advice", minutes = minutes);
        self.text = format!("{advice} {}", self.text);
        self.code = Some(code);
        self
    }

    pub(super) fn subject_line(&self) -> String {
        match &self.code {
            Some(code) => format!("{}: {}", code.expose_text(), self.subject),
            None => self.subject.clone(),
        }
    }

    pub(super) fn plain(&self) -> askama::Result<String> {
        Text { letter: self }.render()
    }

    pub(super) fn html(&self) -> askama::Result<String> {
        Html { letter: self }.render()
    }
}
