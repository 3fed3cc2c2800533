//! Tells a device when to sync, so that it need not poll.

use std::convert::Infallible;

use axum::extract::State;
use axum::response::IntoResponse;
use axum::response::sse::{Event, KeepAlive, Sse};
use futures_util::{StreamExt, stream};
use superid_protocol::limits::CHANGES_KEEP_ALIVE;
use superid_protocol::{Digest, routes};
use tokio::time::timeout;

use crate::people::sessions::Device;
use crate::platform::app::App;
use crate::platform::database::Subscription;
use crate::vaults::caller::VaultAccess;

/// Server-sent events: one `changed` at once, then one whenever there is something to sync.
///
/// The stream ends with the session, and when the device is removed or the password changes.
#[utoipa::path(
    get, path = routes::CHANGES, tag = "app", security(("session" = [])),
    responses((status = OK, body = String, content_type = "text/event-stream")),
)]
pub(super) async fn changes(
    State(app): State<App>,
    VaultAccess { id, device }: VaultAccess,
) -> impl IntoResponse {
    let topic = id.topic();
    let subscription = app.database.wakeups().subscribe(topic, Some(device.id));
    let (session, session_left) = (device.session, device.session_expires_at.since(app.now()));
    let later = stream::unfold((app, subscription), move |(app, subscription)| async move {
        next_change(&app, &subscription, session).await?;
        Some(((), (app, subscription)))
    });
    let events = stream::iter([()])
        .chain(later)
        // An event with no data is not dispatched by a standard reader.
        .map(|()| Ok::<_, Infallible>(Event::default().event("changed").data("{}")))
        .take_until(tokio::time::sleep(session_left));
    let events = Sse::new(events).keep_alive(KeepAlive::new().interval(CHANGES_KEEP_ALIVE));
    // nginx would otherwise hold the events back.
    ([("x-accel-buffering", "no")], events)
}

/// None once the session is over. A restore wakes nobody, so it also looks now and then.
async fn next_change(app: &App, subscription: &Subscription, session: Digest) -> Option<()> {
    loop {
        let woken = timeout(CHANGES_KEEP_ALIVE, subscription.next()).await;
        if woken == Ok(None) {
            return None;
        }
        Device::in_session(app, session).await.ok()?;
        if woken.is_ok() {
            return Some(());
        }
    }
}
