//! The id that tells one server's database, and its backups, from another's.

use std::path::Path;

use sqlx::any::AnyConnectOptions;
use sqlx::{AnyConnection, ConnectOptions, Connection};
use superid_protocol::{Bytes, Digest, Random, SystemRandom};

use super::query::sql;
use super::{Database, Transaction, dialect};

const ID: &str = "SELECT id FROM installation";
const EARLIER_SECRET: &str = "SELECT value FROM secrets WHERE name = 'server'";

/// Up to schema 6 the secret was all that told servers apart, so their ids follow from it.
fn of_secret(secret: &[u8]) -> Bytes<16> {
    let digest = Digest::of(&[b"superid/1/installation", secret].concat());
    Bytes(std::array::from_fn(|index| digest.0[index]))
}

pub(super) async fn add(tx: &mut Transaction) -> sqlx::Result<()> {
    let id = match sql(EARLIER_SECRET).optional::<Bytes<64>>(tx).await? {
        Some(secret) => of_secret(&secret.0),
        None => Bytes((&SystemRandom as &dyn Random).bytes()),
    };
    let add = sql("INSERT INTO installation (id) VALUES ($1)");
    add.bind(&id).run(tx).await.map(drop)
}

impl Database {
    pub(crate) async fn installation(&self) -> sqlx::Result<Bytes<16>> {
        sql(ID).one(&mut self.read().await?).await
    }
}

/// That of a backup of any version, which is left untouched. None if the file is no backup.
pub(crate) async fn installation_in(file: &Path) -> Option<Bytes<16>> {
    let mut url = dialect::sqlite_url(&std::path::absolute(file).ok()?)?;
    url.set_query(Some("mode=ro&immutable=true"));
    let mut db = AnyConnectOptions::from_url(&url)
        .ok()?
        .connect()
        .await
        .ok()?;
    let id = match value(&mut db, ID).await {
        Some(id) => id.try_into().ok().map(Bytes),
        None => value(&mut db, EARLIER_SECRET)
            .await
            .map(|it| of_secret(&it)),
    };
    db.close().await.ok();
    id
}

async fn value(db: &mut AnyConnection, query: &'static str) -> Option<Vec<u8>> {
    sqlx::query_scalar(query).fetch_one(db).await.ok()
}
