//! Work that depends on whether an address has an account.
//!
//! A request only queues it, alike for every address, and any node does it afterwards. So the time
//! that the answer takes tells nothing.

use std::net::IpAddr;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use superid_protocol::account::Language;
use superid_protocol::events::EventKind;
use superid_protocol::{AccountId, Email, LoginSite, SignInId};
use tokio::time::timeout;

use crate::people::accounts;
use crate::people::events::Event;
use crate::platform::app::App;
use crate::platform::database::{Expiring, Topic, Transaction, json_column, sql};
use crate::platform::http::Problem;
use crate::sign_in;
use crate::vaults::reset;

const LIFETIME: Duration = Duration::from_hours(24);
/// How often the queue is looked at unasked, for what a node that died has left.
const PATROL: Duration = Duration::from_secs(30);

/// Stands in for the account of an address that has none.
pub(crate) const NOBODY: AccountId = AccountId::from_bytes([0; 16]);

pub(crate) const EXPIRING: Expiring = Expiring {
    name: "follow_ups",
    key: "id",
};

#[derive(Serialize, Deserialize)]
pub(crate) enum FollowUp {
    ResetCode(Email),
    SpareAddress(Email),
    SignInLink {
        email: Email,
        sign_in: SignInId,
        site: LoginSite,
        language: Language,
    },
    WrongGuess {
        account: AccountId,
        kind: EventKind,
        ip: IpAddr,
    },
}

json_column!(FollowUp);

impl FollowUp {
    pub(crate) async fn queue(&self, app: &App, tx: &mut Transaction) -> sqlx::Result<()> {
        tx.wake(Topic::FollowUps);
        sql("INSERT INTO follow_ups (can_wait, task, expires_at) VALUES ($1, $2, $3)")
            // A flood of guesses must not hold up a mail.
            .bind(&matches!(self, Self::WrongGuess { .. }))
            .bind(self)
            .bind(&(app.now() + LIFETIME))
            .run(tx)
            .await
            .map(drop)
    }

    async fn perform(self, app: &App, tx: &mut Transaction) -> Result<(), Problem> {
        match self {
            Self::ResetCode(email) => reset::mail_code(app, tx, &email).await,
            Self::SpareAddress(email) => accounts::mail_spare_address(app, tx, &email).await,
            Self::SignInLink {
                email,
                sign_in,
                site,
                language,
            } => sign_in::send_link(app, tx, &email, (sign_in, &site), language).await,
            Self::WrongGuess { account, kind, ip } => {
                let exists = sql("SELECT 1 FROM accounts WHERE id = $1 AND state <> 'removed'");
                match exists.bind(&account).optional::<bool>(tx).await? {
                    Some(_) => Event::new(account, kind).at(Some(ip)).record(app, tx).await,
                    None => Ok(()),
                }
            }
        }
    }
}

pub(crate) async fn run(app: App) {
    let queued = app.database.wakeups().subscribe(Topic::FollowUps, None);
    loop {
        if let Err(error) = perform_all(&app).await {
            tracing::warn!(?error, "cannot follow up on requests");
        }
        if timeout(PATROL, queued.next()).await == Ok(None) {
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
                tracing::error!(?error, "a follow-up was given up");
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
    if let Some(follow_up) = taken.optional::<FollowUp>(&mut tx).await? {
        follow_up.perform(app, &mut tx).await?;
    }
    Ok(tx.commit().await?)
}
