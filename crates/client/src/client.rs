//! An unlocked device: its enrolment, and the replica of its private vault.

use std::sync::{Arc, MutexGuard};

use superid_protocol::account::Account;
use superid_vault::{LinkState, Query, Vault};

use crate::enrolment::Enrolment;
use crate::handle::VaultHandle;
use crate::replica::{Replica, Replication, VaultRoutes};
use crate::{Home, Result, ServerUrl};

/// An unlocked vault and its way to the server. Clones share it; dropping the last one locks it.
#[derive(Clone)]
pub struct Client(Arc<Shared>);

struct Shared {
    enrolment: Enrolment,
    /// The account's private vault, or a local one.
    private: Replica,
}

/// How a vault stands, as far as this device knows. Reading it needs no network.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Status {
    /// The account, if there is one.
    pub account: Option<Account>,
    /// Its server.
    pub server: Option<ServerUrl>,
    /// Whether there is an account, and whether its address is verified.
    pub standing: LinkState,
    /// Items, not counting the trash.
    pub items: usize,
    /// Records that have not reached a server.
    pub pending: u64,
    /// Records that do not open.
    pub damaged: usize,
    /// Whether a recovery kit opens the vault.
    pub has_kit: bool,
    /// Whether this device and a mailed code together can reset the master password.
    pub device_recovery: bool,
    /// Whether this copy's master password is from an offline reset that the account has not taken.
    pub unsent_reset: bool,
}

impl Client {
    pub(crate) fn new(home: Home, vault: Vault) -> Self {
        let vault = VaultHandle::new(vault);
        Self(Arc::new(Shared {
            private: Replica::new(vault.clone(), VaultRoutes::PRIVATE, home.sources().clone()),
            enrolment: Enrolment::new(home, vault),
        }))
    }

    /// Where the vault lives.
    pub fn home(&self) -> &Home {
        self.0.enrolment.home()
    }

    /// The items and categories. Other users of this client wait while the guard lives.
    pub fn vault(&self) -> MutexGuard<'_, Vault> {
        self.0.private.vault.lock()
    }

    /// The account and the counts.
    pub fn status(&self) -> Result<Status> {
        let mut vault = self.vault();
        let link = vault.enrolment_api().link()?;
        Ok(Status {
            standing: LinkState::of(link.as_ref()),
            server: link.as_ref().map(|link| link.server.parse()).transpose()?,
            account: link.map(|link| link.account),
            items: vault.item_api().list(&Query::default())?.len(),
            pending: vault.sync_api().pending()?,
            damaged: vault.damaged()?.len(),
            has_kit: vault.header_api().has_kit()?,
            device_recovery: vault.recovery_api().share()?.is_some(),
            unsent_reset: vault.header_api().has_unsent_reset()?,
        })
    }

    /// Gives up the connections to the server. After a phone has slept or changed networks they
    /// are dead, and each would take a timeout to say so.
    pub fn reconnect(&self) {
        self.0.enrolment.reconnect();
    }

    pub(crate) fn enrolment(&self) -> &Enrolment {
        &self.0.enrolment
    }

    /// The private vault, with its way to the server.
    pub(crate) fn private(&self) -> Replication<'_> {
        Replication {
            replica: &self.0.private,
            enrolment: &self.0.enrolment,
        }
    }

    /// Works on the private vault from async code.
    pub(crate) fn with_vault<T>(
        &self,
        work: impl FnOnce(&mut Vault) -> superid_vault::Result<T>,
    ) -> Result<T> {
        self.0.private.vault.with(work)
    }
}
