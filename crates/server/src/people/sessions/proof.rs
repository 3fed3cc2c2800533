//! Fresh proof from a device: the master password, again.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::owner::FreshProof;
use superid_protocol::routes;

use super::device::Device;
use super::owner::FRESH;
use crate::people::accounts;
use crate::people::events::Event;
use crate::people::hooks::PeopleHooks;
use crate::platform::app::App;
use crate::platform::database::sql;
use crate::platform::http::{Json, Problem, Source};
use crate::platform::throttle;
use crate::platform::wiring::Wiring;

/// Prove the master password, which gives this session five minutes for changes that need fresh proof.
#[utoipa::path(
    post, path = routes::PROOF, tag = "account", security(("session" = [])),
    request_body = FreshProof, responses((status = NO_CONTENT)),
)]
pub(super) async fn give_fresh_proof(
    State(app): State<App>,
    source: Source,
    device: Device,
    Json(proof): Json<FreshProof>,
) -> Result<StatusCode, Problem> {
    let account = device.account.id;
    let counters = accounts::password_guesses(&source, account);
    let mut tx = app.database.write().await?;
    throttle::count(&mut tx, &counters, app.now()).await?;
    let auth_hash = Wiring::auth_hash(&mut tx, account).await?;
    if !proof.auth_key.matches(&auth_hash) {
        Event::new(account, EventKind::WrongPassword)
            .from(source)
            .record(&app, &mut tx)
            .await?;
        tx.commit().await?;
        return Err(Problem::WrongCredentials);
    }
    throttle::forgive(&mut tx, &counters).await?;
    sql("UPDATE sessions SET fresh_until = $2 WHERE token_hash = $1")
        .bind(&device.session)
        .bind(&(app.now() + FRESH))
        .run(&mut tx)
        .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
