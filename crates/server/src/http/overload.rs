//! Turns requests away before they have done anything, so that sending one again is always safe.
//!
//! The measure is the database's backlog: a request that waits for a user, or for its own body,
//! costs the others nothing.

use axum::extract::{Request, State};

use super::{HEALTH, Problem};
use crate::app::App;

/// Marks a request whose connection is past the limit.
#[derive(Clone)]
pub(super) struct Surplus;

pub(super) async fn admit(State(app): State<App>, request: Request) -> Result<Request, Problem> {
    let is_surplus = request.extensions().get::<Surplus>().is_some();
    let is_busy = is_surplus || app.database.backlog() >= app.max_backlog;
    // A busy node that failed its health check would be restarted, and its load given to the rest.
    if is_busy && request.uri().path() != HEALTH {
        return Err(Problem::Overloaded);
    }
    Ok(request)
}
