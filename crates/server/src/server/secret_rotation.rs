//! What an operator does with the secret: check it, replace it, or go on without a lost one.

use std::path::PathBuf;

use serde::{Serialize, Serializer};
use superid_protocol::{Email, Sources};

use crate::people::factors;
use crate::platform::config::Storage;
use crate::platform::database::Database;
use crate::platform::error::Error;
use crate::platform::secret::supplied::SuppliedSecrets;
use crate::platform::secret::{self, Keyring, Stored};
use crate::server::backup;
use crate::server::secret::loss::forget_what_was_sealed;
use crate::server::secret::{note, setup};

/// The server's secret after a command.
#[derive(Debug, Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SecretReport {
    /// The fingerprint of the secret that the database needs. None if it needs none yet.
    pub fingerprint: Option<String>,
    /// How many authenticators were enrolled under an earlier secret, and so are known to whoever
    /// has that secret and a copy of the database from its time.
    pub earlier_authenticators: u64,
    /// After a reset, who has lost an authenticator or recovery codes, and should be told.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lost_factors: Option<Vec<Email>>,
    /// After a reset, the backup that was taken first.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "lossy")]
    pub saved: Option<PathBuf>,
}

fn lossy<S: Serializer>(path: &Option<PathBuf>, serializer: S) -> Result<S::Ok, S::Error> {
    path.as_ref()
        .map(|it| it.to_string_lossy())
        .serialize(serializer)
}

/// Fails unless the secret at hand opens the database.
pub async fn check_secret(storage: &Storage) -> Result<SecretReport, Error> {
    let database = Database::open_existing(storage).await?;
    let checked = async {
        let stored = Stored::read(&mut database.read().await?).await?;
        match stored {
            Stored::Nothing => Ok(SecretReport::default()),
            _ => report(&database, &secret::open(&stored, storage)?).await,
        }
    };
    let checked = checked.await;
    database.close().await;
    checked
}

/// Puts a new secret in use: the newest at hand if that is unused, or else one that is added to
/// the file. The server may be running.
///
/// All that earlier secrets made goes on working. With `withdraw`, for a leak, their receipts,
/// mailed codes and links stop counting.
pub async fn rotate_secret(
    storage: &Storage,
    withdraw: bool,
    sources: &Sources,
) -> Result<SecretReport, Error> {
    let database = Database::open_existing(storage).await?;
    let rotated = rotate(&database, storage, withdraw, sources).await;
    database.close().await;
    rotated
}

async fn rotate(
    database: &Database,
    storage: &Storage,
    withdraw: bool,
    sources: &Sources,
) -> Result<SecretReport, Error> {
    let random = &*sources.random;
    setup::load_keyring(database, storage, random).await?;
    let mut tx = database.write().await?;
    let stored = Stored::lock(&mut tx).await?;
    let supplied = SuppliedSecrets::read(storage)?;
    let keyring = stored.open(supplied.keys());
    let mut keyring = keyring.ok_or_else(|| supplied.needed(&stored, storage.place()))?;
    if !supplied.is_dependable && keyring.sealer.is_none() {
        return Err(Error::Setting(
            "the server's secret is still in the database: first give every node the same \
             SUPERID_SECRET, or name a lasting file with --secret-file",
        ));
    }
    keyring.adopt(supplied.next(&keyring, random)?);
    if withdraw {
        keyring.withdraw_earlier();
    }
    keyring.store(&mut tx, random).await?;
    let action = match withdraw {
        true => "secretWithdrawn",
        false => "secretRotated",
    };
    note(&mut tx, sources, action).await?;
    tx.commit().await?;

    // The rotation has happened, and a running server finishes what this cannot.
    if let Err(error) = setup::erase_clear_secrets(database, &keyring, random).await {
        tracing::warn!(?error, "cannot yet seal every recovery share anew");
    }
    if let Err(error) = database.fold_log().await {
        tracing::warn!(%error, "cannot yet empty the database's log");
    }
    report(database, &keyring).await
}

/// Gives a database whose secret is lost a new one, and deletes what only the lost one opened.
/// What was there is first saved in the data folder.
pub async fn reset_secret(storage: &Storage, sources: &Sources) -> Result<SecretReport, Error> {
    let database = Database::open_existing(storage).await?;
    let reset = reset(&database, storage, sources).await;
    database.close().await;
    reset
}

async fn reset(
    database: &Database,
    storage: &Storage,
    sources: &Sources,
) -> Result<SecretReport, Error> {
    let stored = Stored::read(&mut database.read().await?).await?;
    let supplied = SuppliedSecrets::read(storage)?;
    if stored == Stored::Nothing || stored.open(supplied.keys()).is_some() {
        return Err(Error::Setting(
            "the server's secret is not lost, so nothing was changed; `secret rotate` replaces it",
        ));
    }
    let saved = backup::place_for(storage, "before-secret-reset", sources)?;
    backup::write(database, &saved).await?;

    let mut tx = database.write().await?;
    if Stored::lock(&mut tx).await? != stored {
        return Err(Error::Setting(
            "another command changed the server's secret meanwhile, so this one changed nothing",
        ));
    }
    let mut keyring = Keyring::generate(&*sources.random);
    keyring.adopt(supplied.newest(&*sources.random)?);
    keyring.store(&mut tx, &*sources.random).await?;
    let lost_factors = forget_what_was_sealed(&mut tx, sources).await?;
    tx.commit().await?;
    Ok(SecretReport {
        lost_factors: Some(lost_factors),
        saved: Some(saved),
        ..report(database, &keyring).await?
    })
}

async fn report(database: &Database, keyring: &Keyring) -> Result<SecretReport, Error> {
    let mut db = database.read().await?;
    Ok(SecretReport {
        fingerprint: keyring.fingerprint(),
        earlier_authenticators: factors::earlier_authenticators(&mut db, keyring).await?,
        ..SecretReport::default()
    })
}
