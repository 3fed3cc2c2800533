//! The mail that a server without SMTP writes to its outbox folder.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use mail_parser::MessageParser;

use crate::{eventually, files_under};

/// A folder of `.eml` files.
pub struct Outbox(PathBuf);

/// One mail.
#[derive(Debug, Clone)]
pub struct Mail {
    /// Its recipient.
    pub to: String,
    /// Its subject.
    pub subject: String,
    /// Its plain-text part.
    pub text: String,
}

impl Outbox {
    /// The one in `folder`.
    pub fn at(folder: PathBuf) -> Self {
        Self(folder)
    }

    /// Every mail so far, oldest first.
    pub fn mails(&self) -> Result<Vec<Mail>> {
        let files = files_under(&self.0)?.into_iter();
        let mails = files.filter(|path| path.extension().is_some_and(|ending| ending == "eml"));
        mails.map(|path| Mail::read(&path)).collect()
    }

    /// Waits for the first code that is mailed to `email`.
    pub fn code_for(&self, email: &str) -> Result<String> {
        self.nth_code_for(email, 0)
    }

    /// Waits for a later code, counting from zero.
    pub fn nth_code_for(&self, email: &str, n: usize) -> Result<String> {
        eventually("a mailed code", || {
            let mails = self.mails()?.into_iter().filter(|mail| mail.to == email);
            Ok(mails.filter_map(|mail| mail.code()).nth(n))
        })
    }
}

impl Mail {
    fn read(path: &Path) -> Result<Self> {
        let bytes = fs::read(path)?;
        let message = MessageParser::new().parse(&bytes).context("not a mail")?;
        let to = message.to().and_then(|to| to.first()?.address());
        Ok(Self {
            to: to.context("no recipient")?.to_owned(),
            subject: message.subject().unwrap_or_default().to_owned(),
            text: message.body_text(0).context("no text")?.into_owned(),
        })
    }

    /// The 8 digits in it, if it carries a code.
    pub fn code(&self) -> Option<String> {
        let mut words = self.text.split(|c: char| !c.is_alphanumeric());
        let code = words.find(|word| word.len() == 8 && word.bytes().all(|b| b.is_ascii_digit()));
        code.map(str::to_owned)
    }
}
