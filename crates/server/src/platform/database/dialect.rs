//! Everything that differs between SQLite and PostgreSQL.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use secrecy::{ExposeSecret, SecretString};
use sqlx::any::{AnyConnectOptions, AnyPoolOptions};
use sqlx::error::DatabaseError;
use sqlx::sqlite::SqliteError;
use sqlx::{AnyPool, ConnectOptions, Connection, Executor};
use url::Url;

use crate::platform::config::Storage;
use crate::platform::data_folder;
use crate::platform::error::Error;

pub(crate) const SQLITE_FILE: &str = "superid.db";
pub(super) const SQLITE_READERS: u32 = 8;
const POSTGRES_CONNECTIONS: u32 = 10;
/// Well inside a client's own patience, so that it hears a 503.
const POSTGRES_WAIT: Duration = Duration::from_secs(10);
/// A node that drops off the network must not keep an account's rows locked.
const POSTGRES_SESSION: &str = "SET idle_in_transaction_session_timeout = '60s'";

/// The timeout is for other processes, such as an admin command. Ours queue for the one writer.
const SQLITE_WRITER: &str = "PRAGMA busy_timeout = 30000; PRAGMA journal_mode = WAL;
    PRAGMA synchronous = FULL; PRAGMA secure_delete = ON; PRAGMA journal_size_limit = 16777216";
const SQLITE_READER: &str = "PRAGMA busy_timeout = 30000; PRAGMA query_only = ON";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Sqlite,
    Postgres,
}

impl Dialect {
    pub(super) fn begin_write(self) -> &'static str {
        match self {
            // A transaction that began as a reader may be refused the write lock without waiting.
            Self::Sqlite => "BEGIN IMMEDIATE",
            Self::Postgres => "BEGIN ISOLATION LEVEL READ COMMITTED",
        }
    }

    pub(super) fn begin_snapshot(self) -> &'static str {
        match self {
            Self::Sqlite => "BEGIN",
            Self::Postgres => "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
        }
    }

    /// Makes nodes that start together migrate in turn. SQLite's write lock already does.
    pub(super) fn lock_schema(self) -> Option<&'static str> {
        (self == Self::Postgres).then_some("SELECT 1 FROM pg_advisory_xact_lock(7371737)")
    }

    /// Ends a `SELECT` that passes over rows in use, so that it cannot deadlock with a request.
    pub(super) fn skip_locked(self) -> &'static str {
        match self {
            Self::Sqlite => "",
            Self::Postgres => "FOR UPDATE SKIP LOCKED",
        }
    }

    /// PostgreSQL's writers run side by side, and share their waits for the disk unasked.
    pub(super) fn has_one_writer(self) -> bool {
        self == Self::Sqlite
    }

    pub(super) fn is_local(self) -> bool {
        self == Self::Sqlite
    }

    pub(super) fn relays_wakeups(self) -> bool {
        self == Self::Postgres
    }

    /// Rewrites what held the secret and the shares in clear. PostgreSQL would lock `devices` for
    /// that, so there their space is only freed.
    pub(super) fn scrub(self) -> &'static [&'static str] {
        match self {
            Self::Sqlite => &["VACUUM"],
            Self::Postgres => &["VACUUM FULL secrets", "VACUUM devices"],
        }
    }

    /// A migration, which is written for PostgreSQL, in this dialect.
    pub(super) fn respell(self, migration: &str) -> String {
        match self {
            Self::Sqlite => migration.replace("BYTEA", "BLOB").replace(
                "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY",
                "INTEGER PRIMARY KEY AUTOINCREMENT",
            ),
            Self::Postgres => migration.to_owned(),
        }
    }
}

/// Whether SQLite found its file corrupt, or to be no database.
pub(crate) fn is_damage(error: &sqlx::Error) -> bool {
    matches!(sqlite_code(error), Some(11 | 26))
}

/// Whether either database found no room for a write.
pub(crate) fn is_disk_full(error: &sqlx::Error) -> bool {
    let code = error.as_database_error().and_then(|error| error.code());
    code.as_deref() == Some("53100") || sqlite_code(error) == Some(13)
}

