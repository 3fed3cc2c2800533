//! This device's copy of one vault, and keeping it equal to the server's.
//!
//! The code here is given a replica and an [`Enrolment`], and never a `Client`: it cannot tell
//! which of a device's vaults it works on.

pub(crate) mod background;
mod blobs;
mod expiry;
mod header;
pub(crate) mod sync;

use std::sync::atomic::AtomicBool;

use superid_protocol::{Sources, routes};
use superid_vault::Vault;
use tokio::sync::{Mutex, MutexGuard};

use crate::Result;
use crate::enrolment::Enrolment;
use crate::handle::VaultHandle;

pub(crate) struct Replica {
    /// The file, with the keys that open it and its cursor in the server's log.
    pub(crate) vault: VaultHandle,
    pub(crate) sources: Sources,
    routes: VaultRoutes,
    turn: Mutex<()>,
    /// Whether a sync has asked again for the records that do not open.
    has_sought_good_copies: AtomicBool,
}

/// Where the server keeps a vault.
pub(crate) struct VaultRoutes {
    header: &'static str,
    sync: &'static str,
    changes: &'static str,
    blobs: &'static str,
}

/// A replica, and the enrolment through which it reaches the server.
#[derive(Clone, Copy)]
pub(crate) struct Replication<'a> {
    pub(crate) replica: &'a Replica,
    pub(crate) enrolment: &'a Enrolment,
}

impl Replica {
    pub(crate) fn new(vault: VaultHandle, routes: VaultRoutes, sources: Sources) -> Self {
        Self {
            vault,
            sources,
            routes,
            turn: Mutex::new(()),
            has_sought_good_copies: AtomicBool::new(false),
        }
    }

    /// Syncs and changes of the header take turns. The turn lasts as long as the guard.
    pub(crate) async fn take_turn(&self) -> MutexGuard<'_, ()> {
        self.turn.lock().await
    }
}

impl Replication<'_> {
    fn with_vault<T>(
        &self,
        work: impl FnOnce(&mut Vault) -> superid_vault::Result<T>,
    ) -> Result<T> {
        self.replica.vault.with(work)
    }
}

impl VaultRoutes {
    /// The private vault of the account that the session belongs to.
    pub(crate) const PRIVATE: Self = Self {
        header: routes::HEADER,
        sync: routes::SYNC,
        changes: routes::CHANGES,
        blobs: routes::BLOBS,
    };
}
