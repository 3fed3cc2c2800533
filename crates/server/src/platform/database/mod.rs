//! SQLite or PostgreSQL behind one face. Queries are written once; `dialect` holds what differs.
//!
//! A task holds one connection at a time: SQLite has a single one for writing, so asking for a
//! second would wait for ever.

mod backlog;
mod column;
mod copy;
mod dialect;
mod group;
mod installation;
mod migrations;
mod pinned_readers;
mod query;
mod relay;
mod wakeups;

use std::sync::Arc;
use std::{fs, io};

use sqlx::pool::PoolConnection;
use sqlx::{Any, AnyConnection, AnyPool};
use superid_protocol::Timestamp;

use self::backlog::{Backlog, Ticket};
pub(crate) use self::column::{Column, Columns, FromColumns, json_column};
use self::dialect::{Dialect, Pools};
pub(crate) use self::dialect::{SQLITE_FILE, is_damage, is_disk_full, is_passing};
use self::group::{Groups, Step};
pub(crate) use self::installation::installation_in;
use self::pinned_readers::{Loan, PinnedReaders};
pub(crate) use self::query::{BATCH_ROWS, batch, sql};
use self::relay::Relay;
use self::wakeups::Wakeups;
pub(crate) use self::wakeups::{Subscription, Topic, Wakeup};
use crate::platform::config::Storage;
use crate::platform::error::Error;

pub(crate) struct Database {
    dialect: Dialect,
    pools: Pools,
    writer: Writer,
    groups: Option<Groups>,
    pinned: Option<PinnedReaders>,
}

/// What it takes to begin a [`Transaction`].
#[derive(Clone)]
struct Writer {
    dialect: Dialect,
    pool: AnyPool,
    wakeups: Wakeups,
    backlog: Backlog,
}

impl Writer {
    async fn begin(&self) -> sqlx::Result<Transaction> {
        Ok(Transaction {
            _ticket: self.backlog.join(),
            inner: self.pool.begin_with(self.dialect.begin_write()).await?,
            dialect: self.dialect,
            wakeups: self.wakeups.clone(),
            to_wake: Vec::new(),
        })
    }
}

/// A table whose rows are of no use after their `expires_at`.
pub(crate) struct Expiring {
    pub(crate) name: &'static str,
    pub(crate) key: &'static str,
}

impl Database {
    /// Connects, and brings the schema up to date. Where there is no database, it makes one and
    /// says so: the operator may have meant another.
    pub(crate) async fn open(storage: &Storage) -> Result<Self, Error> {
        let (database, was_there) = Self::migrate(storage, true).await?;
        if !was_there {
            tracing::warn!("created a new database at {}", storage.place());
        }
        Ok(database)
    }

    /// The same, but makes none.
    pub(crate) async fn open_if_there(storage: &Storage) -> Result<Option<Self>, Error> {
        let is_absent = match fs::metadata(storage.data.join(SQLITE_FILE)) {
            Ok(file) => file.len() == 0,
            Err(error) => error.kind() == io::ErrorKind::NotFound,
        };
        if is_absent && storage.database_url.is_none() {
            return Ok(None);
        }
        let (database, was_there) = Self::migrate(storage, false).await?;
        if !was_there {
            database.close().await;
        }
        Ok(was_there.then_some(database))
    }

    /// The same, but refuses where there is none.
    pub(crate) async fn open_existing(storage: &Storage) -> Result<Self, Error> {
        const ADVICE: &str =
            "there is no database there; give the server's --data or --database-url";
        let database = Self::open_if_there(storage).await?;
        database.ok_or_else(|| Error::DataFolder {
            path: storage.place().into(),
            cause: io::Error::new(io::ErrorKind::NotFound, ADVICE),
        })
    }

    /// Also gives whether the database was there before.
    pub(crate) async fn migrate(
        storage: &Storage,
        may_create: bool,
    ) -> Result<(Self, bool), Error> {
        let (dialect, pools) = dialect::connect(storage).await?;
        let writer = Writer {
            dialect,
            pool: pools.writers.clone(),
            wakeups: Wakeups::default(),
            backlog: Backlog::default(),
        };
        let database = Self {
            groups: dialect
                .has_one_writer()
                .then(|| Groups::start(writer.clone())),
            pinned: dialect.is_local().then(PinnedReaders::new),
            dialect,
            pools,
            writer,
        };
        match migrations::apply(&database, may_create).await {
            Ok(was_there) => Ok((database, was_there)),
            Err(error) => {
                database.close().await;
                Err(error)
            }
        }
    }

    /// For reads that each stand alone.
    pub(crate) async fn read(&self) -> sqlx::Result<Reader> {
        let _ticket = self.writer.backlog.join();
        let inner = match &self.pinned {
            Some(pinned) => Lease::PinnedReaders(pinned.lend(&self.pools.readers).await?),
            None => Lease::Pooled(self.pools.readers.acquire().await?),
        };
        Ok(Reader { inner, _ticket })
    }

