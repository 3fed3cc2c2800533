//! Statements that take and give the protocol's own types.

use sqlx::any::AnyArguments;
use sqlx::{Any, AssertSqlSafe};

use super::column::{Column, Columns, FromColumns};
use super::{Connection, Transaction};

/// Rows in one [`batch`]. SQLite's time to bind grows with the square of a statement's parameters.
pub(crate) const BATCH_ROWS: usize = 100;

#[must_use]
pub(crate) struct Query(sqlx::query::Query<'static, Any, AnyArguments>);

/// A statement whose parameters are `$1`, `$2` and so on.
pub(crate) fn sql(text: &'static str) -> Query {
    Query(sqlx::query(text))
}

/// A statement over many rows: `{rows}` stands for `row` repeated, with commas between.
///
/// `$1` is shared by all rows. Each `?` in `row` takes the next parameter after it.
pub(crate) fn batch(text: &'static str, row: &'static str, rows: usize) -> Query {
    let repeated = vec![row; rows].join(", ");
    let mut pieces = repeated.split('?');
    let mut numbered = pieces.next().unwrap_or_default().to_owned();
    numbered.extend((2..).zip(pieces).map(|(n, piece)| format!("${n}{piece}")));
    composed(text.replace("{rows}", &numbered))
}

/// For text put together from constants alone. Its many shapes would crowd the statement cache.
pub(super) fn composed(text: String) -> Query {
    Query(sqlx::query(AssertSqlSafe(text)).persistent(false))
}

impl Query {
    pub(crate) fn bind(self, value: &impl Column) -> Self {
        Self(self.0.bind(value.store()))
    }

    /// Answers how many rows changed.
    pub(crate) async fn run(self, tx: &mut Transaction) -> sqlx::Result<u64> {
        Ok(self.0.execute(tx.raw()).await?.rows_affected())
    }

    pub(crate) async fn all<T: FromColumns>(
        self,
        db: &mut impl Connection,
    ) -> sqlx::Result<Vec<T>> {
        let rows = self.0.fetch_all(db.raw()).await?;
        rows.iter().map(|row| Columns::of(row).take()).collect()
    }

    pub(crate) async fn optional<T: FromColumns>(
        self,
        db: &mut impl Connection,
    ) -> sqlx::Result<Option<T>> {
        Ok(self.all(db).await?.pop())
    }

    pub(crate) async fn one<T: FromColumns>(self, db: &mut impl Connection) -> sqlx::Result<T> {
        self.optional(db).await?.ok_or(sqlx::Error::RowNotFound)
    }
}
