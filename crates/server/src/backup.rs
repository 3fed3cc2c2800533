//! Backups. One is a SQLite file, whichever database it came from or goes to.

use std::path::{Path, PathBuf};
use std::{fs, io};

use superid_protocol::Sources;
use tempfile::TempDir;

use crate::database::{Database, SQLITE_FILE, is_damage, is_disk_full, sql};
use crate::secret::ServerSecret;
use crate::{Error, Storage, data_folder};

/// Writes the database, as of one moment, to the file `out`. The server may be running.
///
/// An earlier file of that name is replaced only when the new one is whole.
pub async fn backup(storage: &Storage, out: &Path, sources: &Sources) -> Result<(), Error> {
    let live = storage.data.join(SQLITE_FILE);
    if storage.database_url.is_none() && !live.exists() {
        return Err(unusable(&live)(io::ErrorKind::NotFound.into()));
    }
    if fs::canonicalize(out).is_ok_and(|out| fs::canonicalize(&live).is_ok_and(|live| live == out))
    {
        return Err(Error::Setting("the backup would replace the database"));
    }
    let database = Database::open(storage).await?;
    let written = write(&database, out, sources).await;
    database.close().await;
    written
}

/// Replaces the database's content with the backup in `file`, all or nothing.
///
/// What was there is first saved in the data folder, under the path that is returned.
pub async fn restore(storage: &Storage, file: &Path, sources: &Sources) -> Result<PathBuf, Error> {
    data_folder::create_folder(&storage.data).map_err(unusable(&storage.data))?;
    let (backup, _folder) = open_copy(file, &storage.data).await?;
    let now = sources.clock.now().as_millis();
    let saved = storage.data.join(format!("before-restore-{now}.db"));
    let restored = async {
        let database = open_and_save(storage, &saved, sources).await?;
        let tables = backup.lasting_tables().await?;
        let replaced = database.replace_with(&backup, &tables).await;
        database.close().await;
        Ok::<_, Error>(replaced?)
    };
    let restored = restored.await;
    backup.close().await;
    restored.map(|()| saved)
}

async fn write(database: &Database, out: &Path, sources: &Sources) -> Result<(), Error> {
    // Devices can put back what a backup lacks only if it holds the secret behind their receipts.
    ServerSecret::load(database, &*sources.random).await?;
    let absolute = std::path::absolute(out).map_err(unusable(out))?;
    let parent = absolute.parent().unwrap_or(&absolute);
    let folder = TempDir::with_prefix_in(".backup-", parent).map_err(unusable(out))?;
    let copy = Database::open(&Storage::new(folder.path())).await?;
    let copied = async {
        let tables = copy.lasting_tables().await?;
        copy.replace_with(database, &tables).await?;
        copy.fold_log().await
    };
    let copied = copied.await;
    copy.close().await;
    copied?;
    fs::rename(folder.path().join(SQLITE_FILE), out).map_err(unusable(out))
}

/// Opening migrates, so it is done to a copy.
async fn open_copy(file: &Path, within: &Path) -> Result<(Database, TempDir), Error> {
    let folder = TempDir::with_prefix_in(".restore-", within).map_err(unusable(within))?;
    let mut source = fs::File::open(file).map_err(unusable(file))?;
    data_folder::create_file(&folder.path().join(SQLITE_FILE))
        .and_then(|mut copy| io::copy(&mut source, &mut copy))
        .map_err(unusable(file))?;
    let not_a_backup = || Error::NotABackup(file.to_owned());
    let backup = match Database::open(&Storage::new(folder.path())).await {
        // Another program's database fails to migrate.
        Err(Error::Database(cause)) if !cause.downcast_ref().is_some_and(is_disk_full) => {
            return Err(not_a_backup());
        }
        opened => opened?,
    };
    if !is_whole(&backup).await.unwrap_or(false) {
        backup.close().await;
        return Err(not_a_backup());
    }
    Ok((backup, folder))
}

async fn is_whole(backup: &Database) -> sqlx::Result<bool> {
    let mut db = backup.read().await?;
    let verdict: String = sql("PRAGMA quick_check(1)").one(&mut db).await?;
    let secrets: u64 = sql("SELECT COUNT(*) FROM secrets").one(&mut db).await?;
    Ok(verdict == "ok" && secrets > 0)
}

/// A SQLite file too damaged to be read is the usual reason for a restore. It is saved as it is.
async fn open_and_save(
    storage: &Storage,
    saved: &Path,
    sources: &Sources,
) -> Result<Database, Error> {
    let attempt = async {
        let database = Database::open(storage).await?;
        if let Err(error) = write(&database, saved, sources).await {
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

fn unusable(path: &Path) -> impl Fn(io::Error) -> Error {
    |cause| Error::DataFolder {
        path: path.to_owned(),
        cause,
    }
}
