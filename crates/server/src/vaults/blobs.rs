//! Attachments: chunks of ciphertext, which devices put, fetch and delete.

use axum::extract::rejection::PathRejection;
use axum::extract::{Path, Request, State};
use axum::http::StatusCode;
use superid_protocol::blobs::{BlobList, HeldBlob};
use superid_protocol::limits::{ATTACHMENT_BYTES, CHUNK_BYTES, SEALED_CHUNK_BYTES};
use superid_protocol::{Blob, BlobId, VaultId, routes};
use utoipa_axum::routes;

use crate::platform::app::App;
use crate::platform::database::{Transaction, sql};
use crate::platform::http::{Json, Problem, Routes, read_body};
use crate::vaults::caller::VaultAccess;
use crate::vaults::id::VaultRef;
use crate::vaults::vault::{Vault, check_quota};

const MOST_CHUNKS: usize = ATTACHMENT_BYTES as usize / CHUNK_BYTES;
/// What a chunk counts for at least, so that tiny ones cannot fill the database for free.
const SMALLEST_CHARGE: u64 = 4096;

type Named<T> = Result<Path<T>, PathRejection>;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_blobs))
        .routes(routes!(delete_blob))
        .routes(routes!(put_chunk, get_chunk))
}

/// List the attachments of the account's vault.
#[utoipa::path(
    get, path = routes::BLOBS, tag = "app", security(("session" = [])),
    responses((status = OK, body = BlobList)),
)]
async fn list_blobs(
    State(app): State<App>,
    access: VaultAccess,
) -> Result<Json<BlobList>, Problem> {
    let mut snapshot = app.database.snapshot().await?;
    let vault = Vault::read(&mut snapshot, access.id).await?;
    let held = sql("SELECT blob_id, COUNT(*) FROM blob_chunks
         WHERE account_id = $1 AND vault_id = $2 GROUP BY blob_id")
    .bind(&vault.id)
    .bind(&vault.header.vault_id)
    .all(&mut snapshot)
    .await?;
    let blobs = held.into_iter().map(|(id, chunks)| HeldBlob { id, chunks });
    Ok(Json(BlobList {
        mark: vault.blob_mark,
        blobs: blobs.collect(),
    }))
}

/// Store one chunk, in place of any under that number.
#[utoipa::path(
    put, path = routes::BLOB_CHUNK, tag = "app", security(("session" = [])),
    params(("id" = BlobId, Path), ("number" = u32, Path)),
    request_body(content = Vec<u8>, content_type = "application/octet-stream"),
    responses((status = NO_CONTENT)),
)]
async fn put_chunk(
    State(app): State<App>,
    access: VaultAccess,
    path: Named<(BlobId, usize)>,
    request: Request,
) -> Result<StatusCode, Problem> {
    let (id, number) = named(path)?;
    if number >= MOST_CHUNKS {
        let (limit, of) = (MOST_CHUNKS, "chunks in one attachment");
        return Err(Problem::TooLarge { limit, of });
    }
    let content = Blob(read_body(request, SEALED_CHUNK_BYTES).await?);
    let size = SMALLEST_CHARGE.max(content.0.len() as u64);

    let mut tx = app.database.write().await?;
    let vault = Vault::lock(&mut tx, access.id).await?;
    let replaced = sql("DELETE FROM blob_chunks
         WHERE account_id = $1 AND blob_id = $2 AND number = $3 RETURNING vault_id, size");
    let replaced = replaced.bind(&vault.id).bind(&id).bind(&number);
    let freed = match replaced.optional::<(VaultId, u64)>(&mut tx).await? {
        Some((held_by, size)) if held_by == vault.header.vault_id => size,
        _ => 0,
    };
    let mut others = vault.blob_bytes.saturating_sub(freed);
    // Records are measured alone, so attachments never leave a password without room.
    let fits = |others: u64| {
        let others = vault.usage.bytes + others;
        check_quota(others + freed, others + size, app.quota_bytes, "bytes")
    };
    if fits(others).is_err() {
        // Up to schema 6, the running sum also held the attachments of retired vaults.
        others = count_bytes(&mut tx, vault.id, vault.header.vault_id).await?;
        fits(others)?;
    }
    let bytes = others + size;
    sql(
        "INSERT INTO blob_chunks (account_id, blob_id, number, vault_id, size, content)
         VALUES ($1, $2, $3, $4, $5, $6)",
    )
    .bind(&vault.id)
    .bind(&id)
    .bind(&number)
    .bind(&vault.header.vault_id)
    .bind(&size)
    .bind(&content)
    .run(&mut tx)
    .await?;
    finish(&app, tx, &vault, bytes).await
}

/// Fetch one chunk.
#[utoipa::path(
    get, path = routes::BLOB_CHUNK, tag = "app", security(("session" = [])),
    params(("id" = BlobId, Path), ("number" = u32, Path)),
    responses((status = OK, body = Vec<u8>, content_type = "application/octet-stream")),
)]
async fn get_chunk(
    State(app): State<App>,
    access: VaultAccess,
    path: Named<(BlobId, usize)>,
) -> Result<Vec<u8>, Problem> {
    let (id, number) = named(path)?;
    let chunk: Option<Blob> = sql("SELECT content FROM blob_chunks
         WHERE account_id = $1 AND blob_id = $2 AND number = $3")
    .bind(&access.id)
    .bind(&id)
    .bind(&number)
    .optional(&mut app.database.read().await?)
    .await?;
    Ok(chunk.ok_or(Problem::NoSuchEntry("chunk"))?.0)
}

/// Delete an attachment that no item has any more.
#[utoipa::path(
    delete, path = routes::BLOB, tag = "app", security(("session" = [])),
    params(("id" = BlobId, Path)), responses((status = NO_CONTENT)),
)]
async fn delete_blob(
    State(app): State<App>,
    access: VaultAccess,
    path: Named<BlobId>,
) -> Result<StatusCode, Problem> {
    let id = named(path)?;
    let mut tx = app.database.write().await?;
    let vault = Vault::lock(&mut tx, access.id).await?;
    let sizes: Vec<u64> = sql("DELETE FROM blob_chunks
         WHERE account_id = $1 AND blob_id = $2 AND vault_id = $3 RETURNING size")
    .bind(&vault.id)
    .bind(&id)
    .bind(&vault.header.vault_id)
    .all(&mut tx)
    .await?;
    let bytes = vault.blob_bytes.saturating_sub(sizes.iter().sum());
    finish(&app, tx, &vault, bytes).await
}

/// Gives the account's vault the attachments of one that was merged into it. Its devices see only
/// their own vault's, so they could not otherwise ever delete these.
pub(super) async fn adopt_blobs(
    app: &App,
    tx: &mut Transaction,
    vault: &Vault,
    merged: VaultId,
) -> sqlx::Result<()> {
    sql("UPDATE blob_chunks SET vault_id = $3 WHERE account_id = $1 AND vault_id = $2")
        .bind(&vault.id)
        .bind(&merged)
        .bind(&vault.header.vault_id)
        .run(tx)
        .await?;
    let bytes = count_bytes(tx, vault.id, vault.header.vault_id).await?;
    mark_change(app, tx, vault, bytes).await
}

async fn count_bytes(tx: &mut Transaction, id: VaultRef, held_by: VaultId) -> sqlx::Result<u64> {
    let sum = sql(
        "SELECT CAST(COALESCE(SUM(size), 0) AS BIGINT) FROM blob_chunks
         WHERE account_id = $1 AND vault_id = $2",
    );
    sum.bind(&id).bind(&held_by).one(tx).await
}

fn named<T>(path: Named<T>) -> Result<T, Problem> {
    let malformed = |_| Problem::Malformed("the path does not name a blob".into());
    path.map(|Path(name)| name).map_err(malformed)
}

async fn finish(
    app: &App,
    mut tx: Transaction,
    vault: &Vault,
    bytes: u64,
) -> Result<StatusCode, Problem> {
    mark_change(app, &mut tx, vault, bytes).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

async fn mark_change(
    app: &App,
    tx: &mut Transaction,
    vault: &Vault,
    bytes: u64,
) -> sqlx::Result<()> {
    // 53 bits, which every reader of JSON holds exactly.
    let mark = u64::from_le_bytes(app.random().bytes()) >> 11;
    sql("UPDATE vaults SET blob_bytes = $2, blob_mark = $3 WHERE account_id = $1")
        .bind(&vault.id)
        .bind(&bytes)
        .bind(&mark)
        .run(tx)
        .await
        .map(drop)
}
