//! Proving an account's address with a mailed code, and changing it.

mod letter;
mod locked;
mod mailing;
mod release;
mod release_link;

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::account::{Account, EmailChange, Language, Verification};
use superid_protocol::events::EventKind;
use superid_protocol::{AccountId, EmailCode, routes};
use utoipa_axum::routes;

pub(crate) use self::mailing::mail_code;
use crate::people::accounts;
use crate::people::audit::{self, Change};
use crate::people::codes::{Guess, Slot};
use crate::people::events::Event;
use crate::people::hooks::PeopleHooks;
use crate::people::lifecycle::invitations;
use crate::people::sessions::Device;
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::{Json, Problem, Routes, Source};
use crate::platform::throttle::{self, Limit};
use crate::platform::wiring::Wiring;

static GUESSES_BY_SOURCE: Limit = Limit::new("wrong codes from this network", 100, 15);
static GUESSES_BY_ACCOUNT: Limit = Limit::new("wrong codes for this account", 20, 60);
static REQUESTS_BY_SOURCE: Limit = Limit::new("requests for a code from this network", 200, 60);

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(verify))
        .routes(routes!(resend))
        .routes(routes!(locked::verify_locked))
        .routes(routes!(locked::resend_locked))
        .routes(routes!(change_email))
        .routes(routes!(release::ask_to_release, release::release))
}

/// The state of the device that asks.
#[derive(Clone, Copy, PartialEq)]
enum Prover {
    Unlocked,
    /// It may prove a first address, and not a move to another.
    Locked,
}

/// Prove the address with the code in the latest mail.
#[utoipa::path(
    post, path = routes::VERIFICATION, tag = "app", security(("session" = [])),
    request_body = Verification, responses((status = OK, body = Account)),
)]
async fn verify(
    State(app): State<App>,
    source: Source,
    device: Device,
    Json(Verification { code }): Json<Verification>,
) -> Result<Json<Account>, Problem> {
    let asker = (device.account.id, Prover::Unlocked);
    prove_address(&app, source, asker, &code).await.map(Json)
}

async fn prove_address(
    app: &App,
    source: Source,
    asker: (AccountId, Prover),
    code: &EmailCode,
) -> Result<Account, Problem> {
    let counters = [GUESSES_BY_SOURCE.on(source), GUESSES_BY_ACCOUNT.on(asker.0)];
    let mut tx = app.database.write().await?;
    throttle::count(&mut tx, &counters, app.now()).await?;
    let (mut account, _) = lock(&mut tx, asker).await?;
    let email = mailing::unproved(&account)?.clone();
    let slot = Slot::verification(account.id, &email);
    match slot.guess(app, &mut tx, code).await? {
        Guess::Expired => return Err(Problem::CodeExpired),
        Guess::Wrong => {
            tx.commit().await?;
            return Err(Problem::WrongCode);
        }
        Guess::Right => slot.spend(&mut tx).await?,
    }
    throttle::forgive(&mut tx, &counters).await?;
    if account.email_verified {
        invitations::refuse_invited(&mut tx, account.id, &email).await?;
        let event = Event::new(account.id, EventKind::EmailChanged)
            .from(source)
            .about(&email);
        event
            .changing(Change::of(&account.email, &email))
            .record(app, &mut tx)
            .await?;
    } else {
        invitations::activate(app, &mut tx, account.id).await?;
    }
    (account.email, account.email_verified, account.new_email) = (Some(email), true, None);
    let account = accounts::revise(&mut tx, account).await?;
    tx.commit().await?;
    Ok(account)
}

/// Mail a new code, which replaces the last.
#[utoipa::path(
    post, path = routes::VERIFICATION_RESEND, tag = "app", security(("session" = [])),
    responses((status = NO_CONTENT)),
)]
async fn resend(
    State(app): State<App>,
    source: Source,
    device: Device,
) -> Result<StatusCode, Problem> {
    mail_again(&app, source, (device.account.id, Prover::Unlocked)).await
}

async fn mail_again(
    app: &App,
    source: Source,
    asker: (AccountId, Prover),
) -> Result<StatusCode, Problem> {
    throttle::charge(app, REQUESTS_BY_SOURCE.on(source)).await?;
    let mut tx = app.database.write().await?;
    let (account, language) = lock(&mut tx, asker).await?;
    mail_code(app, &mut tx, &account, language).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Give the account another address, and mail a code to it.
///
/// A verified address needs proof of the master password, and stays until the code is typed.
/// Naming it again calls the change off.
#[utoipa::path(
    put, path = routes::EMAIL, tag = "app", security(("session" = [])),
    request_body = EmailChange, responses((status = OK, body = Account)),
)]
async fn change_email(
    State(app): State<App>,
    source: Source,
    device: Device,
    Json(EmailChange { email, auth_key }): Json<EmailChange>,
) -> Result<Json<Account>, Problem> {
    throttle::charge(&app, REQUESTS_BY_SOURCE.on(source)).await?;
    let mut tx = app.database.write().await?;
    let (mut account, language) = lock(&mut tx, (device.account.id, Prover::Unlocked)).await?;
    if account.email.as_ref() != Some(&email) {
        invitations::admit_change(&app, &mut tx, account.id, &email, account.email_verified)
            .await?;
    }
    if !account.email_verified {
        audit::note_own(
            &app,
            &mut tx,
            account.id,
            "emailChanged",
            Change::of(&account.email, &email),
        )
        .await?;
        account.email = Some(email);
    } else if account.email.as_ref() == Some(&email) {
        account.new_email = None;
    } else {
        // A device has the header, and so could guess without us: this needs no limit of its own.
        let auth_hash = Wiring::auth_hash(&mut tx, account.id).await?;
        if !auth_key
            .ok_or(Problem::AlreadyVerified)?
            .matches(&auth_hash)
        {
            return Err(Problem::WrongCredentials);
        }
        if accounts::with_email(&mut tx, &email).await?.is_some() {
            return Err(Problem::EmailTaken);
        }
        account.new_email = Some(email);
    }
    let account = accounts::revise(&mut tx, account).await?;
    if mailing::unproved(&account).is_ok() {
        mail_code(&app, &mut tx, &account, language).await?;
    }
    tx.commit().await?;
    Ok(Json(account))
}

async fn lock(
    tx: &mut Transaction,
    (account, prover): (AccountId, Prover),
) -> Result<(Account, Language), Problem> {
    let found = accounts::lock(tx, account).await?;
    let (account, language) = found.ok_or(Problem::UnknownDevice)?;
    if prover == Prover::Locked && account.email_verified {
        return Err(Problem::AlreadyVerified);
    }
    Ok((account, language))
}
