//! This device's place in an account: the server, the account, the device key and the session.
//!
//! A device has one enrolment, through which each of its [replicas](crate::replica) reaches the
//! server. A device with no account has a key, and nothing else.

pub(crate) mod attempt;
mod recovery;
mod session;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use superid_vault::{DeviceKey, Link};

use crate::handle::VaultHandle;
use crate::http::transport::Transport;
use crate::{Error, Home, Result, ServerUrl};

pub(crate) struct Enrolment {
    home: Home,
    /// The private vault, in whose file the enrolment is sealed. It is read afresh each time,
    /// because another process may have changed it.
    store: VaultHandle,
    /// Made on first use, and kept for its connections.
    transport: Mutex<Option<Arc<Transport>>>,
}

impl Enrolment {
    pub(crate) fn new(home: Home, store: VaultHandle) -> Self {
        Self {
            home,
            store,
            transport: Mutex::new(None),
        }
    }

    pub(crate) fn home(&self) -> &Home {
        &self.home
    }

    pub(crate) fn device_key(&self) -> Result<DeviceKey> {
        self.store.with(|vault| vault.enrolment_api().device_key())
    }

    pub(crate) fn has_account(&self) -> Result<bool> {
        Ok(self.link_if_any()?.is_some())
    }

    pub(crate) fn link(&self) -> Result<Link> {
        self.link_if_any()?.ok_or(Error::NoAccount)
    }

    pub(crate) fn link_if_any(&self) -> Result<Option<Link>> {
        self.store.with(|vault| vault.enrolment_api().link())
    }

    pub(crate) fn update_link(&self, change: impl FnOnce(&mut Link)) -> Result<()> {
        self.store
            .with(|vault| vault.enrolment_api().update_link(change))
    }

    /// The account is gone. The private vault goes on as a local one.
    pub(crate) fn unlink(&self) -> Result<()> {
        self.store.with(|vault| vault.enrolment_api().unlink())
    }

    pub(crate) fn transport(&self, link: &Link) -> Result<Arc<Transport>> {
        let server: ServerUrl = link.server.parse()?;
        let mut kept = self.kept_transport();
        match &*kept {
            Some(transport) if *transport.server() == server => Ok(transport.clone()),
            _ => Ok(kept.insert(Arc::new(self.home.transport(&server)?)).clone()),
        }
    }

    pub(crate) fn reconnect(&self) {
        self.kept_transport().take();
    }

    fn kept_transport(&self) -> MutexGuard<'_, Option<Arc<Transport>>> {
        self.transport
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}
