//! The `mails` table. A message is sealed while it waits, so that its code shows in no log or
//! freed page of the database, and its row goes when it is sent.

use std::time::Duration;

use chacha20poly1305::XChaCha20Poly1305;
use chacha20poly1305::aead::Aead;
use superid_protocol::{Blob, Bytes, Email, Timestamp};

use crate::platform::app::App;
use crate::platform::database::{Expiring, Topic, Transaction, sql};
use crate::platform::http::Problem;
use crate::platform::secret::{Key, Purpose};

/// How long a mail is retried.
const LIFETIME: Duration = Duration::from_hours(24);
/// How long a claimed mail is left to its node. If that node dies, another then takes it.
pub(super) const LEASE: Duration = Duration::from_secs(120);

pub(crate) const EXPIRING: Expiring = Expiring {
    name: "mails",
    key: "id",
};

/// A mail that this node alone may send, for now.
pub(super) struct Claimed {
    pub(super) id: u64,
    pub(super) recipient: Email,
    /// This one included.
    pub(super) tries: u32,
    /// None if the row is damaged.
    pub(super) message: Option<Vec<u8>>,
}

fn cipher(key: &Key) -> XChaCha20Poly1305 {
    key.cipher(Purpose::MailQueue, &[])
}

pub(super) async fn push(
    app: &App,
    tx: &mut Transaction,
    recipient: &Email,
    message: &[u8],
) -> Result<(), Problem> {
    let nonce: [u8; 24] = app.random().bytes();
    let sealed = cipher(app.secret.keyring().current()).encrypt(&nonce.into(), message);
    let sealed = sealed.map_err(|_| Problem::internal("cannot seal a mail"))?;
    let now = app.now();
    sql(
        "INSERT INTO mails (recipient, due_at, expires_at, nonce, sealed_message)
         VALUES ($1, $2, $3, $4, $5)",
    )
    .bind(recipient)
    .bind(&now)
    .bind(&(now + LIFETIME))
    .bind(&Bytes(nonce))
    .bind(&Blob(sealed))
    .run(tx)
    .await?;
    tx.wake(Topic::Mail);
    Ok(())
}

pub(super) async fn next_due(app: &App) -> sqlx::Result<Option<Timestamp>> {
    sql("SELECT MIN(due_at) FROM mails")
        .one(&mut app.database.read().await?)
        .await
}

/// The outer test of `due_at` is what fails for the second of two nodes that pick the same mail.
pub(super) async fn claim(app: &App) -> sqlx::Result<Option<Claimed>> {
    let mut tx = app.database.write().await?;
    let now = app.now();
    let row: Option<(_, _, _, Bytes<24>, Blob)> =
        sql("UPDATE mails SET due_at = $2, tries = tries + 1
         WHERE due_at <= $1 AND id = (SELECT id FROM mails ORDER BY due_at, id LIMIT 1)
         RETURNING id, recipient, tries, nonce, sealed_message")
        .bind(&now)
        .bind(&(now + LEASE))
        .optional(&mut tx)
        .await?;
    // Another node may have sealed it under a key that is new.
    let keyring = app.secret.fresh_keyring(&mut tx).await?;
    tx.commit().await?;
    Ok(row.map(|(id, recipient, tries, nonce, sealed)| Claimed {
        id,
        recipient,
        tries,
        message: keyring
            .all()
            .find_map(|key| cipher(key).decrypt(&nonce.0.into(), &sealed.0[..]).ok()),
    }))
}

pub(super) async fn postpone(app: &App, mail: &Claimed, pause: Duration) -> sqlx::Result<()> {
    let mut tx = app.database.write().await?;
    sql("UPDATE mails SET due_at = $2 WHERE id = $1")
        .bind(&mail.id)
        .bind(&(app.now() + pause))
        .run(&mut tx)
        .await?;
    tx.commit().await
}

pub(super) async fn remove(app: &App, mail: &Claimed) -> sqlx::Result<()> {
    let mut tx = app.database.write().await?;
    sql("DELETE FROM mails WHERE id = $1")
        .bind(&mail.id)
        .run(&mut tx)
        .await?;
    tx.commit().await
}
