//! Replaces the database with a backup.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::Serialize;
use superid_protocol::{Email, Sources};
use tempfile::TempDir;

use super::locked_out::{self, Kept};
use super::{Counts, place_for, write};
use crate::people::audit::Author;
use crate::platform::config::Storage;
use crate::platform::data_folder::{self, unusable};
use crate::platform::database::{Database, SQLITE_FILE, Topic, is_damage, is_disk_full, sql};
use crate::platform::error::Error;
use crate::platform::secret::Stored;
use crate::server::secret::restoring::{self, Present};
use crate::server::secret::setup;

/// How to restore a backup.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct RestoreOptions {
    /// If the backup's secret is not at hand, go on without what only that opens.
    pub secret_lost: bool,
}

/// What was restored, and where.
#[derive(Debug, Clone, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RestoreReport {
    /// The backup.
    pub source: String,
    /// The SQLite file, or PostgreSQL's address without its user and password.
    pub database: String,
    /// Where what was there has been saved.
    #[serde(serialize_with = "lossy")]
    pub replaced: PathBuf,
    /// What the backup holds.
    #[serde(flatten)]
    pub counts: Counts,
    /// The fingerprint of the secret that the database now needs, if it needs one.
    pub secret_fingerprint: Option<String>,
    /// Accounts that were disabled after the backup, and stay so.
    pub kept_disabled: u64,
    /// Accounts that were removed after the backup. They are back, and disabled.
    pub removed_since: u64,
    /// Who has lost an authenticator or recovery codes with the secret, and should be told.
    pub lost_factors: Vec<Email>,
}

fn lossy<S: serde::Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.display())
}

/// Replaces the database's content with the backup in `file`, all or nothing. Accounts that have
/// been disabled since stay so.
///
/// What was there is first saved in the data folder, under the path that is returned.
pub async fn restore(storage: &Storage, file: &Path, sources: &Sources) -> Result<PathBuf, Error> {
    let report = restore_with(storage, file, RestoreOptions::default(), sources).await?;
    Ok(report.replaced)
}

/// The same as [`restore`], with options and a report.
pub async fn restore_with(
    storage: &Storage,
    file: &Path,
    options: RestoreOptions,
    sources: &Sources,
) -> Result<RestoreReport, Error> {
    let saved = place_for(storage, "before-restore", sources)?;
    let (backup, _folder) = open_copy(file, &storage.data).await?;
    let restored = async {
        let present = look_at_present(storage, sources).await?;
        let (copy, is_lost) = ((&backup, file), options.secret_lost);
        let (secret_fingerprint, lost_factors) =
            restoring::prepare_backup(copy, present.as_ref(), storage, is_lost, sources).await?;
        let counts = Counts::of(&backup).await?;

        let database = open_and_save(storage, &saved).await?;
        let kept = replace(&database, &backup, sources).await;
        database.close().await;
        let kept = kept?;
        Ok(RestoreReport {
            source: file.display().to_string(),
            database: storage.place(),
            replaced: saved,
            counts,
            secret_fingerprint,
            kept_disabled: kept.disabled,
            removed_since: kept.removed,
            lost_factors,
        })
    };
    let restored = restored.await;
    backup.close().await;
    restored
}

async fn replace(database: &Database, backup: &Database, sources: &Sources) -> Result<Kept, Error> {
    let tables = backup.lasting_tables().await?;
    let is_same_server = database.installation().await? == backup.installation().await?;
    let mut tx = database.write().await?;
    let locked_out = match is_same_server {
        true => locked_out::list(&mut tx).await?,
        false => {
            tracing::warn!(
                "this database does not know what happened after the backup: disable again any \
                 account that was disabled since"
            );
            Vec::new()
        }
    };
    tx.replace_with(backup, &tables).await?;
    let kept = locked_out::keep(&mut tx, &Author::operator(sources.clone()), locked_out).await?;
    tx.wake(Topic::Secret);
    tx.commit().await?;
    Ok(kept)
}

/// None if there is no database, or it is too damaged to say.
async fn look_at_present(storage: &Storage, sources: &Sources) -> Result<Option<Present>, Error> {
    let look = async {
        let Some(database) = Database::open_if_there(storage).await? else {
            return Ok(None);
        };
        let present = async {
            setup::finish_upgrade(&database, storage, &*sources.random).await?;
            let installation = database.installation().await?;
            let stored = Stored::read(&mut database.read().await?).await?;
            Ok(Some(Present {
                installation,
                stored,
            }))
        };
        let present = present.await;
        database.close().await;
        present
    };
    match look.await {
        Err(error) if shows_damage(&error) => Ok(None),
        present => present,
    }
}

/// Opening migrates, so it is done to a copy.
async fn open_copy(file: &Path, within: &Path) -> Result<(Database, TempDir), Error> {
    let folder = TempDir::with_prefix_in(".restore-", within).map_err(unusable(within))?;
    let mut source = fs::File::open(file).map_err(unusable(file))?;
    data_folder::create_file(&folder.path().join(SQLITE_FILE))
        .and_then(|mut copy| io::copy(&mut source, &mut copy))
        .map_err(unusable(file))?;
    let not_a_backup = || Error::NotABackup(file.to_owned());
    let backup = match Database::open_if_there(&Storage::new(folder.path())).await {
        // Another program's database fails to migrate.
        Err(Error::Database(cause)) if !cause.downcast_ref().is_some_and(is_disk_full) => None,
        opened => opened?,
    };
    let backup = backup.ok_or_else(not_a_backup)?;
    if !is_whole(&backup).await.unwrap_or(false) {
        backup.close().await;
        return Err(not_a_backup());
    }
    Ok((backup, folder))
}

async fn is_whole(backup: &Database) -> sqlx::Result<bool> {
    backup.installation().await?;
    let mut db = backup.read().await?;
    let verdict: String = sql("PRAGMA quick_check(1)").one(&mut db).await?;
    Ok(verdict == "ok")
}

/// A SQLite file too damaged to be read is the usual reason for a restore. It is saved as it is.
async fn open_and_save(storage: &Storage, saved: &Path) -> Result<Database, Error> {
    let attempt = async {
        let database = Database::open(storage).await?;
        if let Err(error) = write(&database, saved).await {
            database.close().await;
            return Err(error);
        }
        Ok(database)
    };
    match attempt.await {
        Err(error) if shows_damage(&error) && storage.database_url.is_none() => {
            for ending in ["db-shm", "db-wal", "db"] {
                let part = storage.data.join(SQLITE_FILE).with_extension(ending);
                if part.exists() {
                    fs::rename(&part, saved.with_extension(ending)).map_err(unusable(&part))?;
                }
            }
            Database::open(storage).await
        }
        outcome => outcome,
    }
}

fn shows_damage(error: &Error) -> bool {
    matches!(error, Error::Database(cause) if cause.downcast_ref().is_some_and(is_damage))
}
