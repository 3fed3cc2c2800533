//! Runs the queued jobs, each in the layer that it belongs to.

use std::time::Duration;

use tokio::time::timeout;

use crate::people::accounts;
use crate::people::events::Event;
use crate::platform::app::App;
use crate::platform::database::{Topic, Transaction, sql};
use crate::platform::http::Problem;
use crate::platform::jobs::Job;
use crate::sign_in;
use crate::vaults::reset;

/// How often the queue is looked at unasked, for what a node that died has left.
const POLL_INTERVAL: Duration = Duration::from_secs(30);

pub(super) async fn run(app: App) {
    let queued = app.database.wakeups().subscribe(Topic::Jobs, None);
    loop {
        if let Err(error) = perform_all(&app).await {
            tracing::warn!(?error, "cannot run the queued jobs");
        }
        if timeout(POLL_INTERVAL, queued.next()).await == Ok(None) {
            return;
        }
    }
}

async fn perform_all(app: &App) -> Result<(), Problem> {
    loop {
        let next = sql("SELECT id FROM follow_ups ORDER BY can_wait, id LIMIT 1");
        let Some(id) = next.optional(&mut app.database.read().await?).await? else {
            return Ok(());
        };
        match perform(app, id).await {
            Ok(()) => {}
            Err(passing @ (Problem::Unavailable(_) | Problem::DiskFull)) => return Err(passing),
            // It would fail again, and hold up all that comes after it.
            Err(error) => {
                tracing::error!(?error, "a job was given up");
                let mut tx = app.database.write().await?;
                let delete = sql("DELETE FROM follow_ups WHERE id = $1");
                delete.bind(&id).run(&mut tx).await?;
                tx.commit().await?;
            }
        }
    }
}

/// The row goes in the transaction that does its work, so that is done once.
async fn perform(app: &App, id: u64) -> Result<(), Problem> {
    let mut tx = app.database.write().await?;
    let taken = sql("DELETE FROM follow_ups WHERE id = $1 RETURNING task").bind(&id);
    if let Some(job) = taken.optional::<Job>(&mut tx).await? {
        dispatch(app, &mut tx, job).await?;
    }
    Ok(tx.commit().await?)
}

async fn dispatch(app: &App, tx: &mut Transaction, job: Job) -> Result<(), Problem> {
    match job {
        Job::ResetCode(email) => reset::mail_code(app, tx, &email).await,
        Job::SpareAddress(email) => accounts::mail_spare_address(app, tx, &email).await,
        Job::SignInLink {
            email,
            sign_in,
            site,
            language,
        } => sign_in::send_link(app, tx, &email, (sign_in, &site), language).await,
        Job::WrongGuess { account, kind, ip } => {
            let exists = sql("SELECT 1 FROM accounts WHERE id = $1 AND state <> 'removed'");
            match exists.bind(&account).optional::<bool>(tx).await? {
                Some(_) => Event::new(account, kind).at(Some(ip)).record(app, tx).await,
                None => Ok(()),
            }
        }
    }
}
