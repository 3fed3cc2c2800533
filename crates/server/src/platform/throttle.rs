//! Limits on attempts. They are counted in the database, so they hold across restarts and nodes.
//!
//! An attempt is counted before it is judged, and its counter stays locked until the transaction
//! ends, so guesses made in parallel are judged one after the other.

use std::time::Duration;

use superid_protocol::{Digest, Timestamp};

use crate::platform::app::App;
use crate::platform::database::{Connection, Expiring, Transaction, sql};
use crate::platform::http::Problem;

pub(super) const EXPIRING: Expiring = Expiring {
    name: "attempts",
    key: "counter",
};

/// So many attempts in a window that opens with the first of them.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    name: &'static str,
    attempts: u64,
    window: Duration,
}

impl Limit {
    pub(crate) const fn new(name: &'static str, attempts: u64, minutes: u64) -> Self {
        Self::during(name, attempts, Duration::from_mins(minutes))
    }

    pub(crate) const fn during(name: &'static str, attempts: u64, window: Duration) -> Self {
        Self {
            name,
            attempts,
            window,
        }
    }

    fn refusal(self, until: Timestamp, now: Timestamp) -> Problem {
        Problem::TooManyAttempts {
            of: self.name,
            seconds: until.since(now).as_millis().div_ceil(1000),
        }
    }

    /// This limit's counter for one account, address or the like.
    pub(crate) fn on(self, subject: impl std::fmt::Display) -> Counter {
        Counter {
            limit: self,
            key: Digest::of(format!("{}: {subject}", self.name).as_bytes()),
        }
    }
}

pub(crate) struct Counter {
    limit: Limit,
    key: Digest,
}

/// Counts one attempt on each counter, or refuses it. Dropping the transaction uncounts it.
pub(crate) async fn count(
    tx: &mut Transaction,
    counters: &[Counter],
    now: Timestamp,
) -> Result<(), Problem> {
    for counter in counters {
        count_one(tx, counter, now).await?;
    }
    Ok(())
}

/// The same for one counter. Gives its attempts so far, with this one.
pub(crate) async fn count_one(
    tx: &mut Transaction,
    Counter { limit, key }: &Counter,
    now: Timestamp,
) -> Result<u64, Problem> {
    let (made, expires_at): (u64, Timestamp) = sql(
        "INSERT INTO attempts (counter, made, expires_at) VALUES ($1, 1, $2)
         ON CONFLICT (counter) DO UPDATE SET
           made = CASE WHEN attempts.expires_at > $3 THEN attempts.made + 1 ELSE 1 END,
           expires_at = CASE WHEN attempts.expires_at > $3 THEN attempts.expires_at ELSE $2 END
         RETURNING made, expires_at",
    )
    .bind(key)
    .bind(&(now + limit.window))
    .bind(&now)
    .one(tx)
    .await?;
    if made > limit.attempts {
        return Err(limit.refusal(expires_at, now));
    }
    Ok(made)
}

/// Refuses until the counter's window has closed, and counts nothing.
pub(super) async fn refuse_while_open(
    db: &mut impl Connection,
    counter: &Counter,
    now: Timestamp,
) -> Result<(), Problem> {
    let until = sql("SELECT expires_at FROM attempts WHERE counter = $1 AND expires_at > $2");
    match until.bind(&counter.key).bind(&now).optional(db).await? {
        Some(until) => Err(counter.limit.refusal(until, now)),
        None => Ok(()),
    }
}

/// Counts an attempt for good, however the request goes on.
pub(crate) async fn charge(app: &App, counter: Counter) -> Result<(), Problem> {
    let mut tx = app.database.write().await?;
    count(&mut tx, &[counter], app.now()).await?;
    Ok(tx.commit().await?)
}

/// Takes back the attempt just counted, which turned out to be honest. Earlier failures stand.
pub(crate) async fn forgive(tx: &mut Transaction, counters: &[Counter]) -> sqlx::Result<()> {
    for counter in counters {
        sql("UPDATE attempts SET made = made - 1 WHERE counter = $1")
            .bind(&counter.key)
            .run(tx)
            .await?;
    }
    Ok(())
}

pub(crate) async fn reset(tx: &mut Transaction, counters: &[Counter]) -> sqlx::Result<()> {
    for counter in counters {
        sql("DELETE FROM attempts WHERE counter = $1")
            .bind(&counter.key)
            .run(tx)
            .await?;
    }
    Ok(())
}
