//! The `sign_ins` table. Each step is one conditional statement, so of two rivals one succeeds.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use superid_protocol::{AccountId, Digest, SignInId, Timestamp};

use crate::platform::database::{Connection, Expiring, Topic, Transaction, json_column, sql};
use crate::platform::http::Problem;
use crate::sign_in::authentication::Authentication;
use crate::sign_in::relying_party::SignInRequest;

pub(super) const LIFETIME: Duration = Duration::from_mins(15);

pub(crate) const EXPIRING: Expiring = Expiring {
    name: "sign_ins",
    key: "id",
};

#[derive(Serialize, Deserialize)]
pub(crate) enum Step {
    Waiting,
    Denied,
    SecondFactor {
        account: AccountId,
    },
    Proved {
        account: AccountId,
        authentication: Authentication,
        /// Some if the user has consented in the app, to all but these.
        withheld: Option<Vec<String>>,
    },
    Consenting {
        account: AccountId,
    },
}

json_column!(Step);

impl Step {
    /// By which an account's sign-ins under way are found.
    fn account(&self) -> Option<AccountId> {
        match self {
            Self::Proved { account, .. }
            | Self::SecondFactor { account }
            | Self::Consenting { account } => Some(*account),
            Self::Waiting | Self::Denied => None,
        }
    }
}

pub(crate) struct SignIn {
    pub(crate) id: SignInId,
    pub(crate) request: SignInRequest,
    pub(crate) step: Step,
    /// Until when the account that scanned it has it to itself.
    pub(crate) claimed_until: Timestamp,
}

pub(super) async fn add(
    tx: &mut Transaction,
    (id, browser): (SignInId, Digest),
    request: &SignInRequest,
    step: &Step,
    now: Timestamp,
) -> sqlx::Result<()> {
    sql(
        "INSERT INTO sign_ins (id, browser_hash, errand, step, claimed_by, expires_at)
         VALUES ($1, $2, $3, $4, $5, $6)",
    )
    .bind(&id)
    .bind(&browser)
    .bind(request)
    .bind(step)
    .bind(&step.account())
    .bind(&(now + LIFETIME))
    .run(tx)
    .await
    .map(drop)
}

pub(super) async fn find(
    db: &mut impl Connection,
    id: SignInId,
    browser: Digest,
    now: Timestamp,
) -> Result<SignIn, Problem> {
    let row = sql("SELECT errand, step, claimed_until FROM sign_ins
         WHERE id = $1 AND browser_hash = $2 AND expires_at > $3");
    let row = row.bind(&id).bind(&browser).bind(&now).optional(db).await?;
    let (request, step, claimed_until) = row.ok_or(Problem::SignInOver)?;
    Ok(SignIn {
        id,
        request,
        step,
        claimed_until,
    })
}

/// Goes on from the step at which `sign_in` was found. With no next step it is over.
pub(crate) async fn advance(
    tx: &mut Transaction,
    sign_in: &SignIn,
    next: Option<&Step>,
) -> Result<(), Problem> {
    let change = match next {
        Some(_) => {
            sql("UPDATE sign_ins SET step = $3, claimed_by = $4 WHERE id = $1 AND step = $2")
        }
        None => sql("DELETE FROM sign_ins WHERE id = $1 AND step = $2"),
    };
    let mut change = change.bind(&sign_in.id).bind(&sign_in.step);
    if let Some(next) = next {
        change = change.bind(next).bind(&next.account());
    }
    tx.wake(Topic::SignIn(sign_in.id));
    (change.run(tx).await? == 1)
        .then_some(())
        .ok_or(Problem::SignInOver)
}

pub(crate) async fn claim(
    tx: &mut Transaction,
    id: SignInId,
    account: AccountId,
    now: Timestamp,
    until: Timestamp,
) -> sqlx::Result<Option<SignInRequest>> {
    tx.wake(Topic::SignIn(id));
    sql("UPDATE sign_ins SET claimed_by = $2, claimed_until = $4
         WHERE id = $1 AND expires_at > $3 AND step = $5 AND (claimed_until <= $3 OR claimed_by = $2)
         RETURNING errand")
    .bind(&id).bind(&account).bind(&now).bind(&until).bind(&Step::Waiting).optional(tx).await
}

pub(crate) async fn decide(
    tx: &mut Transaction,
    id: SignInId,
    account: AccountId,
    next: &Step,
    now: Timestamp,
) -> sqlx::Result<bool> {
    tx.wake(Topic::SignIn(id));
    let decided = sql("UPDATE sign_ins SET step = $4
         WHERE id = $1 AND claimed_by = $2 AND expires_at > $3 AND step = $5");
    Ok(decided
        .bind(&id)
        .bind(&account)
        .bind(&now)
        .bind(next)
        .bind(&Step::Waiting)
        .run(tx)
        .await?
        == 1)
}

/// Takes the place of any earlier link.
pub(crate) async fn set_link(
    tx: &mut Transaction,
    id: SignInId,
    link: Digest,
    account: AccountId,
) -> sqlx::Result<()> {
    sql("UPDATE sign_ins SET link_hash = $2, link_account = $3 WHERE id = $1")
        .bind(&id)
        .bind(&link)
        .bind(&account)
        .run(tx)
        .await
        .map(drop)
}

/// The account that this link was mailed to, while the sign-in waits.
pub(crate) async fn link_account(
    db: &mut impl Connection,
    id: SignInId,
    link: Digest,
) -> sqlx::Result<Option<AccountId>> {
    sql("SELECT link_account FROM sign_ins WHERE id = $1 AND link_hash = $2 AND step = $3")
        .bind(&id)
        .bind(&link)
        .bind(&Step::Waiting)
        .optional(db)
        .await
}
