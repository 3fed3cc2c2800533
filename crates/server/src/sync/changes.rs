//! Tells a device when to sync, so that it need not poll.

use std::convert::Infallible;

use axum::extract::State;
use axum::response::IntoResponse;
use axum::response::sse::{Event, KeepAlive, Sse};
use futures_util::{StreamExt, stream};
use superid_protocol::limits::CHANGES_KEEP_ALIVE;
use superid_protocol::routes;

use crate::app::App;
use crate::database::{Subscription, Topic};
use crate::sessions::Device;

/// Server-sent events: one `changed` at once, then one whenever there is something to sync.
///
/// The stream ends with the session.
#[utoipa::path(
    get, path = routes::CHANGES, tag = "app", security(("session" = [])),
    responses((status = OK, body = String, content_type = "text/event-stream")),
)]
pub(super) async fn changes(State(app): State<App>, device: Device) -> impl IntoResponse {
    let topic = Topic::Account(device.account.id);
    let subscription = app.database.wakeups().subscribe(topic, Some(device.id));
    let later = stream::unfold(subscription, |subscription: Subscription| async {
        Some((subscription.next().await?, subscription))
    });
    let session_left = device.session_expires_at.since(app.now());
    let events = stream::iter([()])
        .chain(later)
        // An event with no data is not dispatched by a standard reader.
        .map(|()| Ok::<_, Infallible>(Event::default().event("changed").data("{}")))
        .take_until(tokio::time::sleep(session_left));
    let events = Sse::new(events).keep_alive(KeepAlive::new().interval(CHANGES_KEEP_ALIVE));
    // nginx would otherwise hold the events back.
    ([("x-accel-buffering", "no")], events)
}
