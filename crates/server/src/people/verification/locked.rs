//! Verifying from a device whose master password is forgotten, so that a reset becomes possible.
//!
//! Such a device knows only its id. It can prove the address that the account already has, and
//! never name another: a thief with the device would name their own.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::devices::{LockedVerification, WhichDevice};
use superid_protocol::{AccountId, DeviceId, routes};

use super::{Prover, mail_again, prove_address};
use crate::people::accounts::state;
use crate::people::devices;
use crate::platform::app::App;
use crate::platform::http::{Json, Problem, Source};

/// Prove an unverified address with the code in the latest mail, from a device that is locked.
#[utoipa::path(
    post, path = routes::DEVICE_VERIFICATION, tag = "app",
    request_body = LockedVerification, responses((status = NO_CONTENT)),
)]
pub(super) async fn verify_locked(
    State(app): State<App>,
    source: Source,
    Json(request): Json<LockedVerification>,
) -> Result<StatusCode, Problem> {
    let account = account_of(&app, request.device_id).await?;
    prove_address(&app, source, (account, Prover::Locked), &request.code).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Mail a new code to an unverified address, for a device that is locked.
#[utoipa::path(
    post, path = routes::DEVICE_VERIFICATION_RESEND, tag = "app",
    request_body = WhichDevice, responses((status = NO_CONTENT)),
)]
pub(super) async fn resend_locked(
    State(app): State<App>,
    source: Source,
    Json(WhichDevice { device_id }): Json<WhichDevice>,
) -> Result<StatusCode, Problem> {
    let account = account_of(&app, device_id).await?;
    mail_again(&app, source, (account, Prover::Locked)).await
}

async fn account_of(app: &App, device: DeviceId) -> Result<AccountId, Problem> {
    let account = devices::account_of(&mut app.database.read().await?, device).await?;
    state::admit_enrolled(&mut app.database.write().await?, account).await?;
    Ok(account)
}
