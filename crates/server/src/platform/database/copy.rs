//! Copies all that lasts from one database into another, of either kind.

use std::io;

use futures_util::TryStreamExt;
use sqlx::{AssertSqlSafe, Row};

use super::query::{self, sql};
use super::{Connection, Database, Snapshot, Transaction};

/// A table, as SQLite describes it. Both databases have the same ones.
pub(crate) struct Table {
    name: String,
    /// Each one's name and declared type.
    columns: Vec<(String, String)>,
}

impl Database {
    /// The tables of this SQLite database, each after those that it refers to.
    ///
    /// One whose rows expire is left out: a session or a code must not come back to life.
    pub(crate) async fn lasting_tables(&self) -> sqlx::Result<Vec<Table>> {
        let mut db = self.read().await?;
        let names: Vec<String> = sql("SELECT name FROM sqlite_schema WHERE type = 'table'
             AND name NOT IN ('migrations', 'sqlite_sequence') ORDER BY rowid")
        .all(&mut db)
        .await?;
        let mut tables = Vec::new();
        for name in names {
            let columns: Vec<(String, String)> =
                sql("SELECT name, type FROM pragma_table_info($1)")
                    .bind(&name)
                    .all(&mut db)
                    .await?;
            if columns.iter().all(|(column, _)| column != "expires_at") {
                tables.push(Table { name, columns });
            }
        }
        Ok(tables)
    }

    /// Moves SQLite's log into its file, which then stands alone. Closing would hide a failure.
    pub(crate) async fn fold_log(&self) -> sqlx::Result<()> {
        if !self.dialect.is_local() {
            return Ok(());
        }
        let checkpoint = sqlx::query_scalar("PRAGMA wal_checkpoint(TRUNCATE)");
        let is_busy: Vec<i64> = checkpoint.fetch_all(&self.pools.writers).await?;
        if is_busy != [0] {
            return Err(io::Error::other("another process is reading the database").into());
        }
        Ok(())
    }

    /// Leaves nothing of deleted rows in free pages, or in SQLite's log.
    pub(crate) async fn scrub(&self) -> sqlx::Result<()> {
        for statement in self.dialect.scrub() {
            sqlx::raw_sql(*statement)
                .execute(&self.pools.writers)
                .await?;
        }
        self.fold_log().await
    }
}

impl Transaction {
    /// Replaces the content of `tables` with what `source` holds at one moment.
    pub(crate) async fn replace_with(
        &mut self,
        source: &Database,
        tables: &[Table],
    ) -> sqlx::Result<()> {
        let mut snapshot = source.snapshot().await?;
        for table in tables.iter().rev() {
            let delete = query::composed(format!("DELETE FROM {}", table.name));
            delete.run(self).await?;
        }
        for table in tables {
            table.copy(&mut snapshot, self).await?;
        }
        Ok(())
    }
}

impl Table {
    async fn copy(&self, source: &mut Snapshot, target: &mut Transaction) -> sqlx::Result<()> {
        let names: Vec<&str> = self.columns.iter().map(|(name, _)| &**name).collect();
        let places: Vec<String> = (1..=names.len()).map(|n| format!("${n}")).collect();
        let (table, names, places) = (&self.name, names.join(", "), places.join(", "));
        let select = format!("SELECT {names} FROM {table}");
        let insert = format!("INSERT INTO {table} ({names}) VALUES ({places})");

        let mut rows = sqlx::query(AssertSqlSafe(select)).fetch(source.raw());
        while let Some(row) = rows.try_next().await? {
            let mut insert = sqlx::query(AssertSqlSafe(insert.as_str()));
            for (index, (_, declared)) in self.columns.iter().enumerate() {
                insert = match declared.as_str() {
                    "TEXT" => insert.bind(row.try_get::<Option<String>, _>(index)?),
                    "BLOB" => insert.bind(row.try_get::<Option<Vec<u8>>, _>(index)?),
                    _ => insert.bind(row.try_get::<Option<i64>, _>(index)?),
                };
            }
            insert.execute(target.raw()).await?;
        }
        Ok(())
    }
}
