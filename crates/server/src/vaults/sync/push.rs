//! The upward half: a compare-and-swap for each record, all in one transaction.

use std::collections::{HashMap, HashSet};

use superid_protocol::limits::{ENVELOPE_BYTES, SYNC_PAGE_RECORDS, VAULT_RECORDS};
use superid_protocol::sync::{Push, SyncRequest, checksum};
use superid_protocol::{Bytes, Digest, RecordId};

use crate::people::sessions::Device;
use crate::platform::app::App;
use crate::platform::database::{BATCH_ROWS, Transaction, Wakeup, batch};
use crate::platform::http::Problem;
use crate::vaults::id::VaultRef;
use crate::vaults::vault::{Usage, Vault, check_quota};

/// One exact content of one record.
pub(super) type Version = (RecordId, Digest);

#[derive(Default)]
pub(super) struct Pushed {
    /// Written by this request, or by an earlier copy of it.
    pub(super) held: HashSet<Version>,
    pub(super) refused: Vec<RecordId>,
}

pub(super) async fn apply(
    app: &App,
    id: VaultRef,
    device: &Device,
    request: &SyncRequest,
) -> Result<Pushed, Problem> {
    let pushes = &request.push;
    let mut pushed = Pushed::default();
    if pushes.is_empty() {
        return Ok(pushed);
    }
    check_shape(pushes)?;
    let hashes: Vec<Digest> = pushes.iter().map(|push| push.envelope.hash()).collect();

    let mut tx = app.database.write().await?;
    let vault = Vault::lock(&mut tx, id).await?;
    vault.expect_header(request.header_hash)?;
    vault.position_of(&mut tx, request.cursor).await?;
    check_key(&vault, pushes)?;
    let stored = stored(&mut tx, &vault, pushes).await?;

    let mut usage = vault.usage;
    let mut writes = Vec::new();
    for (push, hash) in pushes.iter().zip(hashes) {
        let (stored_hash, stored_size) = stored.get(&push.id).copied().unzip();
        if stored_hash == Some(hash) {
            pushed.held.insert((push.id, hash));
        } else if stored_hash == push.replaces {
            pushed.held.insert((push.id, hash));
            usage.records += u64::from(stored_hash.is_none());
            usage.bytes = usage.bytes.saturating_sub(stored_size.unwrap_or(0)) + size(push) as u64;
            let replaced = stored_hash.as_ref().map_or(0, checksum);
            usage.checksum =
                usage.checksum.saturating_sub(replaced.into()) + u64::from(checksum(&hash));
            writes.push((push, hash));
        } else {
            pushed.refused.push(push.id);
        }
    }
    if writes.is_empty() {
        return Ok(pushed);
    }

    check_quota(vault.usage.records, usage.records, VAULT_RECORDS, "records")?;
    check_quota(vault.usage.bytes, usage.bytes, app.quota_bytes, "bytes")?;
    append(&mut tx, vault, &writes, usage, Bytes(app.random().bytes())).await?;
    tx.wake(Wakeup {
        topic: id.topic(),
        except: Some(device.id),
    });
    tx.commit().await?;
    Ok(pushed)
}

fn size(push: &Push) -> usize {
    push.envelope.as_bytes().len()
}

fn check_shape(pushes: &[Push]) -> Result<(), Problem> {
    let too_large = |limit, of| Err(Problem::TooLarge { limit, of });
    if pushes.len() > SYNC_PAGE_RECORDS {
        return too_large(SYNC_PAGE_RECORDS, "records in one request");
    }
    if pushes.iter().any(|push| size(push) > ENVELOPE_BYTES) {
        return too_large(ENVELOPE_BYTES, "bytes in one record");
    }
    let mut ids = HashSet::new();
    if !pushes.iter().all(|push| ids.insert(push.id)) {
        return Err(Problem::Malformed("a record is pushed twice".into()));
    }
    Ok(())
}

fn check_key(vault: &Vault, pushes: &[Push]) -> Result<(), Problem> {
    let key_of = |push: &Push| push.envelope.parts().map(|parts| parts.key_id);
    let all_current = pushes
        .iter()
        .all(|push| key_of(push) == Some(vault.header.key_id));
    all_current.then_some(()).ok_or(Problem::WrongKey)
}

/// The hash and size of what the server holds under the pushed ids.
async fn stored(
    tx: &mut Transaction,
    vault: &Vault,
    pushes: &[Push],
) -> sqlx::Result<HashMap<RecordId, (Digest, u64)>> {
    const SELECT: &str =
        "SELECT id, hash, size FROM records WHERE account_id = $1 AND id IN ({rows})";
    let mut stored = HashMap::new();
    for pushes in pushes.chunks(BATCH_ROWS) {
        let mut query = batch(SELECT, "?", pushes.len()).bind(&vault.id);
        for push in pushes {
            query = query.bind(&push.id);
        }
        stored.extend(query.all::<(RecordId, (Digest, u64))>(tx).await?);
    }
    Ok(stored)
}

/// A record that is written again moves to the end of the log.
async fn append(
    tx: &mut Transaction,
    vault: Vault,
    writes: &[(&Push, Digest)],
    usage: Usage,
    mark: Bytes<16>,
) -> sqlx::Result<()> {
    const UPSERT: &str = "INSERT INTO records
          (account_id, id, position, size, hash, checksum, envelope)
        VALUES {rows} ON CONFLICT (account_id, id) DO UPDATE SET position = excluded.position,
          size = excluded.size, hash = excluded.hash, checksum = excluded.checksum,
          envelope = excluded.envelope";
    let mut position = vault.position;
    for writes in writes.chunks(BATCH_ROWS) {
        let mut query = batch(UPSERT, "($1, ?, ?, ?, ?, ?, ?)", writes.len()).bind(&vault.id);
        for (push, hash) in writes {
            position += 1;
            query = query.bind(&push.id).bind(&position).bind(&size(push));
            query = query.bind(hash).bind(&checksum(hash)).bind(&push.envelope);
        }
        query.run(tx).await?;
    }
    vault.advance(tx, writes.len(), usage, mark).await
}
