//! An unlocked vault that threads and async tasks share.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use superid_vault::{Vault, WriteMark};
use tokio::runtime::{Handle, RuntimeFlavor};

use crate::Result;

/// Never held across the network, so an edit does not wait for a slow server.
#[derive(Clone)]
pub(crate) struct VaultHandle(Arc<Mutex<Vault>>);

impl VaultHandle {
    pub(crate) fn new(vault: Vault) -> Self {
        Self(Arc::new(Mutex::new(vault)))
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, Vault> {
        // Each vault operation is a transaction, so a panic leaves nothing half done.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Works on the vault from async code.
    pub(crate) fn with<T>(
        &self,
        work: impl FnOnce(&mut Vault) -> superid_vault::Result<T>,
    ) -> Result<T> {
        Ok(blocking(|| work(&mut self.lock()))?)
    }

    /// None while the vault is in use. It waits for nothing, so async code may ask.
    pub(crate) fn write_mark(&self) -> Option<WriteMark> {
        self.0.try_lock().ok()?.write_mark().ok()
    }
}

/// Runs the KDF or the disk without holding up the runtime's other tasks.
pub(crate) fn blocking<T>(work: impl FnOnce() -> T) -> T {
    match Handle::try_current().map(|runtime| runtime.runtime_flavor()) {
        Ok(RuntimeFlavor::MultiThread) => tokio::task::block_in_place(work),
        _ => work(),
    }
}
