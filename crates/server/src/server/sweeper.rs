//! Keeps the node's keys current, and deletes expired rows. No rule depends on that: every query
//! checks expiry for itself.

use std::time::Duration;

use tokio::time::timeout;

use crate::gateways::oidc;
use crate::people::{self, events};
use crate::platform::app::App;
use crate::platform::database::{Expiring, Topic};
use crate::platform::{self, signing_keys};
use crate::server::secret::setup;
use crate::sign_in;
use crate::vaults::retired::discarding;

const INTERVAL: Duration = Duration::from_secs(60);

const TABLES: [&[Expiring]; 4] = [
    platform::EXPIRING,
    people::EXPIRING,
    sign_in::EXPIRING,
    oidc::EXPIRING,
];

pub(super) async fn run(app: App) {
    let rotated = app.database.wakeups().subscribe(Topic::Secret, None);
    loop {
        if let Err(error) = setup::keep_current(&app).await {
            tracing::warn!(?error, "cannot follow the server's secret");
        }
        // A node whose clock is a little behind must still find a challenge spent.
        let expired_by = app.now() - INTERVAL;
        for table in TABLES.into_iter().flatten() {
            if let Err(error) = app.database.sweep(table, expired_by).await {
                tracing::warn!(%error, table = table.name, "cannot sweep");
            }
        }
        if let Err(error) = events::sweep(&app.database, app.now()).await {
            tracing::warn!(%error, table = "events", "cannot sweep");
        }
        if let Err(error) = discarding::sweep(&app.database, app.now()).await {
            tracing::warn!(%error, table = "retired_vaults", "cannot sweep");
        }
        signing_keys::keep_keys_current(&app).await;
        if timeout(INTERVAL, rotated.next()).await == Ok(None) {
            return;
        }
    }
}
