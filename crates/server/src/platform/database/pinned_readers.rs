//! SQLite readers that stay out of their pool between uses.
//!
//! The pool pings each connection that comes back, which costs as much as a small query. A local
//! file does not hang up.

use std::sync::Arc;

use sqlx::pool::PoolConnection;
use sqlx::{Any, AnyPool};
use tokio::sync::{Mutex, OwnedMappedMutexGuard, OwnedMutexGuard, OwnedSemaphorePermit, Semaphore};

use super::dialect::SQLITE_READERS;

/// The rest of the pool is left for snapshots.
const PINNED: usize = SQLITE_READERS as usize / 2;

/// Empty until it is first needed.
type Slot = Option<PoolConnection<Any>>;

pub(super) struct PinnedReaders {
    slots: [Arc<Mutex<Slot>>; PINNED],
    turns: Arc<Semaphore>,
}

/// Fields drop in order, so whoever gets the turn next finds a slot free.
pub(super) struct Loan {
    pub(super) connection: OwnedMappedMutexGuard<Slot, PoolConnection<Any>>,
    _turn: OwnedSemaphorePermit,
}

impl PinnedReaders {
    pub(super) fn new() -> Self {
        Self {
            slots: Default::default(),
            turns: Arc::new(Semaphore::new(PINNED)),
        }
    }

    pub(super) async fn lend(&self, pool: &AnyPool) -> sqlx::Result<Loan> {
        let turn = self.turns.clone().acquire_owned().await;
        let _turn = turn.map_err(|_| sqlx::Error::PoolClosed)?;
        // One is free at every moment, but another thread may take it just ahead of this search.
        let free = self
            .slots
            .iter()
            .find_map(|slot| slot.clone().try_lock_owned().ok());
        let mut slot = match free {
            Some(slot) => slot,
            None => self.slots[0].clone().lock_owned().await,
        };
        let connection = match slot.take() {
            Some(connection) => connection,
            None => pool.acquire().await?,
        };
        let connection = OwnedMutexGuard::map(slot, |slot| slot.insert(connection));
        Ok(Loan { connection, _turn })
    }

    /// Gives every connection back to the pool, which cannot close without them.
    pub(super) async fn close(&self) {
        self.turns.close();
        for slot in &self.slots {
            slot.lock().await.take();
        }
    }
}
