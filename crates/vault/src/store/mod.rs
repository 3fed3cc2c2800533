//! The vault's file: SQLite in WAL mode, which several processes may have open at once.
//!
//! This module moves bytes. It holds no key and reads no envelope.

mod rows;

use std::fs::{DirBuilder, OpenOptions};
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use rusqlite::{
    Connection, ErrorCode, OpenFlags, OptionalExtension, Transaction, TransactionBehavior,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) use rows::{Row, RowState};

use crate::{Error, Result};

/// "SpID", in the file's header.
const APPLICATION_ID: i32 = 0x5370_4944;
/// The file's `user_version` is the number of these that have run.
const MIGRATIONS: [&str; 2] = [include_str!("schema_1.sql"), include_str!("schema_2.sql")];
/// Another process may hold the write lock for as long as it takes to reseal a whole vault.
const BUSY_TIMEOUT: Duration = Duration::from_secs(60);

pub(crate) struct Store(Connection);

/// The file's tables within one transaction.
pub(crate) struct Tables<'a>(Transaction<'a>);

impl Store {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        if !path.try_exists()? {
            return Err(Error::NoVault);
        }
        let (mut store, version) = Self::connect(path)?;
        if version == 0 {
            return Err(Error::NoVault);
        }
        if version < MIGRATIONS.len() {
            let tables = store.write()?;
            tables.migrate()?;
            tables.commit()?;
        }
        if store.read()?.is_empty()? {
            return Err(Error::NoVault);
        }
        Ok(store)
    }

    /// Makes the file and has `fill` write its first content, in one transaction.
    pub(crate) fn create(
        path: &Path,
        fill: impl FnOnce(&Tables<'_>) -> Result<()>,
    ) -> Result<Self> {
        create_private(path)?;
        let (mut store, _) = Self::connect(path)?;
        let tables = store.write()?;
        tables.migrate()?;
        if !tables.is_empty()? {
            return Err(Error::VaultExists);
        }
        fill(&tables)?;
        tables.commit()?;
        Ok(store)
    }

    fn connect(path: &Path) -> Result<(Self, usize)> {
        match Self::connect_in_mode(path, "NORMAL") {
            // Sharing the file takes a side file. Without room for one, passwords can still be read.
            Err(Error::DiskFull) => Self::connect_in_mode(path, "EXCLUSIVE"),
            connected => connected,
        }
    }

    fn connect_in_mode(path: &Path, locking: &str) -> Result<(Self, usize)> {
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let connection = Connection::open_with_flags(std::path::absolute(path)?, flags)?;
        connection.execute_batch(&format!("PRAGMA locking_mode = {locking}"))?;
        // Whoever opened the file on a full disk has it alone, and will not let go in a minute.
        if is_held(&connection)? && !has_room_beside(path) {
            return Err(Error::DiskFull);
        }
        connection.busy_timeout(BUSY_TIMEOUT)?;
        // Before any setting that would write to a file that is not ours to change.
        let version = version(&connection)?;
        connection.execute_batch(
            "PRAGMA journal_mode = WAL;
             PRAGMA synchronous = FULL;
             PRAGMA secure_delete = ON;
             PRAGMA temp_store = MEMORY;",
        )?;
        Ok((Self(connection), version))
    }

    /// SQLite's counts of other connections' commits, and of the rows that this one has changed.
    pub(crate) fn write_counts(&self) -> Result<(i64, u64)> {
        let mut pragma = self.0.prepare_cached("PRAGMA data_version")?;
        let others = pragma.query_row([], |row| row.get(0))?;
        Ok((others, self.0.total_changes()))
    }

    /// One consistent view of the file.
    pub(crate) fn read(&mut self) -> Result<Tables<'_>> {
        Ok(Tables(self.0.transaction()?))
    }

    /// Takes the write lock at once, so that what is read in the transaction stays true.
    pub(crate) fn write(&mut self) -> Result<Tables<'_>> {
        let behavior = TransactionBehavior::Immediate;
        Ok(Tables(self.0.transaction_with_behavior(behavior)?))
    }

    /// Deletes all content unless `allow` objects, having first copied it to `keep`, if given.
    ///
    /// The file itself stays. Were it deleted, a process that has it open would write on into it.
    pub(crate) fn clear(
        &mut self,
        keep: Option<&Path>,
        allow: impl Fn(&Tables<'_>) -> Result<()>,
    ) -> Result<()> {
        loop {
            let copied = self.read()?.latest_revision()?;
            keep.map(|path| self.copy_to(path)).transpose()?;
            let tables = self.write()?;
            if tables.latest_revision()? == copied {
                allow(&tables)?;
                tables
                    .0
                    .execute_batch("DELETE FROM records; DELETE FROM settings;")?;
                return tables.commit();
            }
            keep.map(std::fs::remove_file).transpose()?;
        }
    }

    /// Writes a consistent copy of the file to a path that is not in use.
    pub(crate) fn copy_to(&self, path: &Path) -> Result<()> {
        create_private(path)?;
        let path = std::path::absolute(path)?;
        let bytes = path.as_os_str().as_encoded_bytes();
        self.0.execute("VACUUM INTO CAST(?1 AS TEXT)", [bytes])?;
        Ok(())
    }
}