/// Whether the database is out of reach, restarting or busy, so that a later try may succeed.
pub(crate) fn is_passing(error: &sqlx::Error) -> bool {
    use sqlx::Error::{Database, Io, PoolClosed, PoolTimedOut};
    /// Connection failures, deadlocks, too many connections, shutdowns, and a standby.
    const POSTGRES: [&str; 6] = ["08", "40", "53300", "57", "25P03", "25006"];
    match (error, sqlite_code(error)) {
        (_, Some(code)) => matches!(code, 5 | 6),
        (Database(error), None) => {
            let code = error.code().unwrap_or_default();
            POSTGRES.iter().any(|start| code.starts_with(start))
        }
        _ => matches!(error, Io(_) | PoolClosed | PoolTimedOut),
    }
}

fn sqlite_code(error: &sqlx::Error) -> Option<u32> {
    let error = error
        .as_database_error()?
        .try_downcast_ref::<SqliteError>()?;
    Some(error.code()?.parse::<u32>().ok()? & 0xff)
}

pub(super) struct Pools {
    pub(super) readers: AnyPool,
    pub(super) writers: AnyPool,
}

pub(super) async fn connect(storage: &Storage) -> Result<(Dialect, Pools), Error> {
    sqlx::any::install_default_drivers();
    Ok(match &storage.database_url {
        Some(url) => (Dialect::Postgres, postgres(url).await?),
        None => (Dialect::Sqlite, sqlite(&storage.data).await?),
    })
}

async fn postgres(url: &SecretString) -> Result<Pools, Error> {
    let url = Url::parse(url.expose_secret())
        .ok()
        .filter(|url| matches!(url.scheme(), "postgres" | "postgresql"))
        .ok_or(Error::Setting(
            "the database URL is written like postgres://user:password@host/database",
        ))?;
    let options = reachable(&url).await?;
    let pool = AnyPoolOptions::new()
        .max_connections(POSTGRES_CONNECTIONS)
        .acquire_timeout(POSTGRES_WAIT)
        .after_connect(|connection, _| {
            Box::pin(async move { connection.execute(POSTGRES_SESSION).await.map(drop) })
        })
        .connect_lazy_with(options);
    Ok(Pools {
        readers: pool.clone(),
        writers: pool,
    })
}

async fn sqlite(folder: &Path) -> Result<Pools, Error> {
    let file = create_sqlite_file(folder).map_err(|cause| Error::DataFolder {
        path: folder.to_owned(),
        cause,
    })?;
    let url = sqlite_url(&file).ok_or(Error::Setting("SQLite cannot name the data folder"))?;
    let options = reachable(&url).await?;
    let pool = |size, pragmas: &'static str| {
        AnyPoolOptions::new()
            .max_connections(size)
            .test_before_acquire(false)
            .after_connect(move |connection, _| {
                Box::pin(async move { connection.execute(pragmas).await.map(drop) })
            })
            .connect_lazy_with(options.clone())
    };
    Ok(Pools {
        readers: pool(SQLITE_READERS, SQLITE_READER),
        writers: pool(1, SQLITE_WRITER),
    })
}

pub(super) fn sqlite_url(absolute: &Path) -> Option<Url> {
    let file = Url::from_file_path(absolute).ok()?;
    Url::parse(&format!("sqlite://{}", file.path())).ok()
}

/// SQLite would make the file readable by all. Its log files take the mode of this one.
fn create_sqlite_file(folder: &Path) -> io::Result<PathBuf> {
    data_folder::create_folder(folder)?;
    let file = std::path::absolute(folder.join(SQLITE_FILE))?;
    match data_folder::create_file(&file) {
        Err(error) if error.kind() != io::ErrorKind::AlreadyExists => Err(error),
        _ => Ok(file),
    }
}

/// Tries once. A pool would retry for half a minute, and then report only that time ran out.
async fn reachable(url: &Url) -> sqlx::Result<AnyConnectOptions> {
    let options = AnyConnectOptions::from_url(url)?;
    let mut connection = options.connect().await?;
    if url.scheme() == "sqlite" {
        // SQLite does not look at the file until a statement needs it.
        connection.execute("PRAGMA schema_version").await?;
    }
    connection.close().await?;
    Ok(options)
}
