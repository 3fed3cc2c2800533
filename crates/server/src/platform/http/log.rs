//! Gives each request an id, a line in the log and a place in the metrics.

use std::time::Instant;

use axum::extract::{MatchedPath, Request, State};
use axum::http::HeaderValue;
use axum::middleware::Next;
use axum::response::Response;
use superid_protocol::{AccountId, Random, SystemRandom};
use tracing::{Instrument, Span, field};

use super::HEALTH;
use crate::platform::app::App;

/// Operators filter and parse the log by this, so it does not follow the module's path.
const TARGET: &str = "superid_server::http::log";

/// Names the route's pattern, never the path, which may hold a token.
pub(crate) async fn observe(
    State(app): State<App>,
    route: Option<MatchedPath>,
    request: Request,
    next: Next,
) -> Response {
    let route = route.as_ref().map_or("none", MatchedPath::as_str);
    let random: &dyn Random = &SystemRandom;
    let id = format!("{:016x}", u64::from_le_bytes(random.bytes()));
    // At the highest level, so that no filter lets an error through without its request.
    let span = tracing::error_span!(
        target: TARGET,
        "request",
        request_id = id,
        method = request.method().as_str(),
        route,
        account = field::Empty,
    );
    let started = Instant::now();
    let mut response = next.run(request).instrument(span.clone()).await;
    let took = started.elapsed();

    app.metrics.answered(route, response.status(), took);
    let (status, ms) = (response.status().as_u16(), took.as_micros() as f64 / 1000.0);
    span.in_scope(|| match route {
        HEALTH => tracing::debug!(target: TARGET, status, ms, "answered"),
        _ => tracing::info!(target: TARGET, status, ms, "answered"),
    });
    if let Ok(id) = HeaderValue::try_from(id) {
        response.headers_mut().insert("x-request-id", id);
    }
    response
}

/// The request has proved to be this account's, and its lines in the log now say so.
pub(crate) fn log_account(account: AccountId) {
    Span::current().record("account", field::display(account));
}
