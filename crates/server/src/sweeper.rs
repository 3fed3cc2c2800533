//! Deletes expired rows. No rule depends on it: every query checks expiry for itself.

use std::time::Duration;

use crate::app::App;
use crate::database::Expiring;
use crate::{codes, events, factors, logins, mail, oidc, sessions, throttle};

const INTERVAL: Duration = Duration::from_secs(60);

const TABLES: [Expiring; 7] = [
    factors::EXPIRING,
    codes::EXPIRING,
    logins::EXPIRING,
    mail::EXPIRING,
    sessions::EXPIRING,
    sessions::EXPIRING_CHALLENGES,
    throttle::EXPIRING,
];

pub(crate) async fn run(app: App) {
    loop {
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
        oidc::keep_keys_current(&app).await;
        tokio::time::sleep(INTERVAL).await;
    }
}
