//! Keeps the node's keys current, and deletes expired rows. No rule depends on that: every query
//! checks expiry for itself.

use std::time::Duration;

use tokio::time::timeout;

use crate::app::App;
use crate::database::{Expiring, Topic};
use crate::{
    accounts, codes, events, factors, follow_ups, logins, mail, oidc, resets, secret, sessions,
    throttle,
};

const INTERVAL: Duration = Duration::from_secs(60);

const TABLES: [Expiring; 9] = [
    accounts::EXPIRING,
    follow_ups::EXPIRING,
    factors::EXPIRING,
    codes::EXPIRING,
    logins::EXPIRING,
    mail::EXPIRING,
    sessions::EXPIRING,
    sessions::EXPIRING_CHALLENGES,
    throttle::EXPIRING,
];

pub(crate) async fn run(app: App) {
    let rotated = app.database.wakeups().subscribe(Topic::Secret, None);
    loop {
        if let Err(error) = secret::keep_current(&app).await {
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
        if let Err(error) = resets::sweep(&app.database, app.now()).await {
            tracing::warn!(%error, table = "retired_vaults", "cannot sweep");
        }
        oidc::keep_keys_current(&app).await;
        if timeout(INTERVAL, rotated.next()).await == Ok(None) {
            return;
        }
    }
}
