//! Keeps the node's keys current, and deletes expired rows. No rule depends on that: every query
//! checks expiry for itself.

use std::time::Duration;

use tokio::time::timeout;

use crate::gateways::oidc;
use crate::people::sessions::{self, challenge};
use crate::people::{accounts, codes, events, factors};
use crate::platform::app::App;
use crate::platform::database::{Expiring, Topic};
use crate::platform::{jobs, mail, signing_keys, throttle};
use crate::server::secret::setup;
use crate::sign_in::qr_login;
use crate::vaults::retired::discarding;

const INTERVAL: Duration = Duration::from_secs(60);

const TABLES: [Expiring; 9] = [
    accounts::EXPIRING,
    jobs::EXPIRING,
    factors::EXPIRING,
    codes::EXPIRING,
    qr_login::EXPIRING,
    mail::EXPIRING,
    sessions::EXPIRING,
    challenge::EXPIRING,
    throttle::EXPIRING,
];

pub(crate) async fn run(app: App) {
    let rotated = app.database.wakeups().subscribe(Topic::Secret, None);
    loop {
        if let Err(error) = setup::keep_current(&app).await {
            tracing::warn!(?error, "cannot follow the server's secret");
        }
        // A node whose clock is a little behind must still find a challenge spent.
        let expired_by = app.now() - INTERVAL;
        for table in TABLES.iter().chain(oidc::EXPIRING) {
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
