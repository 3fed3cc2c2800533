//! Recovery shares, sealed so that the database alone gives none away.

use superid_protocol::{AccountId, Blob, DeviceId, Random, RecoveryShare};

use crate::platform::app::App;
use crate::platform::database::{Connection, Database, Transaction, sql};
use crate::platform::http::Problem;
use crate::platform::secret::{Key, Keyring, Purpose};

/// `recovery_share, share_key, sealed_share`. The first is what schema 6 wrote, and is the newer.
type Row = (Option<RecoveryShare>, Option<String>, Option<Blob>);

fn open(keyring: &Keyring, device: DeviceId, (clear, key, sealed): Row) -> Option<RecoveryShare> {
    clear.or_else(|| {
        let key = keyring.named(&key?)?;
        let bytes = key.open(Purpose::RecoveryShare, &[device.as_bytes()], &sealed?)?;
        Some(RecoveryShare::from_bytes(bytes[..].try_into().ok()?))
    })
}

async fn put(
    tx: &mut Transaction,
    (key, random): (&Key, &dyn Random),
    device: DeviceId,
    share: Option<&RecoveryShare>,
) -> Result<(), Problem> {
    let seal = |share: &RecoveryShare| {
        let bytes = share.expose_bytes();
        key.seal(Purpose::RecoveryShare, &[device.as_bytes()], bytes, random)
    };
    let sealed = share.map(seal).transpose()?;
    sql(
        "UPDATE devices SET recovery_share = NULL, share_key = $2, sealed_share = $3 WHERE id = $1",
    )
    .bind(&device)
    .bind(&share.map(|_| key.fingerprint.clone()))
    .bind(&sealed)
    .run(tx)
    .await?;
    Ok(())
}

/// Keeps a device's share, or deletes it.
pub(super) async fn keep(
    app: &App,
    tx: &mut Transaction,
    device: DeviceId,
    share: Option<&RecoveryShare>,
) -> Result<(), Problem> {
    let keyring = app.secret.fresh_keyring(tx).await?;
    put(tx, (keyring.current(), app.random()), device, share).await
}

pub(crate) async fn recovery_share(
    app: &App,
    db: &mut impl Connection,
    account: AccountId,
    device: DeviceId,
) -> sqlx::Result<Option<RecoveryShare>> {
    let row = sql("SELECT recovery_share, share_key, sealed_share FROM devices
         WHERE account_id = $1 AND id = $2");
    let Some(row) = row.bind(&account).bind(&device).optional::<Row>(db).await? else {
        return Ok(None);
    };
    let keyring = match &row.1 {
        Some(key) => app.secret.keyring_with(db, key).await?,
        None => app.secret.keyring(),
    };
    Ok(open(&keyring, device, row))
}

/// Seals every share that is in clear, or under an earlier key, in small transactions.
pub(crate) async fn reseal_shares(
    database: &Database,
    keyring: &Keyring,
    random: &dyn Random,
) -> Result<(), Problem> {
    let earlier = keyring
        .all()
        .skip(1)
        .map(|key| Some(key.fingerprint.clone()));
    for key in Vec::from_iter(earlier.chain([None])) {
        loop {
            let stale = match &key {
                Some(key) => sql("SELECT id FROM devices WHERE share_key = $1 LIMIT 500").bind(key),
                None => sql("SELECT id FROM devices WHERE recovery_share IS NOT NULL LIMIT 500"),
            };
            let stale: Vec<DeviceId> = stale.all(&mut database.read().await?).await?;
            if stale.is_empty() {
                break;
            }
            let mut tx = database.write().await?;
            for device in stale {
                reseal(&mut tx, keyring, random, device).await?;
            }
            tx.commit().await?;
        }
    }
    Ok(())
}

/// A share that is damaged is dropped, and its device leaves it again.
async fn reseal(
    tx: &mut Transaction,
    keyring: &Keyring,
    random: &dyn Random,
    device: DeviceId,
) -> Result<(), Problem> {
    let locked = sql("UPDATE devices SET share_key = share_key WHERE id = $1
         RETURNING recovery_share, share_key, sealed_share");
    let row = locked.bind(&device).optional::<Row>(tx).await?;
    // Meanwhile it may have been sealed under a key that is newer than this keyring.
    let is_ours = |(clear, key, _): &Row| {
        clear.is_some() || key.as_ref().is_some_and(|key| keyring.named(key).is_some())
    };
    let Some(row) = row.filter(is_ours) else {
        return Ok(());
    };
    let share = open(keyring, device, row);
    put(tx, (keyring.current(), random), device, share.as_ref()).await
}

/// Their key is lost.
pub(crate) async fn forget_shares(tx: &mut Transaction) -> sqlx::Result<()> {
    sql("UPDATE devices SET share_key = NULL, sealed_share = NULL WHERE share_key IS NOT NULL")
        .run(tx)
        .await
        .map(drop)
}
