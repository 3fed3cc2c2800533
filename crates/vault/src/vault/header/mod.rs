//! Changing the header, and agreeing on it with the server.
//!
//! A linked vault proposes a header, keeps both until the server has answered, and then installs
//! the new one in a single transaction. So at every moment one of the two passwords opens it, whole.

mod unsent;

use superid_protocol::{Digest, HeaderChange, HeaderError, SignedHeader};

use super::transaction::open_record;
use super::{Notice, Transaction, Vault, setting};
use crate::{Error, MasterPassword, PasswordKeys, Result, UnlockTicket, VaultKeys};

/// What to do about a header that differs from the server's.
pub enum Reconciled {
    /// The server's was the later one, and is now ours too.
    Taken,
    /// Ours is the later one, and the server is to get it.
    PutBack(HeaderChange, Option<Notice>),
}

/// The header and its keys: the master password, the kit and their changes.
///
/// [`Vault::header_api`] gives it.
pub struct HeaderApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl<'a> HeaderApi<'a> {
    /// The keys, from which a successor is made.
    pub fn keys(self) -> Result<&'a VaultKeys> {
        self.vault.read(|_| Ok(()))?;
        Ok(&self.vault.keys)
    }

    /// Runs the KDF, and refuses any password but the current one.
    pub fn check_password(&mut self, password: &MasterPassword) -> Result<PasswordKeys> {
        let keys = PasswordKeys::derive(password, &self.vault.header_api().keys()?.content().kdf)?;
        VaultKeys::open(self.vault.header().clone(), &keys)?;
        Ok(keys)
    }

    /// A ticket that opens the vault for the next 14 days. Only the master password earns one, so
    /// that no ticket renews itself.
    pub fn issue_ticket(&mut self, password: &MasterPassword) -> Result<UnlockTicket> {
        self.check_password(password)?;
        Ok(UnlockTicket::issue(
            &self.vault.keys,
            self.vault.file.platform.sources.clock.now(),
        ))
    }

    /// Whether a recovery kit opens this vault.
    pub fn has_kit(&mut self) -> Result<bool> {
        Ok(self.vault.header_api().keys()?.content().kit.is_some())
    }

    /// Changes the header with no server: in a local vault, or after an offline reset. If there is
    /// a server, the next sync takes the header there.
    pub fn change(&mut self, next: VaultKeys) -> Result<()> {
        self.expect_successor(&next)?;
        let unsent = self.vault.read(|vault| vault.unsent_after_change())?;
        self.vault
            .install(next, |vault| vault.put_unsent(unsent.as_ref()))
    }

    /// Keeps `next` beside the current header until [`Self::confirm`] or [`Self::withdraw`].
    pub fn propose(&mut self, next: VaultKeys) -> Result<()> {
        self.expect_successor(&next)?;
        self.vault.write(|vault| {
            vault.tables.set_plain(setting::PROPOSAL, next.header())?;
            vault.overtake_exchanges()
        })?;
        self.vault.proposal = Some(next);
        Ok(())
    }

    /// The change to ask of the server, if this process holds the keys of one.
    pub fn proposal(&mut self) -> Result<Option<HeaderChange>> {
        let replaces = self.vault.header_api().keys()?.header().hash();
        Ok(self.vault.proposal.as_ref().map(|next| HeaderChange {
            replaces,
            header: next.header().clone(),
        }))
    }

    /// The server has taken the proposal.
    pub fn confirm(&mut self) -> Result<()> {
        self.vault.header_api().keys()?;
        let Some(next) = &self.vault.proposal else {
            return Ok(());
        };
        // The proposal stays until this has worked, so that a full disk only delays it.
        self.vault
            .install(next.open_related(next.header().clone())?, |_| Ok(()))
    }

    /// The server has refused the proposal.
    pub fn withdraw(&mut self) -> Result<()> {
        self.vault.proposal = None;
        self.vault
            .write(|vault| vault.tables.delete_setting(setting::PROPOSAL))
    }

    /// Compares the server's header with ours. An older one is never taken.
    pub fn reconcile(&mut self, served: SignedHeader) -> Result<Reconciled> {
        let (theirs, replaces) = (served.read()?, served.hash());
        let ours = self.vault.header_api().keys()?.content().clone();
        if ours.succeeds(&theirs) {
            if ours.has_outdated_kit(&theirs) && self.has_unsent_reset()? {
                return Err(Error::KitReplaced);
            }
            if let Some(whole) = self.vault.keys.carrying_over(&theirs)? {
                let unsent = self.vault.read(|vault| vault.unsent())?;
                self.vault
                    .install(whole, |vault| vault.put_unsent(unsent.as_ref()))?;
            }
            return self.put_back(replaces);
        }
        let same_key = (theirs.vault_id, theirs.account_key) == (ours.vault_id, ours.account_key);
        if !same_key && !theirs.succeeds(&ours) && theirs.auth_hash == ours.auth_hash {
            return Err(HeaderError::Damaged.into());
        }
        if !same_key || theirs.auth_hash != ours.auth_hash {
            return Err(Error::PasswordChanged);
        }
        self.take(self.vault.keys.open_related(served)?)?;
        Ok(Reconciled::Taken)
    }

    /// Takes the server's header, which the user has opened with its password. False, and nothing
    /// changes, if it is older than ours.
    pub fn take(&mut self, served: VaultKeys) -> Result<bool> {
        let ours = self.vault.baseline()?;
        if ours.oldest.succeeds(served.content()) {
            return Ok(false);
        }
        let whole = served.carrying_over(&ours.known)?;
        self.vault.install(served, |_| Ok(()))?;
        whole.map_or(Ok(()), |whole| self.change(whole))?;
        Ok(true)
    }

    /// Another process may have changed the header since `next` was made from it.
    fn expect_successor(&mut self, next: &VaultKeys) -> Result<()> {
        let succeeds = next
            .content()
            .succeeds(self.vault.header_api().keys()?.content());
        succeeds.then_some(()).ok_or(Error::KeyChanged)
    }

    fn put_back(&mut self, replaces: Digest) -> Result<Reconciled> {
        let was_never_sent = self.vault.read(|vault| vault.unsent())?.is_some();
        let header = self.vault.header().clone();
        let notice = (!was_never_sent).then_some(Notice::OldHeader);
        Ok(Reconciled::PutBack(
            HeaderChange { replaces, header },
            notice,
        ))
    }
}

