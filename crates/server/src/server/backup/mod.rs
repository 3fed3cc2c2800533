//! Backups. One is a SQLite file, whichever database it came from or goes to.

mod locked_out;
mod restoring;

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;
use superid_protocol::Sources;
use tempfile::TempDir;

pub use self::restoring::{RestoreOptions, RestoreReport, restore, restore_with};
use crate::platform::config::Storage;
use crate::platform::data_folder::{self, unusable};
use crate::platform::database::{Database, SQLITE_FILE, installation_in, sql};
use crate::platform::error::Error;
use crate::platform::secret::{self, Stored};
use crate::server::secret::setup;

/// How to take a backup.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct BackupOptions {
    /// Replace the file even if it is another server's backup, or no backup.
    pub replace: bool,
}

/// What a backup was taken from, and what it holds.
#[derive(Debug, Clone, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BackupReport {
    /// The SQLite file, or PostgreSQL's address without its user and password.
    pub source: String,
    /// What it holds.
    #[serde(flatten)]
    pub counts: Counts,
    /// The fingerprint of the secret that restoring it needs, if it needs one.
    pub secret_fingerprint: Option<String>,
}

/// How much a backup holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// Accounts, without those that are only invited or were removed.
    pub accounts: u64,
    /// Enrolled devices.
    pub devices: u64,
    /// Records in the accounts' vaults.
    pub records: u64,
    /// Partner sites.
    pub partners: u64,
    /// OpenID Connect clients.
    pub clients: u64,
}

impl Counts {
    async fn of(database: &Database) -> sqlx::Result<Self> {
        let counts = sql("SELECT
             (SELECT COUNT(*) FROM accounts WHERE state NOT IN ('invited', 'removed')),
             (SELECT COUNT(*) FROM devices), (SELECT COUNT(*) FROM records),
             (SELECT COUNT(*) FROM partners), (SELECT COUNT(*) FROM clients)");
        let (accounts, devices, records, partners, clients) =
            counts.one(&mut database.read().await?).await?;
        Ok(Self {
            accounts,
            devices,
            records,
            partners,
            clients,
        })
    }
}

/// Writes the database, as of one moment, to the file `out`. The server may be running.
///
/// An earlier backup of the same server is replaced only when the new one is whole, and any other
/// file is left alone.
pub async fn backup(storage: &Storage, out: &Path, sources: &Sources) -> Result<(), Error> {
    let options = BackupOptions::default();
    backup_with(storage, out, options, sources).await.map(drop)
}

/// The same as [`backup()`], with options and a report.
pub async fn backup_with(
    storage: &Storage,
    out: &Path,
    options: BackupOptions,
    sources: &Sources,
) -> Result<BackupReport, Error> {
    let is_out = |path: PathBuf| {
        fs::canonicalize(out).is_ok_and(|out| fs::canonicalize(path).is_ok_and(|it| it == out))
    };
    if is_out(storage.data.join(SQLITE_FILE)) {
        return Err(Error::Setting("the backup would replace the database"));
    }
    let database = Database::open_existing(storage).await?;
    let written = async {
        setup::finish_upgrade(&database, storage, &*sources.random).await?;
        if is_out(secret::secret_file(storage)) {
            return Err(Error::Setting(
                "the backup would replace the server's secret",
            ));
        }
        if !options.replace {
            refuse_other_file(&database, storage, out).await?;
        }
        write(&database, out).await
    };
    let written = written.await;
    database.close().await;
    let (counts, secret_fingerprint) = written?;
    Ok(BackupReport {
        source: storage.place(),
        counts,
        secret_fingerprint,
    })
}

async fn refuse_other_file(
    database: &Database,
    storage: &Storage,
    out: &Path,
) -> Result<(), Error> {
    if !fs::metadata(out).is_ok_and(|file| file.is_file() && file.len() > 0) {
        return Ok(());
    }
    let what = match installation_in(out).await {
        Some(theirs) if theirs == database.installation().await? => return Ok(()),
        Some(_) => "is the backup of another server than",
        None => "cannot be read as a backup of",
    };
    Err(Error::Refused(format!(
        "{} {what} {}, so it was left alone; check --data and --out, or give --replace",
        out.display(),
        storage.place(),
    )))
}

/// A new name in the data folder, for the backup that is taken before a drastic change.
pub(super) fn place_for(
    storage: &Storage,
    occasion: &str,
    sources: &Sources,
) -> Result<PathBuf, Error> {
    data_folder::create_folder(&storage.data).map_err(unusable(&storage.data))?;
    let mut time = sources.clock.now().as_millis();
    loop {
        let path = storage.data.join(format!("{occasion}-{time}.db"));
        if !path.exists() {
            return Ok(path);
        }
        time += 1;
    }
}

/// Gives what it holds, and the fingerprint of the secret that it needs.
pub(super) async fn write(
    database: &Database,
    out: &Path,
) -> Result<(Counts, Option<String>), Error> {
    let absolute = std::path::absolute(out).map_err(unusable(out))?;
    let parent = absolute.parent().unwrap_or(&absolute);
    let folder = TempDir::with_prefix_in(".backup-", parent).map_err(unusable(out))?;
    let (copy, _) = Database::migrate(&Storage::new(folder.path()), true).await?;
    let copied = async {
        let tables = copy.lasting_tables().await?;
        let mut tx = copy.write().await?;
        tx.replace_with(database, &tables).await?;
        let stored = Stored::read(&mut tx).await?;
        tx.commit().await?;
        copy.fold_log().await?;
        Ok::<_, Error>((Counts::of(&copy).await?, stored.fingerprint()))
    };
    let copied = copied.await;
    copy.close().await;
    let copied = copied?;
    fs::rename(folder.path().join(SQLITE_FILE), out).map_err(unusable(out))?;
    Ok(copied)
}
