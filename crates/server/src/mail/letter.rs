//! What a mail says, and the one layout that all mails share.

use askama::Template;
use superid_protocol::EmailCode;
use superid_protocol::account::Language;
use superid_protocol::limits::EMAIL_CODE_LIFETIME;

pub(crate) struct Letter {
    pub(crate) language: Language,
    pub(crate) subject: &'static str,
    pub(crate) heading: &'static str,
    pub(crate) lead: String,
    pub(crate) code: Option<EmailCode>,
    pub(crate) text: String,
    pub(crate) link: Option<Link>,
}

/// A footnote that ends in a link.
pub(crate) struct Link {
    pub(crate) lead: &'static str,
    pub(crate) label: &'static str,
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
    pub(crate) fn new(language: Language, subject: &'static str, lead: &str, text: &str) -> Self {
        Self {
            language,
            subject,
            heading: subject,
            lead: lead.to_owned(),
            code: None,
            text: text.to_owned(),
            link: None,
        }
    }

    /// The same with a code after its lead, and what everyone should know about a code.
    pub(crate) fn with_code(mut self, code: EmailCode) -> Self {
        let minutes = EMAIL_CODE_LIFETIME.as_secs() / 60;
        let rest = self.text;
        self.text = match self.language {
            Language::English => {
                format!("It works once, for {minutes} minutes. Do not give it to anyone. {rest}")
            }
            Language::Portuguese => {
                format!("Ele vale uma vez, por {minutes} minutos. Não o informe a ninguém. {rest}")
            }
        };
        self.code = Some(code);
        self
    }

    pub(super) fn subject_line(&self) -> String {
        match &self.code {
            Some(code) => format!("{}: {}", code.expose_text(), self.subject),
            None => self.subject.to_owned(),
        }
    }

    pub(super) fn plain(&self) -> askama::Result<String> {
        Text { letter: self }.render()
    }

    pub(super) fn html(&self) -> askama::Result<String> {
        Html { letter: self }.render()
    }
}
