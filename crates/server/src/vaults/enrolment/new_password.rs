//! An enrolled device proves a master password that was changed on another.
//!
//! These guesses are counted apart from those at an address, so a stranger, who knows no device's
//! id, cannot keep the device out.

use axum::extract::State;
use superid_protocol::account::SignedIn;
use superid_protocol::devices::{PasswordProof, WhichDevice};
use superid_protocol::events::EventKind;
use superid_protocol::{KdfSettings, routes};

use crate::people::accounts;
use crate::people::devices::store;
use crate::people::events::Event;
use crate::platform::app::App;
use crate::platform::http::{Json, Problem, Source};
use crate::platform::throttle;
use crate::vaults::id::VaultRef;
use crate::vaults::vault::Vault;

/// How to stretch the master password of a device's account.
#[utoipa::path(
    post, path = routes::DEVICE_KDF, tag = "app",
    request_body = WhichDevice, responses((status = OK, body = KdfSettings)),
)]
pub(super) async fn device_kdf_settings(
    State(app): State<App>,
    Json(WhichDevice { device_id }): Json<WhichDevice>,
) -> Result<Json<KdfSettings>, Problem> {
    let mut db = app.database.read().await?;
    let account = store::account_of(&mut db, device_id).await?;
    Ok(Json(
        Vault::read(&mut db, VaultRef::Private(account))
            .await?
            .header
            .kdf,
    ))
}

/// Prove the current master password, and get the header that it opens.
#[utoipa::path(
    post, path = routes::DEVICE_PASSWORD, tag = "app",
    request_body = PasswordProof, responses((status = OK, body = SignedIn)),
)]
pub(super) async fn prove_password(
    State(app): State<App>,
    source: Source,
    Json(proof): Json<PasswordProof>,
) -> Result<Json<SignedIn>, Problem> {
    let device = proof.device_id;
    let mut tx = app.database.write().await?;
    let account = store::account_of(&mut tx, device).await?;
    let counters = accounts::password_guesses(&source, account);
    throttle::count(&mut tx, &counters, app.now()).await?;

    accounts::state::admit_enrolled(&mut tx, account).await?;
    let vault = Vault::lock(&mut tx, VaultRef::Private(account)).await?;
    if !proof.auth_key.matches(&vault.header.auth_hash) {
        Event::new(account, EventKind::WrongPassword)
            .from(source)
            .record(&app, &mut tx)
            .await?;
        tx.commit().await?;
        return Err(Problem::WrongCredentials);
    }
    throttle::forgive(&mut tx, &counters).await?;
    // It may have been removed while this request waited for the lock.
    store::account_of(&mut tx, device).await?;
    store::has_proved(&mut tx, device, &vault.header).await?;
    let found = accounts::find(&mut tx, account).await?;
    let (account, _) = found.ok_or(Problem::UnknownDevice)?;
    tx.commit().await?;
    Ok(Json(SignedIn {
        account,
        header: vault.signed_header,
    }))
}
