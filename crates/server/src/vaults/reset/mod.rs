//! Resetting a forgotten master password.
//!
//! ```text
//! request       mails a code to a verified address
//! offer         code + any second factor -> the device's share, and the key as sealed for the kit
//! credentials   the same -> the passkeys and API keys that the reset will end unless they are kept
//! header        code + proof of the vault key -> the header
//! finish        code + the next header -> a new password, and every other device signed out
//! ```

mod code;

use axum::extract::State;
use superid_protocol::account::Account;
use superid_protocol::events::EventKind;
use superid_protocol::recovery::{
    Credentials, FinishReset, HeaderRequest, OpenReset, ResetCode, ResetOffer,
};
use superid_protocol::{SignedHeader, Statement, routes};
use utoipa_axum::routes;

pub(crate) use self::code::mail_code;
use crate::people::codes::Slot;
use crate::people::devices;
use crate::people::events::Event;
use crate::platform::app::App;
use crate::platform::http::{Json, Problem, Routes, Source};
use crate::vaults::id::VaultRef;
use crate::vaults::retired::{discarding, is_retired};
use crate::vaults::vault::Vault;
use crate::vaults::{header, lasting_access};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(code::request_reset))
        .routes(routes!(open_reset))
        .routes(routes!(list_credentials))
        .routes(routes!(release_header))
        .routes(routes!(finish_reset))
}

/// With a reset code, get what leads to the vault key together with a device or a kit.
#[utoipa::path(
    post, path = routes::RESET_OFFER, tag = "app",
    request_body = OpenReset, responses((status = OK, body = ResetOffer)),
)]
async fn open_reset(
    State(app): State<App>,
    source: Source,
    Json(request): Json<OpenReset>,
) -> Result<Json<ResetOffer>, Problem> {
    let (mut tx, account) = code::prove(&app, &source, &request.reset).await?;
    let header = Vault::read(&mut tx, VaultRef::Private(account.id))
        .await?
        .header;
    let share = match request.device_id {
        Some(device) => devices::recovery_share(&app, &mut tx, account.id, device).await?,
        None => None,
    };
    tx.commit().await?;
    Ok(Json(ResetOffer {
        account,
        vault_id: header.vault_id,
        password_number: header.password_number,
        kit: header.kit.map(|kit| kit.sealed_vault_key),
        share,
    }))
}

/// With a reset code, list the passkeys and API keys, which the reset ends unless its header keeps them.
#[utoipa::path(
    post, path = routes::RESET_CREDENTIALS, tag = "app",
    request_body = ResetCode, responses((status = OK, body = Credentials)),
)]
async fn list_credentials(
    State(app): State<App>,
    source: Source,
    Json(reset): Json<ResetCode>,
) -> Result<Json<Credentials>, Problem> {
    let (mut tx, account) = code::prove(&app, &source, &reset).await?;
    let credentials = lasting_access::credentials(&mut tx, account.id).await?;
    tx.commit().await?;
    Ok(Json(credentials))
}

/// With a reset code and proof of the vault key, get the header.
#[utoipa::path(
    post, path = routes::RESET_HEADER, tag = "app",
    request_body = HeaderRequest, responses((status = OK, body = SignedHeader)),
)]
async fn release_header(
    State(app): State<App>,
    source: Source,
    Json(request): Json<HeaderRequest>,
) -> Result<Json<SignedHeader>, Problem> {
    let (mut tx, account) = code::prove(&app, &source, &request.reset).await?;
    let vault = Vault::read(&mut tx, VaultRef::Private(account.id)).await?;
    let statement = Statement::possession(vault.header.vault_id);
    vault
        .header
        .account_key
        .verify(&statement, &request.possession)?;
    tx.commit().await?;
    Ok(Json(vault.signed_header))
}

/// Spend the reset code on a new header, and enrol this device in place of all others.
#[utoipa::path(
    post, path = routes::RESET_FINISH, tag = "app",
    request_body = FinishReset, responses((status = OK, body = Account)),
)]
async fn finish_reset(
    State(app): State<App>,
    source: Source,
    Json(request): Json<FinishReset>,
) -> Result<Json<Account>, Problem> {
    let new = request.header.read()?;
    let (mut tx, account) = code::prove(&app, &source, &request.reset).await?;
    let vault = Vault::lock(&mut tx, VaultRef::Private(account.id)).await?;
    let old = &vault.header;
    let is_empty = new.vault_id != old.vault_id;
    let signs_all_out =
        new.password_number > old.password_number && new.signed_out_below == new.password_number;
    let follows = if is_empty {
        // The mailbox alone must not be able to use up the numbers, and so block the next reset.
        new.password_number.checked_sub(1) == Some(old.password_number)
            && !is_retired(&mut tx, account.id, new.vault_id).await?
    } else {
        new.succeeds(old)
    };
    if !(signs_all_out && follows) {
        return Err(Problem::NoSuccessor);
    }

    let device = &request.device;
    header::install(&app, &mut tx, &vault, &request.header, (device.id, source)).await?;
    // Fails, and so undoes all of this, if the id is that of another account's device.
    devices::enrol(&mut tx, account.id, device, &new, app.now()).await?;
    Slot::reset(account.id, &request.reset.email)
        .spend(&mut tx)
        .await?;
    code::second_factor(&account, &source, &request.reset)
        .spend(&mut tx)
        .await?;
    discarding::call_off(&mut tx, account.id).await?;
    let kind = if is_empty {
        EventKind::ResetToEmpty
    } else {
        EventKind::Reset
    };
    Event::new(account.id, kind)
        .from(source)
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(Json(account))
}
