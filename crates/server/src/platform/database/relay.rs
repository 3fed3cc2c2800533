//! Carries wake-ups between nodes, with PostgreSQL's `LISTEN` and `NOTIFY`.

use std::time::Duration;

use sqlx::Executor;
use sqlx::postgres::{PgListener, PgNotification};
use tokio::time::timeout;
use url::Url;

use super::Transaction;
use super::query::sql;
use super::wakeups::{Wakeup, Wakeups};

const CHANNEL: &str = "superid_wakeups";
const RECONNECT_PAUSE: Duration = Duration::from_secs(1);
const QUIET: Duration = Duration::from_secs(15);

/// PostgreSQL delivers it when the transaction commits, to the sending node too.
pub(super) async fn send(tx: &mut Transaction, wakeup: &Wakeup) -> sqlx::Result<()> {
    let payload = serde_json::to_string(wakeup).map_err(|e| sqlx::Error::Encode(e.into()))?;
    sql("SELECT 1 FROM pg_notify($1, $2)")
        .bind(&CHANNEL.to_owned())
        .bind(&payload)
        .run(tx)
        .await
        .map(drop)
}

pub(crate) struct Relay {
    url: Url,
    listener: PgListener,
    wakeups: Wakeups,
}

impl Relay {
    pub(super) async fn connect(url: Url, wakeups: Wakeups) -> sqlx::Result<Self> {
        Ok(Self {
            listener: listen(&url).await?,
            url,
            wakeups,
        })
    }

    pub(crate) async fn run(mut self) {
        loop {
            while let Some(notification) = self.next().await {
                // A newer node may know topics that nobody here waits on.
                if let Ok(wakeup) = serde_json::from_str(notification.payload()) {
                    self.wakeups.deliver(&wakeup);
                }
            }
            self.listener = loop {
                match listen(&self.url).await {
                    Ok(listener) => break listener,
                    Err(error) => tracing::warn!(%error, "cannot listen for wake-ups"),
                }
                tokio::time::sleep(RECONNECT_PAUSE).await;
            };
            // What was sent in the gap is lost, so everyone looks again.
            self.wakeups.deliver_to_all();
        }
    }

    /// None once the connection is lost. A host that vanishes closes nothing, so silence is checked.
    async fn next(&mut self) -> Option<PgNotification> {
        loop {
            if let Ok(received) = timeout(QUIET, self.listener.try_recv()).await {
                return received.ok()?;
            }
            timeout(QUIET, self.listener.execute("SELECT 1"))
                .await
                .ok()?
                .ok()?;
        }
    }
}

async fn listen(url: &Url) -> sqlx::Result<PgListener> {
    let mut listener = PgListener::connect(url.as_str()).await?;
    listener.eager_reconnect(false);
    listener.listen(CHANNEL).await?;
    Ok(listener)
}
