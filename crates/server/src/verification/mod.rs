//! Proving an account's address with a mailed code, and correcting it until then.

mod codes;
mod release;
mod release_link;
mod wording;

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::account::{Account, Address, Language, Verification};
use superid_protocol::routes;
use utoipa_axum::routes;

pub(crate) use self::codes::{EXPIRING, mail_code};
use crate::accounts;
use crate::app::App;
use crate::database::Transaction;
use crate::http::{Json, Problem, Routes, Source};
use crate::sessions::Device;
use crate::throttle::{self, Limit};

static GUESSES_BY_SOURCE: Limit = Limit::new("wrong codes from this network", 100, 15);
static GUESSES_BY_ACCOUNT: Limit = Limit::new("wrong codes for this account", 20, 60);
static REQUESTS_BY_SOURCE: Limit = Limit::new("requests for a code from this network", 200, 60);

pub(crate) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(verify))
        .routes(routes!(resend))
        .routes(routes!(change_email))
        .routes(routes!(release::ask_to_release, release::release))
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
    let counters = [
        GUESSES_BY_SOURCE.on(source),
        GUESSES_BY_ACCOUNT.on(device.account.id),
    ];
    let mut tx = app.database.write().await?;
    throttle::count(&mut tx, &counters, app.now()).await?;
    let (account, _) = lock_unverified(&mut tx, &device).await?;
    if !codes::guess(&app, &mut tx, &account, &code).await? {
        tx.commit().await?;
        return Err(Problem::WrongCode);
    }
    throttle::forgive(&mut tx, &counters).await?;
    let account = accounts::mark_verified(&mut tx, account.id).await?;
    tx.commit().await?;
    Ok(Json(account))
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
    throttle::charge(&app, REQUESTS_BY_SOURCE.on(source)).await?;
    let mut tx = app.database.write().await?;
    let (account, language) = lock_unverified(&mut tx, &device).await?;
    mail_code(&app, &mut tx, &account, language).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Replace an address that is unverified or was freed, and mail a code to the new one.
#[utoipa::path(
    put, path = routes::EMAIL, tag = "app", security(("session" = [])),
    request_body = Address, responses((status = OK, body = Account)),
)]
async fn change_email(
    State(app): State<App>,
    source: Source,
    device: Device,
    Json(Address { email }): Json<Address>,
) -> Result<Json<Account>, Problem> {
    throttle::charge(&app, REQUESTS_BY_SOURCE.on(source)).await?;
    let mut tx = app.database.write().await?;
    let (account, language) = lock_unverified(&mut tx, &device).await?;
    let account = accounts::set_email(&mut tx, account.id, Some(email)).await?;
    mail_code(&app, &mut tx, &account, language).await?;
    tx.commit().await?;
    Ok(Json(account))
}

async fn lock_unverified(
    tx: &mut Transaction,
    device: &Device,
) -> Result<(Account, Language), Problem> {
    match accounts::lock(tx, device.account.id).await? {
        None => Err(Problem::UnknownDevice),
        Some((account, _)) if account.email_verified => Err(Problem::AlreadyVerified),
        Some(unverified) => Ok(unverified),
    }
}
