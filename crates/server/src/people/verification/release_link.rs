//! The "this wasn't me" link: an account's id, and a tag over it and the address.
//!
//! Nothing is stored, so the link in every mail works for as long as the account holds that
//! address unverified, and the account cannot void it by asking for another mail.

use superid_protocol::account::Account;
use superid_protocol::{AccountId, Email};

use crate::platform::secret::{Purpose, ServerSecret, Tag};

pub(super) const ROUTE: &str = "/not-me/{token}";

/// Letters alone, so that nothing in the link can be taken for the code.
const NIBBLES: &[u8; 16] = b"abcdefghijklmnop";

pub(super) struct ReleaseLink {
    pub(super) account: AccountId,
    tag: Tag,
}

impl ReleaseLink {
    pub(super) fn new(secret: &ServerSecret, account: AccountId, email: &Email) -> Self {
        let tag = secret.tag(Purpose::ReleaseLink, &tagged(&account, email));
        Self { account, tag }
    }

    pub(super) fn parse(token: &str) -> Option<Self> {
        let nibble = |letter| (0..).zip(NIBBLES).find(|(_, known)| **known == letter);
        let (pairs, []) = token.as_bytes().as_chunks() else {
            return None;
        };
        let bytes = pairs
            .iter()
            .map(|&[high, low]| Some(nibble(high)?.0 << 4 | nibble(low)?.0))
            .collect::<Option<Vec<u8>>>()?;
        let (account, tag) = bytes.split_first_chunk()?;
        Some(Self {
            account: AccountId::from_bytes(*account),
            tag: tag.try_into().ok()?,
        })
    }

    pub(super) fn url(&self, public_url: &str) -> String {
        let bytes = self.account.as_bytes().iter().chain(&self.tag);
        let token: String = bytes
            .flat_map(|byte| [byte >> 4, byte & 0xf])
            .map(|nibble| char::from(NIBBLES[usize::from(nibble)]))
            .collect();
        format!("{public_url}{}", ROUTE.replace("{token}", &token))
    }

    /// The address that this link frees, if the account still holds it unverified.
    pub(super) fn frees(&self, secret: &ServerSecret, account: Account) -> Option<Email> {
        let email = account.email.filter(|_| !account.email_verified)?;
        let is_ours = secret.made(
            &self.tag,
            Purpose::ReleaseLink,
            &tagged(&account.id, &email),
        );
        is_ours.then_some(email)
    }
}

fn tagged<'a>(account: &'a AccountId, email: &'a Email) -> [&'a [u8]; 2] {
    [account.as_bytes(), email.as_str().as_bytes()]
}