impl Tables<'_> {
    pub(crate) fn commit(self) -> Result<()> {
        Ok(self.0.commit()?)
    }

    pub(crate) fn setting(&self, name: &str) -> Result<Option<Vec<u8>>> {
        let mut select = self
            .0
            .prepare_cached("SELECT value FROM settings WHERE name = ?1")?;
        Ok(select.query_row([name], |row| row.get(0)).optional()?)
    }

    pub(crate) fn set_setting(&self, name: &str, value: &[u8]) -> Result<()> {
        let sql = "INSERT OR REPLACE INTO settings (name, value) VALUES (?1, ?2)";
        self.0.prepare_cached(sql)?.execute((name, value))?;
        Ok(())
    }

    pub(crate) fn delete_setting(&self, name: &str) -> Result<()> {
        self.0
            .prepare_cached("DELETE FROM settings WHERE name = ?1")?
            .execute([name])?;
        Ok(())
    }

    /// A setting that is stored in the clear; none if it is missing or unreadable.
    pub(crate) fn plain<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>> {
        let json = self.setting(name)?;
        Ok(json.and_then(|json| serde_json::from_slice(&json).ok()))
    }

    pub(crate) fn set_plain(&self, name: &str, value: &impl Serialize) -> Result<()> {
        let json = serde_json::to_vec(value).map_err(|error| Error::Storage(error.into()))?;
        self.set_setting(name, &json)
    }

    fn is_empty(&self) -> Result<bool> {
        let sql =
            "SELECT NOT EXISTS (SELECT 1 FROM settings) AND NOT EXISTS (SELECT 1 FROM records)";
        Ok(self.0.query_row(sql, [], |row| row.get(0))?)
    }

    fn migrate(&self) -> Result<()> {
        for migration in &MIGRATIONS[version(&self.0)?..] {
            self.0.execute_batch(migration)?;
        }
        self.0
            .pragma_update(None, "application_id", APPLICATION_ID)?;
        Ok(self
            .0
            .pragma_update(None, "user_version", MIGRATIONS.len() as u32)?)
    }
}

/// Whether another connection keeps this one from even reading.
fn is_held(connection: &Connection) -> Result<bool> {
    connection.busy_timeout(Duration::from_millis(500))?;
    let read = connection.execute_batch("PRAGMA user_version");
    Ok(read.is_err_and(|error| error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy)))
}

/// Whether the side file for sharing would fit.
fn has_room_beside(path: &Path) -> bool {
    let folder = path.parent().unwrap_or(path);
    let written = tempfile::tempfile_in(folder).and_then(|mut file| file.write_all(&[0; 32 << 10]));
    !matches!(written.map_err(Error::from), Err(Error::DiskFull))
}

/// The file's schema version. 0 is an empty file, as an interrupted creation leaves it.
fn version(connection: &Connection) -> Result<usize> {
    let (application, version, tables): (i32, i32, i32) = connection.query_row(
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
         FROM pragma_application_id, pragma_user_version",
        [],
        |row| row.try_into(),
    )?;
    match (application, usize::try_from(version)) {
        (0, Ok(0)) if tables == 0 => Ok(0),
        (APPLICATION_ID, Ok(newer)) if newer > MIGRATIONS.len() => Err(Error::NewerVersion),
        (APPLICATION_ID, Ok(version @ 1..)) => Ok(version),
        _ => Err(Error::DamagedFile),
    }
}

/// Makes the folder, and any that is missing above it, for its owner alone.
pub(crate) fn create_private_folder(path: &Path) -> io::Result<()> {
    let mut folder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut folder, 0o700);
    folder.recursive(true).create(path)
}

/// Makes the file and its folder for their owner alone. SQLite gives its side files the same mode.
fn create_private(path: &Path) -> io::Result<()> {
    path.parent().map(create_private_folder).transpose()?;
    let mut file = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut file, 0o600);
    // Never opens an existing file: closing it would release this process's SQLite locks on it.
    match file.write(true).create_new(true).open(path) {
        Err(error) if error.kind() != io::ErrorKind::AlreadyExists => Err(error),
        _ => Ok(()),
    }
}
