//! What an authenticator's QR code holds: one account, or a page of Google Authenticator's export.

use base64::Engine;
use base64::prelude::BASE64_STANDARD_NO_PAD;
use percent_encoding::percent_decode_str;
use prost::Message;
use zeroize::Zeroizing;

use super::text::without_prefix;
use super::{Hash, OneTime, Spelling, Step};
use crate::{Error, Result};

/// The accounts in one QR code.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Transfer {
    /// Those that can be read.
    pub accounts: Vec<OneTime>,
    /// How many cannot.
    pub unreadable: usize,
    /// How many further codes the export has.
    pub pages_left: u32,
}

#[derive(Message)]
#[prost(skip_debug)]
struct Page {
    #[prost(message, repeated, tag = "1")]
    accounts: Vec<Account>,
    #[prost(uint32, tag = "3")]
    pages: u32,
    #[prost(uint32, tag = "4")]
    index: u32,
}

#[derive(Message)]
#[prost(skip_debug)]
struct Account {
    #[prost(bytes, tag = "1")]
    secret: Vec<u8>,
    #[prost(string, tag = "2")]
    name: String,
    #[prost(string, tag = "3")]
    issuer: String,
    #[prost(uint32, tag = "4")]
    algorithm: u32,
    #[prost(uint32, tag = "5")]
    digits: u32,
    #[prost(uint32, tag = "6")]
    kind: u32,
    #[prost(uint64, tag = "7")]
    counter: u64,
}

impl Transfer {
    /// None if the text is something else than `otpauth://` or `otpauth-migration://`.
    pub fn in_text(text: &str) -> Option<Result<Self>> {
        let text = text.trim();
        if let Some(address) = without_prefix(text, "otpauth-migration://") {
            let damaged = Error::MalformedTotp("the export's code is damaged");
            return Some(Self::from_export(address).ok_or(damaged));
        }
        without_prefix(text, "otpauth://")?;
        Some(text.parse().map(|account| Self {
            accounts: vec![account],
            ..Self::default()
        }))
    }

    fn from_export(address: &str) -> Option<Self> {
        let mut settings = address.split_once('?')?.1.split('&');
        // Not read as a form: a plus sign here is Base64's, and no space.
        let data = percent_decode_str(settings.find_map(|it| it.strip_prefix("data="))?);
        let data = Zeroizing::new(data.filter(|byte| *byte != b'=').collect::<Vec<_>>());
        let bytes = Zeroizing::new(BASE64_STANDARD_NO_PAD.decode(&*data).ok()?);
        let page = Page::decode(bytes.as_slice())
            .ok()
            .filter(|page| !page.accounts.is_empty())?;
        let listed = page.accounts.len();
        let accounts: Vec<_> = page
            .accounts
            .into_iter()
            .filter_map(Account::read)
            .collect();
        Some(Self {
            unreadable: listed - accounts.len(),
            pages_left: page.pages.saturating_sub(page.index).saturating_sub(1),
            accounts,
        })
    }
}

impl Account {
    /// Zero is each setting's "not specified".
    fn read(self) -> Option<OneTime> {
        let mut account = OneTime::usual(self.secret.into());
        account.label(&self.name, &self.issuer);
        account.hash =
            *[Hash::Sha1, Hash::Sha1, Hash::Sha256, Hash::Sha512].get(self.algorithm as usize)?;
        account.spelling = Spelling::Digits(*[6, 6, 8].get(self.digits as usize)?);
        account.step =
            *[account.step, Step::Counter(self.counter), account.step].get(self.kind as usize)?;
        (!account.key.is_empty()).then_some(account)
    }
}
