//! The reset code. Nothing here tells whether an address has an account, by its answer or by the
//! work that it does.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::account::{Account, Address, Language};
use superid_protocol::events::EventKind;
use superid_protocol::factors::Guarded;
use superid_protocol::limits::EMAIL_CODE_TRIES;
use superid_protocol::recovery::ResetCode;
use superid_protocol::{Email, EmailCode, routes};

use crate::people::accounts::{self, state};
use crate::people::codes::{Guess, Slot};
use crate::people::factors::Attempt;
use crate::platform::app::App;
use crate::platform::database::{Transaction, sql};
use crate::platform::http::{Json, Problem, Source};
use crate::platform::jobs::{Job, NOBODY};
use crate::platform::mail::{self, Letter};
use crate::platform::messages::{self, t};
use crate::platform::throttle::{self, Limit};

static REQUESTS_BY_SOURCE: Limit = Limit::new("reset requests from this network", 100, 60);
static REQUESTS_IN_AN_HOUR: Limit = Limit::new("reset requests for this address in an hour", 5, 60);
static REQUESTS_IN_A_DAY: Limit =
    Limit::new("reset requests for this address in a day", 10, 24 * 60);
static GUESSES_BY_SOURCE: Limit = Limit::new("wrong reset codes from this network", 100, 15);
/// Counted by the address and not with its code, which an unknown address would not have.
static TRIES: Limit = Limit::new("tries at a reset code", EMAIL_CODE_TRIES as u64, 60);

/// Mail a reset code, if the address is the verified one of an account. The answer is the same.
#[utoipa::path(
    post, path = routes::RESETS, tag = "app",
    request_body = Address, responses((status = NO_CONTENT)),
)]
pub(super) async fn request_reset(
    State(app): State<App>,
    source: Source,
    Json(Address { email }): Json<Address>,
) -> Result<StatusCode, Problem> {
    let counters = [
        REQUESTS_BY_SOURCE.on(source),
        REQUESTS_IN_AN_HOUR.on(&email),
        REQUESTS_IN_A_DAY.on(&email),
    ];
    let mut tx = app.database.write().await?;
    throttle::count(&mut tx, &counters, app.now()).await?;
    throttle::reset(&mut tx, &[TRIES.on(&email)]).await?;
    Job::ResetCode(email).queue(&app, &mut tx).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

pub(crate) async fn mail_code(
    app: &App,
    tx: &mut Transaction,
    email: &Email,
) -> Result<(), Problem> {
    let Some((account, language)) = lock_verified(tx, email).await? else {
        return Ok(());
    };
    let code = Slot::reset(account.id, email).issue(app, tx).await?;
    mail::enqueue(app, tx, email, letter(language, code)).await
}

/// The account whose live reset code this is and whose second factor has passed, locked by the transaction.
pub(super) async fn prove(
    app: &App,
    source: &Source,
    reset: &ResetCode,
) -> Result<(Transaction, Account), Problem> {
    let (by_source, tries) = (GUESSES_BY_SOURCE.on(source), TRIES.on(&reset.email));
    let mut tx = app.database.write().await?;
    throttle::count_one(&mut tx, &by_source, app.now()).await?;
    let has_tries = match throttle::count_one(&mut tx, &tries, app.now()).await {
        Err(Problem::TooManyAttempts { .. }) => false,
        counted => counted.map(|_| true)?,
    };
    let id = sql(
        "SELECT COALESCE((SELECT id FROM accounts WHERE email = $1 AND email_verified = 1), $2)",
    );
    let id = id.bind(&reset.email).bind(&NOBODY).one(&mut tx).await?;
    let slot = Slot::reset(id, &reset.email);

    // Only the right code waits for the account's lock, under which it is judged again.
    if has_tries
        && slot.judge(app, &mut tx, &reset.code).await? == Guess::Right
        && let Some((account, _)) = lock_verified(&mut tx, &reset.email).await?
        && account.id == id
        && slot.judge(app, &mut tx, &reset.code).await? == Guess::Right
    {
        throttle::forgive(&mut tx, &[by_source, tries]).await?;
        state::admit(state::lock(&mut tx, account.id).await?)?;
        return Ok((
            second_factor(&account, source, reset).pass(app, tx).await?,
            account,
        ));
    }
    let wrong = Job::WrongGuess {
        account: id,
        kind: EventKind::WrongCode,
        ip: source.0,
    };
    wrong.queue(app, &mut tx).await?;
    tx.commit().await?;
    Err(Problem::WrongResetCode)
}

pub(super) fn second_factor<'a>(
    account: &Account,
    source: &Source,
    reset: &'a ResetCode,
) -> Attempt<'a> {
    Attempt {
        account: account.id,
        purpose: Guarded::Reset,
        step: reset.second_step.as_ref(),
        source: *source,
        asker: None,
    }
}

async fn lock_verified(
    tx: &mut Transaction,
    email: &Email,
) -> sqlx::Result<Option<(Account, Language)>> {
    let Some(account) = accounts::with_email(tx, email).await? else {
        return Ok(None);
    };
    let locked = accounts::lock(tx, account.id).await?;
    Ok(locked
        .filter(|(account, _)| account.email_verified && account.email.as_ref() == Some(email)))
}

fn letter(language: Language, code: EmailCode) -> Letter {
    let locale = messages::of(language);
    Letter::new(
        locale,
        t!(locale, "reset-subject"),
        t!(locale, "reset-lead"),
        t!(locale, "reset-text"),
    )
    .with_code(code)
}