impl Vault {
    /// Puts the file under `next`, with whatever `also` does, in one transaction.
    pub(super) fn install(
        &mut self,
        next: VaultKeys,
        also: impl FnOnce(&Transaction<'_>) -> Result<()>,
    ) -> Result<()> {
        self.write(|old| {
            let new = Transaction {
                keys: &next,
                ..*old
            };
            new.tables.set_plain(setting::HEADER, next.header())?;
            new.tables.delete_setting(setting::PROPOSAL)?;
            new.put_unsent(None)?;
            new.overtake_exchanges()?;
            if next.content().key_id != old.keys.content().key_id {
                new.reseal_from(old)?;
            }
            also(&new)
        })?;
        (self.keys, self.proposal) = (next, None);
        Ok(())
    }
}

impl Transaction<'_> {
    /// Seals every setting and record again. The records then wait to go up, a page at a time.
    fn reseal_from(&self, old: &Transaction<'_>) -> Result<()> {
        let (device, link) = (old.device_key()?, old.link()?);
        self.put_identity(&device, link.as_ref())?;
        // An earlier copy of this folder, with the old key, would give away the old share.
        self.prefer_recovery(old.share()?.is_some())?;
        if let Some(uses) = old.sealed(setting::USES)? {
            self.put_sealed(setting::USES, &uses)?;
        }
        let is_another_vault = self.keys.content().vault_id != old.keys.content().vault_id;
        old.for_each_batch(0..self.tables.latest_revision()?, |rows| {
            for row in rows {
                match open_record(old.keys, row.id, &row.envelope) {
                    Some(record) if !(is_another_vault && record.deletes_default(row.id)) => {
                        self.put_record(row.id, &record)?;
                    }
                    // It stays, set aside, for the server's copy to replace.
                    None if !is_another_vault => {}
                    _ => self.tables.delete_row(row.id)?,
                }
            }
            Ok(())
        })?;
        if is_another_vault {
            self.forget_server()?;
        }
        Ok(())
    }
}
