//! Jobs: work that depends on whether an address has an account.
//!
//! A request only queues it, alike for every address, and any node does it afterwards. So the time
//! that the answer takes tells nothing.

use std::net::IpAddr;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use superid_protocol::account::Language;
use superid_protocol::events::EventKind;
use superid_protocol::{AccountId, Email, LoginSite, SignInId};

use crate::platform::app::App;
use crate::platform::database::{Expiring, Topic, Transaction, json_column, sql};

const LIFETIME: Duration = Duration::from_hours(24);

/// Stands in for the account of an address that has none.
pub(crate) const NOBODY: AccountId = AccountId::from_bytes([0; 16]);

pub(super) const EXPIRING: Expiring = Expiring {
    name: "follow_ups",
    key: "id",
};

/// Stored as JSON, so its variants keep their names. `server/jobs.rs` runs each.
#[derive(Serialize, Deserialize)]
pub(crate) enum Job {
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

json_column!(Job);

impl Job {
    pub(crate) async fn queue(&self, app: &App, tx: &mut Transaction) -> sqlx::Result<()> {
        tx.wake(Topic::Jobs);
        sql("INSERT INTO follow_ups (can_wait, task, expires_at) VALUES ($1, $2, $3)")
            // A flood of guesses must not hold up a mail.
            .bind(&matches!(self, Self::WrongGuess { .. }))
            .bind(self)
            .bind(&(app.now() + LIFETIME))
            .run(tx)
            .await
            .map(drop)
    }
}
