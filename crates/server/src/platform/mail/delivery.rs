//! Sends what is queued, oldest first, and retries with growing pauses.

use std::time::Duration;

use tokio::time::timeout;

use super::queue::{self, Claimed, LEASE};
use super::transport::Undelivered;
use crate::platform::app::App;
use crate::platform::database::Topic;

/// How often the queue is looked at unasked, for the mails of a node that died.
const POLL_INTERVAL: Duration = Duration::from_secs(30);
/// Short beside a code's lifetime, so that a code still works when the mail server is back.
const LONGEST_PAUSE: Duration = Duration::from_secs(120);

pub(crate) async fn deliver(app: App) {
    let queued = app.database.wakeups().subscribe(Topic::Mail, None);
    loop {
        let idle = send_all_due(&app).await.unwrap_or_else(|error| {
            tracing::warn!(%error, "cannot read the mail queue");
            POLL_INTERVAL
        });
        if timeout(idle, queued.next()).await == Ok(None) {
            return;
        }
    }
}

/// Answers how long there is nothing more to do.
async fn send_all_due(app: &App) -> sqlx::Result<Duration> {
    while let Some(due_at) = queue::next_due(app).await? {
        let idle = due_at.since(app.now());
        if !idle.is_zero() {
            return Ok(idle.min(POLL_INTERVAL));
        }
        if let Some(mail) = queue::claim(app).await? {
            send(app, &mail).await?;
        }
    }
    Ok(POLL_INTERVAL)
}

async fn send(app: &App, mail: &Claimed) -> sqlx::Result<()> {
    match hand_over(app, mail).await {
        Ok(()) => tracing::info!(mail = mail.id, "mail sent"),
        Err(Undelivered::ForGood(reason)) => {
            tracing::error!(mail = mail.id, reason, "mail given up");
        }
        Err(Undelivered::ForNow(reason)) => {
            let pause = Duration::from_secs(2u64.saturating_pow(mail.tries.saturating_sub(1)));
            let pause = pause.min(LONGEST_PAUSE);
            tracing::warn!(mail = mail.id, reason, ?pause, "mail not sent; will retry");
            return queue::postpone(app, mail, pause).await;
        }
    }
    queue::remove(app, mail).await
}

async fn hand_over(app: &App, mail: &Claimed) -> Result<(), Undelivered> {
    let damaged = || Undelivered::ForGood("its row is damaged".to_owned());
    let message = mail.message.as_deref().ok_or_else(damaged)?;
    let (from, transport) = (&app.mailer.from.email, &app.mailer.transport);
    let sending = transport.send(from, &mail.recipient, message, app.now());
    // Stop well inside the lease, before another node may send the same mail.
    timeout(LEASE / 2, sending)
        .await
        .map_err(|_| Undelivered::ForNow("the mail server did not answer".to_owned()))?
}
