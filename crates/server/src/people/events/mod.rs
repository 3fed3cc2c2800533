//! Security events: what has happened to an account. One call stores an event, mails it if it is
//! serious, and enters it in the audit trail if it is a change.

mod mailing;

use std::net::IpAddr;
use std::time::Duration;

use superid_protocol::events::EventKind;
use superid_protocol::{AccountId, Sources, Timestamp};

pub(crate) use self::mailing::announce;
#[cfg(test)]
pub(crate) use self::mailing::is_mailed;
use crate::people::audit::{Author, Change};
use crate::platform::app::App;
use crate::platform::database::{Database, Transaction, sql};
use crate::platform::http::{Problem, Source};
use crate::platform::sortable_id;
use crate::platform::variant_name::variant_name;

const KEPT: Duration = Duration::from_hours(366 * 24);

#[must_use]
pub(crate) struct Event {
    account: AccountId,
    kind: EventKind,
    ip: Option<IpAddr>,
    detail: Option<String>,
    change: Option<Change>,
    /// The account itself, unless this says otherwise.
    author: Option<Author>,
}

impl Event {
    pub(crate) fn new(account: AccountId, kind: EventKind) -> Self {
        Self {
            account,
            kind,
            ip: None,
            detail: None,
            change: None,
            author: None,
        }
    }

    pub(crate) fn from(self, Source(ip): Source) -> Self {
        self.at(Some(ip))
    }

    pub(crate) fn at(self, ip: Option<IpAddr>) -> Self {
        Self { ip, ..self }
    }

    pub(crate) fn about(self, detail: impl ToString) -> Self {
        Self {
            detail: Some(detail.to_string()),
            ..self
        }
    }

    pub(crate) fn changing(self, change: Change) -> Self {
        Self {
            change: Some(change),
            ..self
        }
    }

    pub(crate) fn by(self, author: &Author) -> Self {
        Self {
            author: Some(author.clone()),
            ..self
        }
    }

    pub(crate) async fn record(self, app: &App, tx: &mut Transaction) -> Result<(), Problem> {
        announce(app, tx, self.account, self.kind, self.detail.as_deref()).await?;
        Ok(self.store(&app.sources, tx).await?)
    }

    /// The same with no mail.
    pub(crate) async fn store(self, sources: &Sources, tx: &mut Transaction) -> sqlx::Result<()> {
        use EventKind::*;
        let Self {
            account,
            kind,
            ip,
            detail,
            change,
            author,
        } = self;
        sql("INSERT INTO events (id, account_id, kind, detail, ip) VALUES ($1, $2, $3, $4, $5)")
            .bind(&sortable_id::new_id(sources))
            .bind(&account)
            .bind(&kind)
            .bind(&detail)
            .bind(&ip.map(|ip| ip.to_string()))
            .run(tx)
            .await?;
        let usual = match kind {
            SignIn | SignInDenied | WrongPassword | WrongCode | SecondFactorAsked
            | ImpossibleTravel => return Ok(()),
            // A change of state has its own entry.
            Activated | Suspended | Disabled => return Ok(()),
            SignedOut | DeviceRemoved | FactorRemoved | PasskeyRemoved | ConsentWithdrawn
            | ApiKeyRevoked | CredentialsEnded => Change::of(&detail, ()),
            _ => Change::of((), &detail),
        };
        let author = author.unwrap_or_else(|| Author::account(sources, account));
        author
            .note(
                tx,
                &variant_name(kind),
                account.to_string(),
                change.unwrap_or(usual),
            )
            .await
    }
}

/// Deletes what is over a year old, in small transactions.
pub(crate) async fn sweep(database: &Database, now: Timestamp) -> sqlx::Result<()> {
    loop {
        let mut tx = database.write().await?;
        let old =
            sql("DELETE FROM events WHERE id IN (SELECT id FROM events WHERE id < $1 LIMIT 1000)");
        if old
            .bind(&sortable_id::first_at(now - KEPT))
            .run(&mut tx)
            .await?
            == 0
        {
            return Ok(());
        }
        tx.commit().await?;
    }
}
