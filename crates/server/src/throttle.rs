//! Limits on attempts. They are counted in the database, so they hold across restarts and nodes.
//!
//! An attempt is counted before it is judged, and its counter stays locked until the transaction
//! ends, so guesses made in parallel are judged one after the other.

use std::time::Duration;

use superid_protocol::{Digest, Timestamp};

use crate::app::App;
use crate::database::{Expiring, Transaction, sql};
use crate::http::Problem;

pub(crate) const EXPIRING: Expiring = Expiring {
    name: "attempts",
    key: "counter",
};

/// So many attempts in a window that opens with the first of them.
pub(crate) struct Limit {
    name: &'static str,
    attempts: u64,
    window: Duration,
}

impl Limit {
    pub(crate) const fn new(name: &'static str, attempts: u64, minutes: u64) -> Self {
        Self {
            name,
            attempts,
            window: Duration::from_mins(minutes),
        }
    }

    /// This limit's counter for one account, address or the like.
    pub(crate) fn on(&'static self, subject: impl std::fmt::Display) -> Counter {
        Counter {
            limit: self,
            key: Digest::of(format!("{}: {subject}", self.name).as_bytes()),
        }
    }
}

pub(crate) struct Counter {
    limit: &'static Limit,
    key: Digest,
}

/// Counts one attempt on each counter, or refuses it. Dropping the transaction uncounts it.
pub(crate) async fn count(
    tx: &mut Transaction,
    counters: &[Counter],
    now: Timestamp,
) -> Result<(), Problem> {
    for Counter { limit, key } in counters {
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
            return Err(Problem::TooManyAttempts {
                of: limit.name,
                seconds: expires_at.since(now).as_millis().div_ceil(1000),
            });
        }
    }
    Ok(())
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
