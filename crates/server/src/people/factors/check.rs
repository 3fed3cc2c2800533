//! The one check of a second factor, for everything that needs one.

use std::time::Duration;

use superid_protocol::events::EventKind;
use superid_protocol::factors::{Factor, FactorKind, Guarded, SecondStep};
use superid_protocol::{AccountId, Digest, EntryId};

use super::{authenticator, recovery_codes, sms};
use crate::people::accounts;
use crate::people::events::Event;
use crate::platform::app::App;
use crate::platform::database::{Transaction, sql};
use crate::platform::http::{Problem, Source};
use crate::platform::throttle::{self, Limit};

const LIFETIME: Duration = Duration::from_mins(15);

/// A guess is right three times in a million, so these allow one chance in 45 a year.
static GUESSES_SOON: Limit = Limit::new("wrong second factors for this account", 10, 15);
static GUESSES_IN_A_DAY: Limit = Limit::new(
    "wrong second factors for this account in a day",
    20,
    24 * 60,
);
static REQUESTS: Limit = Limit::new("requests for a second factor", 20, 60);

/// Someone who has proved the master password or the mailbox, and wants what a second factor guards.
pub(crate) struct Attempt<'a> {
    pub(crate) account: AccountId,
    pub(crate) purpose: Guarded,
    pub(crate) step: Option<&'a SecondStep>,
    pub(crate) source: Source,
    /// What their device or browser calls itself.
    pub(crate) asker: Option<String>,
}

impl Attempt<'_> {
    /// Hands the transaction back if no factor is needed or one has passed. Otherwise it commits,
    /// so that the failure counts, and refuses.
    pub(crate) async fn pass(
        &self,
        app: &App,
        mut tx: Transaction,
    ) -> Result<Transaction, Problem> {
        let (_, language) = accounts::lock(&mut tx, self.account)
            .await?
            .ok_or(Problem::AccountRemoved)?;
        let factors = super::list(&mut tx, self.account).await?.factors;
        if factors.is_empty() || self.is_approved(app, &mut tx).await? == Some(true) {
            return Ok(tx);
        }
        if let Some(code) = self.step.and_then(|step| step.code.as_ref()) {
            return self.judge(app, tx, &factors, code.expose()).await;
        }
        self.ask_devices(app, &mut tx).await?;
        if self.step.is_some_and(|step| step.send_sms) {
            let phone = factors.iter().find(|factor| factor.kind == FactorKind::Sms);
            let phone = phone.and_then(|it| it.name.as_str().parse().ok());
            let phone = phone.ok_or(Problem::NotOffered("text messages to this account"))?;
            sms::send(app, tx, self.account, &phone, language).await?;
        } else {
            tx.commit().await?;
        }
        Err(Problem::SecondFactorNeeded)
    }

    /// What was guarded is done, so the ticket opens nothing more.
    pub(crate) async fn spend(&self, tx: &mut Transaction) -> sqlx::Result<()> {
        sql("DELETE FROM approvals WHERE account_id = $1 AND purpose = $2 AND ticket_hash = $3")
            .bind(&self.account)
            .bind(&self.purpose)
            .bind(&self.ticket())
            .run(tx)
            .await
            .map(drop)
    }

    /// Lists the request for the account's devices, and tells its owner, the first time.
    pub(crate) async fn ask_devices(&self, app: &App, tx: &mut Transaction) -> Result<(), Problem> {
        if self.is_approved(app, tx).await?.is_some() {
            return Ok(());
        }
        match throttle::count(tx, &[REQUESTS.on(self.account)], app.now()).await {
            // A code still passes, so a flood of requests keeps nobody out.
            Err(Problem::TooManyAttempts { .. }) => return Ok(()),
            counted => counted?,
        }
        self.store(app, tx, false).await?;
        self.event(EventKind::SecondFactorAsked)
            .record(app, tx)
            .await
    }

    async fn judge(
        &self,
        app: &App,
        mut tx: Transaction,
        factors: &[Factor],
        code: &str,
    ) -> Result<Transaction, Problem> {
        // Too long to be guessed, so no limit stands between the owner and a recovery code.
        if recovery_codes::spend(app, &mut tx, self.account, code).await? {
            self.event(EventKind::RecoveryCodeUsed)
                .record(app, &mut tx)
                .await?;
            return self.passed(app, tx).await;
        }
        let guesses = [
            GUESSES_SOON.on(self.account),
            GUESSES_IN_A_DAY.on(self.account),
        ];
        throttle::count(&mut tx, &guesses, app.now()).await?;
        for factor in factors {
            let is_right = match (factor.kind, factor.name.as_str().parse()) {
                (FactorKind::Authenticator, _) => {
                    authenticator::spend(app, &mut tx, self.account, factor.id, code).await?
                }
                (FactorKind::Sms, Ok(phone)) => {
                    sms::spend(app, &mut tx, self.account, &phone, code).await?
                }
                _ => false,
            };
            if is_right {
                sql("UPDATE factors SET last_used_at = $2 WHERE id = $1")
                    .bind(&factor.id)
                    .bind(&app.now())
                    .run(&mut tx)
                    .await?;
                throttle::forgive(&mut tx, &guesses).await?;
                return self.passed(app, tx).await;
            }
        }
        self.event(EventKind::WrongCode)
            .record(app, &mut tx)
            .await?;
        tx.commit().await?;
        Err(Problem::WrongSecondFactor)
    }

    /// A reset takes several requests, and a code works once, so the ticket stands in for it.
    async fn passed(&self, app: &App, mut tx: Transaction) -> Result<Transaction, Problem> {
        self.store(app, &mut tx, true).await?;
        Ok(tx)
    }

    /// Whether the ticket's request is approved. None if it has none.
    async fn is_approved(&self, app: &App, tx: &mut Transaction) -> sqlx::Result<Option<bool>> {
        sql("SELECT is_approved FROM approvals
             WHERE account_id = $1 AND purpose = $2 AND ticket_hash = $3 AND expires_at > $4")
        .bind(&self.account)
        .bind(&self.purpose)
        .bind(&self.ticket())
        .bind(&app.now())
        .optional(tx)
        .await
    }

    async fn store(&self, app: &App, tx: &mut Transaction, is_approved: bool) -> sqlx::Result<()> {
        let Some(ticket) = self.ticket() else {
            return Ok(());
        };
        self.spend(tx).await?;
        sql(
            "INSERT INTO approvals (id, account_id, purpose, ticket_hash, asker, ip, is_approved,
               created_at, expires_at)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
        )
        .bind(&EntryId::generate(app.random()))
        .bind(&self.account)
        .bind(&self.purpose)
        .bind(&ticket)
        .bind(&self.asker)
        .bind(&self.source.0.to_string())
        .bind(&is_approved)
        .bind(&app.now())
        .bind(&(app.now() + LIFETIME))
        .run(tx)
        .await
        .map(drop)
    }

    fn ticket(&self) -> Option<Digest> {
        self.step.map(|step| step.ticket.digest())
    }

    fn event(&self, kind: EventKind) -> Event {
        let event = Event::new(self.account, kind).from(self.source);
        self.asker.iter().fold(event, Event::about)
    }
}
