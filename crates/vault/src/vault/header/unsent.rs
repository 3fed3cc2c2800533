//! A header that was made with no server, and that the server may yet refuse.

use serde::{Deserialize, Serialize};
use superid_protocol::{Header, SignedHeader};

use crate::Result;
use crate::api::HeaderApi;
use crate::vault::{Transaction, Vault, setting};

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Unsent {
    /// The header that it was made from.
    After(SignedHeader),
    /// The first release noted no more than the fact.
    Marked(bool),
}

/// What a header from the server is measured against.
pub(crate) struct Baseline {
    /// It must not be older than this.
    pub(crate) oldest: Header,
    /// It is given the removals and the kit that only this has.
    pub(crate) known: Header,
}

impl HeaderApi<'_> {
    /// Whether this copy has a master password from an offline reset, which its account has not
    /// been seen to take.
    pub fn has_unsent_reset(&mut self) -> Result<bool> {
        self.vault
            .read(|vault| Ok(vault.before_unsent_reset()?.is_some()))
    }
}

impl Vault {
    /// A reset that the server never took outranks nothing: the account's own password must
    /// still be able to replace it.
    pub(crate) fn baseline(&mut self) -> Result<Baseline> {
        self.read(|vault| {
            let mut oldest = vault.keys.content().clone();
            let Some(known) = vault.before_unsent_reset()? else {
                let known = oldest.clone();
                return Ok(Baseline { oldest, known });
            };
            (oldest.number, oldest.password_number) = (0, 0);
            Ok(Baseline { oldest, known })
        })
    }
}

impl Transaction<'_> {
    pub(crate) fn unsent(&self) -> Result<Option<Unsent>> {
        self.tables.plain(setting::UNSENT)
    }

    /// What to note when the header is changed with no server. A local vault needs no note.
    pub(crate) fn unsent_after_change(&self) -> Result<Option<Unsent>> {
        if self.before_unsent_reset()?.is_some() {
            return self.unsent();
        }
        let header = self.keys.header();
        Ok(self.link()?.map(|_| Unsent::After(header.clone())))
    }

    pub(crate) fn put_unsent(&self, unsent: Option<&Unsent>) -> Result<()> {
        match unsent {
            Some(unsent) => self.tables.set_plain(setting::UNSENT, unsent),
            None => self.tables.delete_setting(setting::UNSENT),
        }
    }

    /// As much as is known of the header before the reset; none unless a reset is unsent.
    fn before_unsent_reset(&self) -> Result<Option<Header>> {
        let ours = self.keys.content();
        let before = match self.unsent()? {
            None => None,
            Some(Unsent::After(before)) => {
                Some(before.read()?).filter(|before| before.auth_hash != ours.auth_hash)
            }
            Some(Unsent::Marked(_)) => {
                let mut before = ours.clone();
                (before.signed_out_below, before.kit) = (0, None);
                let is_reset = ours.signed_out_below == ours.password_number.max(1);
                is_reset.then_some(before)
            }
        };
        Ok(before.filter(|_| matches!(self.link(), Ok(Some(_)))))
    }
}
