//! An unlocked vault, shared between whoever edits it and whatever syncs it.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use superid_protocol::account::Account;
use superid_vault::{Link, Query, Standing, Vault, WriteMark};
use tokio::runtime::{Handle, RuntimeFlavor};

use crate::http::transport::Transport;
use crate::{Error, Home, Result, ServerUrl};

/// An unlocked vault and its way to the server. Clones share it; dropping the last one locks it.
#[derive(Clone)]
pub struct Client(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    home: Home,
    /// Never held across the network, so an edit does not wait for a slow server.
    vault: Mutex<Vault>,
    /// Made on first use, and kept for its connections.
    transport: Mutex<Option<Arc<Transport>>>,
    /// Syncs and changes of the header take turns.
    pub(crate) turn: tokio::sync::Mutex<()>,
    /// Whether a sync has asked again for the records that do not open.
    pub(crate) has_sought_good_copies: AtomicBool,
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
    pub standing: Standing,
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
        Self(Arc::new(Shared {
            home,
            vault: Mutex::new(vault),
            transport: Mutex::new(None),
            turn: tokio::sync::Mutex::new(()),
            has_sought_good_copies: AtomicBool::new(false),
        }))
    }

    /// Where the vault lives.
    pub fn home(&self) -> &Home {
        &self.0.home
    }

    /// The items and categories. Other users of this client wait while the guard lives.
    pub fn vault(&self) -> MutexGuard<'_, Vault> {
        // Each vault operation is a transaction, so a panic leaves nothing half done.
        self.0.vault.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The account and the counts.
    pub fn status(&self) -> Result<Status> {
        let mut vault = self.vault();
        let link = vault.enrolment_api().link()?;
        Ok(Status {
            standing: Standing::of(link.as_ref()),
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
        self.kept_transport().take();
    }

    /// Works on the vault from async code.
    pub(crate) fn with_vault<T>(
        &self,
        work: impl FnOnce(&mut Vault) -> superid_vault::Result<T>,
    ) -> Result<T> {
        Ok(blocking(|| work(&mut self.vault()))?)
    }

    /// None while the vault is in use. It waits for nothing, so async code may ask.
    pub(crate) fn write_mark(&self) -> Option<WriteMark> {
        self.0.vault.try_lock().ok()?.write_mark().ok()
    }

    pub(crate) fn link(&self) -> Result<Link> {
        self.with_vault(|vault| vault.enrolment_api().link())?
            .ok_or(Error::NoAccount)
    }

    pub(crate) fn transport(&self, link: &Link) -> Result<Arc<Transport>> {
        let server: ServerUrl = link.server.parse()?;
        let mut kept = self.kept_transport();
        match &*kept {
            Some(transport) if *transport.server() == server => Ok(transport.clone()),
            _ => Ok(kept
                .insert(Arc::new(self.0.home.transport(&server)?))
                .clone()),
        }
    }

    fn kept_transport(&self) -> MutexGuard<'_, Option<Arc<Transport>>> {
        self.0
            .transport
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

/// Runs the KDF or the disk without holding up the runtime's other tasks.
pub(crate) fn blocking<T>(work: impl FnOnce() -> T) -> T {
    match Handle::try_current().map(|runtime| runtime.runtime_flavor()) {
        Ok(RuntimeFlavor::MultiThread) => tokio::task::block_in_place(work),
        _ => work(),
    }
}
