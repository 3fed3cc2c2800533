//! Limits on guesses at a master password, which bound a guesser and leave its owner a way in.

use std::fmt::Display;

use superid_protocol::Email;

use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::{Problem, Source};
use crate::platform::jobs::Job;
use crate::platform::throttle::{self, Counter, Limit};

static BY_SOURCE: Limit = Limit::new("wrong passwords from this network", 100, 15);
static BY_PAIR: Limit = Limit::new("wrong passwords for this account from this network", 10, 15);
static BY_ACCOUNT: Limit = Limit::new("wrong passwords for this account", 30, 15);

/// A source's first tries at an address are its own, whatever the others have spent.
const OWN_TRIES: u64 = 3;
static SOURCES: Limit = Limit::new(
    "networks with wrong passwords for this address (its owner can sign in with the spare \
     address that is mailed to it)",
    30,
    15,
);
static FURTHER_TRIES: Limit = Limit::new(
    "wrong passwords for this address (its owner can sign in with the spare address that is \
     mailed to it)",
    30,
    15,
);
static SPARE_ADDRESS_OFFERS: Limit = Limit::new("refused sign-ins", 1, 1);

/// What a guess by one of the account's own devices counts against. No stranger knows `target`.
pub(crate) fn password_guesses(source: &Source, target: impl Display) -> [Counter; 3] {
    [
        BY_SOURCE.on(source),
        BY_PAIR.on(format!("{target} {source}")),
        BY_ACCOUNT.on(target),
    ]
}

/// Counts a guess at an address, which anyone can make, and gives what it was counted against.
pub(crate) async fn count_at_address(
    app: &App,
    source: &Source,
    email: &Email,
) -> Result<(Transaction, Vec<Counter>), Problem> {
    let mut tx = app.database.write().await?;
    let by_source = BY_SOURCE.on(source);
    throttle::count_one(&mut tx, &by_source, app.now()).await?;

    let by_pair = BY_PAIR.on(format!("{email} {source}"));
    let counted = async {
        let shared = match throttle::count_one(&mut tx, &by_pair, app.now()).await? {
            1 => Some(SOURCES.on(email)),
            2..=OWN_TRIES => None,
            _ => Some(FURTHER_TRIES.on(email)),
        };
        throttle::count(&mut tx, shared.as_slice(), app.now()).await?;
        Ok::<_, Problem>(shared)
    };
    match counted.await {
        Ok(shared) => Ok((tx, [by_source, by_pair].into_iter().chain(shared).collect())),
        Err(refusal @ Problem::TooManyAttempts { .. }) => {
            drop(tx);
            offer_spare_address(app, email).await?;
            Err(refusal)
        }
        Err(failure) => Err(failure),
    }
}

async fn offer_spare_address(app: &App, email: &Email) -> Result<(), Problem> {
    let mut tx = app.database.write().await?;
    match throttle::count(&mut tx, &[SPARE_ADDRESS_OFFERS.on(email)], app.now()).await {
        Err(Problem::TooManyAttempts { .. }) => return Ok(()),
        counted => counted?,
    }
    let job = Job::SpareAddress(email.clone());
    job.queue(app, &mut tx).await?;
    Ok(tx.commit().await?)
}
