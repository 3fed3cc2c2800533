//! An enrolled device trades a signed challenge for a bearer token.
//!
//! There is nothing to guess here, so no limit on attempts applies: whatever a stranger tries
//! against an account, its devices get in.

pub(crate) mod challenge;
mod device;
mod owner;
mod proof;

use std::time::Duration;

use axum::extract::State;
use superid_protocol::account::{Challenge, ChallengeRequest, Session, SessionRequest};
use superid_protocol::{
    AccountId, DeviceId, PublicKey, SessionToken, Statement, Timestamp, routes,
};
use utoipa_axum::routes;

use self::challenge::LiveChallenge;
pub(crate) use self::device::{Device, VerifiedDevice};
pub(crate) use self::owner::{FRESH, FreshOwner, Owner};
use crate::platform::app::App;
use crate::platform::database::{Expiring, Transaction, sql};
use crate::platform::http::{Json, Problem, Routes, log_account};

const LIFETIME: Duration = Duration::from_hours(7 * 24);
/// The app and any number of CLI runs share one device.
const SESSIONS_PER_DEVICE: u32 = 16;

pub(super) const EXPIRING: Expiring = Expiring {
    name: "sessions",
    key: "id",
};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(issue_challenge))
        .routes(routes!(open_session))
        .routes(routes!(proof::give_fresh_proof))
}

/// Get a challenge for a device to sign.
#[utoipa::path(
    post, path = routes::CHALLENGES, tag = "app",
    request_body = ChallengeRequest, responses((status = OK, body = Challenge)),
)]
async fn issue_challenge(
    State(app): State<App>,
    Json(request): Json<ChallengeRequest>,
) -> Json<Challenge> {
    let challenge = challenge::issue(&app, request.device_id);
    Json(Challenge { challenge })
}

/// Open a session with a signed challenge.
#[utoipa::path(
    post, path = routes::SESSIONS, tag = "app",
    request_body = SessionRequest, responses((status = OK, body = Session)),
)]
async fn open_session(
    State(app): State<App>,
    Json(request): Json<SessionRequest>,
) -> Result<Json<Session>, Problem> {
    let device = request.device_id;
    let challenge = LiveChallenge::read(&app, device, &request.challenge);
    let challenge = challenge.ok_or(Problem::SessionExpired)?;
    let statement = Statement::session(device, &request.challenge);
    let (account, key) = account_and_key(&app, device).await?;
    key.verify(&statement, &request.signature)?;
    log_account(account);

    let token = SessionToken::generate(app.random());
    let mut tx = app.database.write().await?;
    challenge.spend(&mut tx).await?;
    store(&mut tx, device, &token, app.now() + LIFETIME).await?;
    tx.commit().await?;
    Ok(Json(Session { token }))
}

async fn account_and_key(app: &App, device: DeviceId) -> Result<(AccountId, PublicKey), Problem> {
    sql("SELECT account_id, public_key FROM devices WHERE id = $1")
        .bind(&device)
        .optional(&mut app.database.read().await?)
        .await?
        .ok_or(Problem::UnknownDevice)
}

/// The device's oldest sessions make room.
async fn store(
    tx: &mut Transaction,
    device: DeviceId,
    token: &SessionToken,
    expires_at: Timestamp,
) -> sqlx::Result<()> {
    sql("INSERT INTO sessions (token_hash, device_id, expires_at) VALUES ($1, $2, $3)")
        .bind(&token.digest())
        .bind(&device)
        .bind(&expires_at)
        .run(tx)
        .await?;
    sql("DELETE FROM sessions WHERE device_id = $1 AND id <=
         (SELECT id FROM sessions WHERE device_id = $1 ORDER BY id DESC LIMIT 1 OFFSET $2)")
    .bind(&device)
    .bind(&SESSIONS_PER_DEVICE)
    .run(tx)
    .await
    .map(drop)
}
