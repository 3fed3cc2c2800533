//! Counts the tasks that use or wait for the database.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Clone, Default)]
pub(super) struct Backlog(Arc<AtomicUsize>);

/// Counts as one until it is dropped.
pub(super) struct Ticket(Arc<AtomicUsize>);

impl Backlog {
    pub(super) fn join(&self) -> Ticket {
        self.0.fetch_add(1, Ordering::Relaxed);
        Ticket(self.0.clone())
    }

    pub(super) fn len(&self) -> usize {
        self.0.load(Ordering::Relaxed)
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::Relaxed);
    }
}
