//! Sync: each vault has a log of envelopes, which the server orders and cannot read.

mod changes;
mod page;
mod push;
mod tally;

use axum::extract::State;
use superid_protocol::limits::SYNC_BODY_BYTES;
use superid_protocol::routes;
use superid_protocol::sync::{SyncRequest, SyncResponse};
use utoipa_axum::routes;

use self::tally::Tally;
use crate::people::devices;
use crate::platform::app::App;
use crate::platform::http::{Json, Problem, Routes};
use crate::vaults::caller::VaultAccess;
use crate::vaults::receipt::Receipt;
use crate::vaults::vault::Vault;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(sync))
        .routes(routes!(changes::changes))
}

/// Push records, and pull the next page of those written since the cursor.
#[utoipa::path(
    post, path = routes::SYNC, tag = "app", security(("session" = [])),
    request_body = SyncRequest, responses((status = OK, body = SyncResponse)),
)]
async fn sync(
    State(app): State<App>,
    VaultAccess { id, device }: VaultAccess,
    Json(request): Json<SyncRequest, SYNC_BODY_BYTES>,
) -> Result<Json<SyncResponse>, Problem> {
    let pushed = push::apply(&app, id, &device, &request).await?;

    let mut snapshot = app.database.snapshot().await?;
    let vault = Vault::read(&mut snapshot, id).await?;
    vault.expect_header(request.header_hash)?;
    let after = vault.position_of(&mut snapshot, request.cursor).await?;
    let page = page::read(&mut snapshot, &vault, after, &pushed.held).await?;
    let share = devices::recovery_share(&app, &mut snapshot, device.account.id, device.id).await?;
    let tally = Tally::for_sync(&mut snapshot, &vault, after, app.random()).await?;
    drop(snapshot);
    // A server that cannot write can still serve what it has.
    if tally != Tally::running(&vault)
        && let Err(error) = Tally::correct(&app.database, vault.id).await
    {
        tracing::warn!(%error, "cannot correct a vault's tally");
    }

    Ok(Json(SyncResponse {
        receipt: Receipt::issue(&app.secret, &device, &vault)?,
        account: device.account,
        share_hash: share.map(|share| share.digest()),
        refused: pushed.refused,
        records: page.records,
        cursor: page.cursor,
        remaining: page.remaining,
        total: tally.records,
        checksum: tally.checksum,
        blob_mark: vault.blob_mark,
    }))
}
