//! Discarding retired vaults without their keys.
//!
//! Whoever asks may have taken the account with its mailbox alone. So a discarded vault stays for
//! as long as the trash does, and a reset, by which its owner takes the account back, keeps it.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::limits::TRASH_LIFETIME;
use superid_protocol::{AccountId, Timestamp, VaultId, routes};

use crate::people::events::Event;
use crate::people::sessions::Device;
use crate::platform::app::App;
use crate::platform::database::{Database, Transaction, sql};
use crate::platform::http::{Problem, Source};
use crate::vaults::id::VaultRef;
use crate::vaults::vault::Vault;

/// Have the account's retired vaults deleted in 30 days. Needs fresh proof.
#[utoipa::path(
    delete, path = routes::RETIRED_VAULTS, tag = "app", security(("session" = [])),
    responses((status = NO_CONTENT)),
)]
pub(super) async fn discard_retired(
    State(app): State<App>,
    source: Source,
    device: Device,
) -> Result<StatusCode, Problem> {
    let account = device.account.id;
    if device.fresh_until <= app.now() {
        return Err(Problem::ProofNeeded);
    }
    let mut tx = app.database.write().await?;
    Vault::lock(&mut tx, VaultRef::Private(account)).await?;
    let discard = sql("UPDATE retired_vaults SET delete_at = $2
         WHERE account_id = $1 AND delete_at IS NULL");
    let discard = discard.bind(&account).bind(&(app.now() + TRASH_LIFETIME));
    if discard.run(&mut tx).await? > 0 {
        let event = Event::new(account, EventKind::EarlierVaultsDiscarded);
        event.from(source).record(&app, &mut tx).await?;
    }
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

pub(crate) async fn call_off(tx: &mut Transaction, account: AccountId) -> sqlx::Result<()> {
    let keep = sql("UPDATE retired_vaults SET delete_at = NULL WHERE account_id = $1");
    keep.bind(&account).run(tx).await.map(drop)
}

/// Deletes those whose time has come, with their attachments.
pub(crate) async fn sweep(database: &Database, now: Timestamp) -> sqlx::Result<()> {
    let due = sql("SELECT account_id, vault_id FROM retired_vaults WHERE delete_at <= $1");
    let due: Vec<(AccountId, VaultId)> = due.bind(&now).all(&mut database.read().await?).await?;
    for (account, vault) in due {
        let mut tx = database.write().await?;
        let delete = sql("DELETE FROM retired_vaults
             WHERE account_id = $1 AND vault_id = $2 AND delete_at <= $3");
        // A reset or a merge may have come first.
        if delete
            .bind(&account)
            .bind(&vault)
            .bind(&now)
            .run(&mut tx)
            .await?
            > 0
        {
            let chunks = sql("DELETE FROM blob_chunks WHERE account_id = $1 AND vault_id = $2");
            chunks.bind(&account).bind(&vault).run(&mut tx).await?;
        }
        tx.commit().await?;
    }
    Ok(())
}
