//! Vaults that a reset to an empty one has put out of reach.
//!
//! Whoever reset the account may have only the mailbox, so each needs proof of its own key.

pub(crate) mod discarding;

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::limits::{SYNC_PAGE_BYTES, SYNC_PAGE_RECORDS};
use superid_protocol::recovery::{RetiredPage, RetiredRequest, RetiredVault, VaultProof};
use superid_protocol::{AccountId, SignedHeader, Statement, Timestamp, VaultId, routes};
use utoipa_axum::routes;

use crate::people::accounts;
use crate::people::audit::{self, Change};
use crate::people::sessions::Device;
use crate::platform::app::App;
use crate::platform::database::{Transaction, sql};
use crate::platform::http::{Json, Params, Problem, Routes, Source};
use crate::platform::throttle;
use crate::vaults::blobs::adopt_blobs;
use crate::vaults::id::VaultRef;
use crate::vaults::vault::{StoredHeader, Vault};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_retired, discarding::discard_retired))
        .routes(routes!(read_retired))
        .routes(routes!(delete_retired))
}

/// They are outside the quota, so their number is what bounds them.
const VAULTS_PER_ACCOUNT: u64 = 10;

/// Keeps the vault's header and records. An empty vault is not worth keeping.
pub(super) async fn retire(
    tx: &mut Transaction,
    vault: &Vault,
    now: Timestamp,
) -> Result<(), Problem> {
    let (account, id) = (&vault.id, &vault.header.vault_id);
    sql("INSERT INTO retired_vaults
           (account_id, vault_id, retired_at, header_body, header_signature)
         SELECT account_id, $2, $3, header_body, header_signature FROM vaults
         WHERE account_id = $1 AND record_count > 0")
    .bind(account)
    .bind(id)
    .bind(&now)
    .run(tx)
    .await?;
    let retired: u64 = sql("SELECT COUNT(*) FROM retired_vaults WHERE account_id = $1")
        .bind(account)
        .one(tx)
        .await?;
    if retired > VAULTS_PER_ACCOUNT {
        return Err(Problem::QuotaExceeded {
            limit: VAULTS_PER_ACCOUNT,
            of: "earlier vaults",
        });
    }
    sql(
        "INSERT INTO retired_records (account_id, vault_id, position, id, size, hash, envelope)
         SELECT account_id, $2, position, id, size, hash, envelope FROM records
         WHERE account_id = $1",
    )
    .bind(account)
    .bind(id)
    .run(tx)
    .await?;
    Ok(())
}

pub(super) async fn is_retired(
    tx: &mut Transaction,
    account: AccountId,
    vault: VaultId,
) -> sqlx::Result<bool> {
    Ok(header(tx, account, vault).await?.is_some())
}

/// The account's retired vaults, oldest first.
#[utoipa::path(
    get, path = routes::RETIRED_VAULTS, tag = "app", security(("session" = [])),
    params(("discarded" = Option<bool>, Query, description = "False leaves out the discarded ones")),
    responses((status = OK, body = Vec<RetiredVault>)),
)]
async fn list_retired(
    State(app): State<App>,
    device: Device,
    params: Params,
) -> Result<Json<Vec<RetiredVault>>, Problem> {
    let rows = sql(
        "SELECT retired_at, header_body, header_signature FROM retired_vaults
         WHERE account_id = $1 AND (delete_at IS NULL OR $2 = 1) ORDER BY retired_at",
    )
    .bind(&device.account.id)
    .bind(&u32::from(params.get("discarded") != Some("false")))
    .all(&mut app.database.read().await?)
    .await?;
    let vaults = rows
        .into_iter()
        .map(|(retired, StoredHeader(header, _))| RetiredVault {
            vault_id: header.vault_id,
            retired,
            kdf: header.kdf,
            kit: header.kit.map(|kit| kit.sealed_vault_key),
        });
    Ok(Json(vaults.collect()))
}

