//! Turns requests away before they have done anything, so that sending one again is always safe.
//!
//! The measures are the database's backlog and the memory in large bodies. A request that only waits,
//! for a user or for a slow link, costs the others nothing.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use axum::extract::{Request, State};
use superid_protocol::limits::BODY_BYTES;
use tokio::sync::Semaphore;

use super::HEALTH;
use super::problem::Problem;
use crate::platform::app::App;

/// Marks a request whose connection is past the limit.
#[derive(Clone)]
pub(super) struct Surplus;

pub(crate) async fn admit(State(app): State<App>, request: Request) -> Result<Request, Problem> {
    let is_surplus = request.extensions().get::<Surplus>().is_some();
    let is_busy = is_surplus || app.database.backlog() >= app.max_backlog;
    // A busy node that failed its health check would be restarted, and its load given to the rest.
    if is_busy && request.uri().path() != HEALTH {
        return Err(Problem::Overloaded);
    }
    Ok(request)
}

/// One body's share of the room for large ones, given back when this is dropped.
pub(super) struct Upload {
    room: Arc<Semaphore>,
    received: AtomicUsize,
}

impl Upload {
    pub(super) fn new(app: &App) -> Self {
        Self {
            room: app.upload_room.clone(),
            received: AtomicUsize::new(0),
        }
    }

    /// Counts what has arrived, not what is announced, so that room cannot be taken by promises.
    pub(super) fn grow(&self, bytes: usize) -> Result<(), Problem> {
        let before = self.received.load(Ordering::Relaxed);
        let more = charge(before + bytes) - charge(before);
        let taken = self
            .room
            .try_acquire_many(more.try_into().unwrap_or(u32::MAX));
        taken.map_err(|_| Problem::Overloaded)?.forget();
        self.received.store(before + bytes, Ordering::Relaxed);
        Ok(())
    }
}

impl Drop for Upload {
    fn drop(&mut self) {
        self.room.add_permits(charge(*self.received.get_mut()));
    }
}

/// A small body is free, so that uploads cannot keep a login out.
fn charge(received: usize) -> usize {
    received.saturating_sub(BODY_BYTES)
}
