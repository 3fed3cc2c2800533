//! The header: the one value whose compare-and-swap changes a password, a key or the devices.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::{DeviceId, Header, HeaderChange, SignedHeader, routes};
use utoipa_axum::routes;

use crate::people::devices;
use crate::people::events::Event;
use crate::people::sessions::Device;
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::{Json, Problem, Routes, Source};
use crate::vaults::caller::VaultAccess;
use crate::vaults::vault::Vault;
use crate::vaults::{lasting_access, retired};

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(read_header, change_header))
}

/// The account's header.
#[utoipa::path(
    get, path = routes::HEADER, tag = "app", security(("session" = [])),
    responses((status = OK, body = SignedHeader)),
)]
async fn read_header(
    State(app): State<App>,
    access: VaultAccess,
) -> Result<Json<SignedHeader>, Problem> {
    let vault = Vault::read(&mut app.database.read().await?, access.id).await?;
    // A header under a new password is not for a device that was shut out a moment ago.
    Device::in_session(&app, access.device.session).await?;
    Ok(Json(vault.signed_header))
}

/// Replace the header with one that succeeds it. The same change may be sent again.
#[utoipa::path(
    put, path = routes::HEADER, tag = "app", security(("session" = [])),
    request_body = HeaderChange, responses((status = NO_CONTENT)),
)]
async fn change_header(
    State(app): State<App>,
    source: Source,
    access: VaultAccess,
    Json(change): Json<HeaderChange>,
) -> Result<StatusCode, Problem> {
    let new = change.header.read()?;
    let mut tx = app.database.write().await?;
    let vault = Vault::lock(&mut tx, access.id).await?;
    let (current, old) = (vault.signed_header.hash(), &vault.header);
    if current == change.header.hash() {
        return Ok(StatusCode::NO_CONTENT);
    }
    if current != change.replaces {
        return Err(Problem::HeaderDiffers);
    }
    if !new.succeeds(old) {
        return Err(Problem::NoSuccessor);
    }
    if new.kit.is_some() && new.has_outdated_kit(old) {
        return Err(Problem::KitReplaced);
    }
    let author = (access.device.id, source);
    install(&app, &mut tx, &vault, &change.header, author).await?;
    announce_password(&app, &mut tx, &vault, &new, source).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Tells the owner if `new` is under another password than the header that `vault` had.
pub(super) async fn announce_password(
    app: &App,
    tx: &mut Transaction,
    vault: &Vault,
    new: &Header,
    source: Source,
) -> Result<(), Problem> {
    let kind = if new.signed_out_below > vault.header.signed_out_below {
        EventKind::OthersSignedOut
    } else if new.auth_hash != vault.header.auth_hash {
        EventKind::PasswordChanged
    } else {
        return Ok(());
    };
    Event::new(vault.id.owner(), kind)
        .from(source)
        .record(app, tx)
        .await
}

/// Gives the locked `vault` a header that the caller has found to be its rightful next one.
/// If that is another vault's, this one is retired.
pub(super) async fn install(
    app: &App,
    tx: &mut Transaction,
    vault: &Vault,
    signed: &SignedHeader,
    (author, source): (DeviceId, Source),
) -> Result<(), Problem> {
    let (header, owner) = (signed.read()?, vault.id.owner());
    if header.vault_id != vault.header.vault_id {
        retired::retire(tx, vault, app.now()).await?;
        vault.clear(tx).await?;
    }
    vault.set_header(tx, signed).await?;
    for name in devices::follow_header(tx, owner, (&vault.header, &header), author).await? {
        Event::new(owner, EventKind::DeviceRemoved)
            .from(source)
            .about(name)
            .record(app, tx)
            .await?;
    }
    lasting_access::follow_header(app, tx, owner, (&vault.header, &header), source).await?;
    tx.wake(vault.id.topic());
    Ok(())
}