/// A page of a retired vault.
#[utoipa::path(
    post, path = routes::RETIRED_RECORDS, tag = "app", security(("session" = [])),
    request_body = RetiredRequest, responses((status = OK, body = RetiredPage)),
)]
async fn read_retired(
    State(app): State<App>,
    source: Source,
    device: Device,
    Json(request): Json<RetiredRequest>,
) -> Result<Json<RetiredPage>, Problem> {
    let header = prove(&app, &source, &device, &request).await?;
    let mut db = app.database.snapshot().await?;
    let after = |text| {
        let query = sql(text).bind(&device.account.id);
        query.bind(&request.vault_id).bind(&request.after)
    };
    let sizes: Vec<(u64, usize)> = after(
        "SELECT position, size FROM retired_records
         WHERE account_id = $1 AND vault_id = $2 AND position > $3 ORDER BY position LIMIT $4",
    )
    .bind(&SYNC_PAGE_RECORDS)
    .all(&mut db)
    .await?;
    let (mut next, mut bytes) = (None, 0);
    for (position, size) in sizes {
        bytes += size;
        if next.is_none() || bytes <= SYNC_PAGE_BYTES {
            next = Some(position);
        }
    }
    let records = after(
        "SELECT id, hash, envelope FROM retired_records
         WHERE account_id = $1 AND vault_id = $2 AND position > $3 AND position <= $4",
    )
    .bind(&next.unwrap_or(0))
    .all(&mut db)
    .await?;
    Ok(Json(RetiredPage {
        header,
        records,
        next,
    }))
}

/// Delete a retired vault. Its attachments pass to the account's vault, so sync its items first.
#[utoipa::path(
    post, path = routes::RETIRED_DELETION, tag = "app", security(("session" = [])),
    request_body = RetiredRequest, responses((status = NO_CONTENT)),
)]
async fn delete_retired(
    State(app): State<App>,
    source: Source,
    device: Device,
    Json(request): Json<RetiredRequest>,
) -> Result<StatusCode, Problem> {
    prove(&app, &source, &device, &request).await?;
    let mut tx = app.database.write().await?;
    let current = Vault::lock(&mut tx, VaultRef::Private(device.account.id)).await?;
    adopt_blobs(&app, &mut tx, &current, request.vault_id).await?;
    sql("DELETE FROM retired_vaults WHERE account_id = $1 AND vault_id = $2")
        .bind(&device.account.id)
        .bind(&request.vault_id)
        .run(&mut tx)
        .await?;
    audit::note_own(
        &app,
        &mut tx,
        device.account.id,
        "earlierVaultDeleted",
        Change::of(request.vault_id, ()),
    )
    .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

async fn prove(
    app: &App,
    source: &Source,
    device: &Device,
    request: &RetiredRequest,
) -> Result<SignedHeader, Problem> {
    let mut tx = app.database.write().await?;
    let found = header(&mut tx, device.account.id, request.vault_id).await?;
    let StoredHeader(header, signed) = found.ok_or(Problem::NoSuchEntry("earlier vault"))?;
    let counters = accounts::password_guesses(source, request.vault_id);
    throttle::count(&mut tx, &counters, app.now()).await?;
    let is_right = match &request.proof {
        VaultProof::AuthKey(key) => key.matches(&header.auth_hash),
        VaultProof::Possession(signature) => {
            let statement = Statement::possession(header.vault_id);
            header.account_key.verify(&statement, signature).is_ok()
        }
    };
    if !is_right {
        tx.commit().await?;
        return Err(Problem::WrongCredentials);
    }
    Ok(signed)
}

async fn header(
    tx: &mut Transaction,
    account: AccountId,
    vault: VaultId,
) -> sqlx::Result<Option<StoredHeader>> {
    sql("SELECT header_body, header_signature FROM retired_vaults
         WHERE account_id = $1 AND vault_id = $2")
    .bind(&account)
    .bind(&vault)
    .optional(tx)
    .await
}