    /// For reads that must all see the same moment.
    pub(crate) async fn snapshot(&self) -> sqlx::Result<Snapshot> {
        let begin = self.dialect.begin_snapshot();
        Ok(Snapshot {
            _ticket: self.writer.backlog.join(),
            inner: self.pools.readers.begin_with(begin).await?,
        })
    }

    pub(crate) async fn write(&self) -> sqlx::Result<Transaction> {
        self.writer.begin().await
    }

    /// Commits what `work` writes, unless it fails.
    pub(crate) async fn change<T, E: From<sqlx::Error>>(
        &self,
        work: impl AsyncFnOnce(&mut Transaction) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut tx = self.write().await?;
        let value = work(&mut tx).await?;
        tx.commit().await?;
        Ok(value)
    }

    /// Commits a small and frequent write, perhaps together with others.
    ///
    /// An error fails them all, so `work` must make a refusal its value.
    pub(crate) async fn write_in_group<T: Send + 'static>(
        &self,
        work: impl for<'a> FnOnce(&'a mut Transaction) -> Step<'a, T> + Send + 'static,
    ) -> Result<T, Arc<sqlx::Error>> {
        if let Some(groups) = &self.groups {
            let _ticket = self.writer.backlog.join();
            return groups.write(work).await;
        }
        let mut tx = self.write().await?;
        let value = work(&mut tx).await?;
        tx.commit().await?;
        Ok(value)
    }

    /// How many tasks use a connection, or wait for one.
    pub(crate) fn backlog(&self) -> usize {
        self.writer.backlog.len()
    }

    pub(crate) fn wakeups(&self) -> &Wakeups {
        &self.writer.wakeups
    }

    /// What brings this node the wake-ups of all nodes, where there can be several.
    pub(crate) async fn relay(&self) -> sqlx::Result<Option<Relay>> {
        if !self.dialect.relays_wakeups() {
            return Ok(None);
        }
        let url = self.pools.writers.connect_options().database_url.clone();
        Relay::connect(url, self.wakeups().clone()).await.map(Some)
    }

    /// Deletes in small transactions, so that requests get their turn.
    pub(crate) async fn sweep(&self, table: &Expiring, expired_by: Timestamp) -> sqlx::Result<()> {
        let Expiring { name, key } = table;
        let skip_locked = self.dialect.skip_locked();
        loop {
            let mut tx = self.write().await?;
            let deleted = query::composed(format!(
                "DELETE FROM {name} WHERE {key} IN
                 (SELECT {key} FROM {name} WHERE expires_at <= $1 LIMIT 1000 {skip_locked})"
            ))
            .bind(&expired_by)
            .run(&mut tx)
            .await?;
            if deleted == 0 {
                return Ok(());
            }
            tx.commit().await?;
        }
    }

    /// The writer goes last, and folds SQLite's log into the file.
    pub(crate) async fn close(&self) {
        if let Some(pinned) = &self.pinned {
            pinned.close().await;
        }
        self.pools.readers.close().await;
        self.pools.writers.close().await;
    }
}

/// Anything that a query can read from.
pub(crate) trait Connection: Send {
    fn raw(&mut self) -> &mut AnyConnection;
}

pub(crate) struct Reader {
    inner: Lease,
    _ticket: Ticket,
}

enum Lease {
    PinnedReaders(Loan),
    Pooled(PoolConnection<Any>),
}

pub(crate) struct Snapshot {
    inner: sqlx::Transaction<'static, Any>,
    _ticket: Ticket,
}

/// Writes that happen together, or not at all if it is dropped.
pub(crate) struct Transaction {
    inner: sqlx::Transaction<'static, Any>,
    dialect: Dialect,
    wakeups: Wakeups,
    to_wake: Vec<Wakeup>,
    _ticket: Ticket,
}

impl Transaction {
    /// Wakes those who wait, on every node, once the writes can be seen.
    pub(crate) fn wake(&mut self, wakeup: impl Into<Wakeup>) {
        self.to_wake.push(wakeup.into());
    }

    /// When this returns, the writes are on disk.
    pub(crate) async fn commit(self) -> sqlx::Result<()> {
        // A task of its own, so that a caller who hangs up cannot part a write from its wake-ups.
        let committing = tokio::spawn(self.commit_and_wake());
        committing.await.map_err(std::io::Error::other)?
    }

    async fn commit_and_wake(mut self) -> sqlx::Result<()> {
        if self.dialect.relays_wakeups() {
            for wakeup in std::mem::take(&mut self.to_wake) {
                relay::send(&mut self, &wakeup).await?;
            }
        }
        self.inner.commit().await?;
        for wakeup in &self.to_wake {
            self.wakeups.deliver(wakeup);
        }
        Ok(())
    }
}

impl Connection for Reader {
    fn raw(&mut self) -> &mut AnyConnection {
        match &mut self.inner {
            Lease::PinnedReaders(loan) => &mut loan.connection,
            Lease::Pooled(connection) => connection,
        }
    }
}

impl Connection for Snapshot {
    fn raw(&mut self) -> &mut AnyConnection {
        &mut self.inner
    }
}

impl Connection for Transaction {
    fn raw(&mut self) -> &mut AnyConnection {
        &mut self.inner
    }
}
