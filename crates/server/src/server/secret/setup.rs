//! Gives a database its keyring: a new one, or the key that schema 6 kept in clear, now sealed.

use superid_protocol::Random;

use crate::people::devices;
use crate::platform::app::App;
use crate::platform::config::Storage;
use crate::platform::database::{Database, sql};
use crate::platform::error::Error;
use crate::platform::http::Problem;
use crate::platform::secret::supplied::SuppliedSecrets;
use crate::platform::secret::{Keyring, Stored, open};

/// Opens the keyring, and first makes or seals it if need be. Every step can be repeated.
pub(crate) async fn load_keyring(
    database: &Database,
    storage: &Storage,
    random: &dyn Random,
) -> Result<Keyring, Error> {
    let stored = Stored::read(&mut database.read().await?).await?;
    let keyring = match stored {
        Stored::Sealed { .. } => open(&stored, storage)?,
        _ => seal(database, storage, random).await?,
    };
    // A server that cannot write can still serve what it has.
    if let Err(error) = erase_clear_secrets(database, &keyring, random).await {
        tracing::warn!(?error, "cannot yet erase what the database held in clear");
    }
    Ok(keyring)
}

/// The same for a command that needs no secret, unless the database still holds one in clear.
pub(crate) async fn finish_upgrade(
    database: &Database,
    storage: &Storage,
    random: &dyn Random,
) -> Result<(), Error> {
    let stored = Stored::read(&mut database.read().await?).await?;
    if matches!(stored, Stored::Clear(_)) || needs_scrubbing(database).await? {
        match load_keyring(database, storage, random).await {
            Ok(_) | Err(Error::SecretNeeded { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

async fn seal(
    database: &Database,
    storage: &Storage,
    random: &dyn Random,
) -> Result<Keyring, Error> {
    let mut tx = database.write().await?;
    let stored = Stored::lock(&mut tx).await?;
    // Under the lock, so that of nodes that share a folder one makes the file and the rest find it.
    let supplied = SuppliedSecrets::read(storage)?;
    let keyring = match (&stored, stored.open(supplied.keys())) {
        (Stored::Nothing, _) => {
            let mut keyring = Keyring::generate(random);
            keyring.adopt(supplied.newest(random)?);
            keyring
        }
        (_, None) => return Err(supplied.needed(&stored, storage.place())),
        (Stored::Sealed { .. }, Some(keyring)) => return Ok(keyring),
        // This node's folder may vanish with it, and other nodes would be left without.
        (Stored::Clear(_), Some(keyring)) if !supplied.is_dependable => {
            tracing::warn!(
                "the server's secret is still in the database, and so in its backups: give every \
                 node the same SUPERID_SECRET, or name a lasting file with --secret-file"
            );
            return Ok(keyring);
        }
        (Stored::Clear(_), Some(mut keyring)) => {
            let key = supplied.newest(random)?;
            match storage.database_url {
                // Nodes of the earlier version may still run, and know only the earlier key.
                Some(_) => keyring.sealer = Some(key),
                None => keyring.adopt(key),
            }
            let mark = sql("UPDATE installation SET needs_scrubbing = 1");
            mark.run(&mut tx).await?;
            tracing::warn!(
                "taking the server's secret out of the database. Earlier backups hold it: once \
                 every node is upgraded, run `superid-server secret rotate --now`"
            );
            keyring
        }
    };
    keyring.store(&mut tx, random).await?;
    tx.commit().await?;
    Ok(keyring)
}

pub(crate) async fn erase_clear_secrets(
    database: &Database,
    keyring: &Keyring,
    random: &dyn Random,
) -> Result<(), Problem> {
    devices::reseal_shares(database, keyring, random).await?;
    if needs_scrubbing(database).await? {
        database.scrub().await?;
        let mut tx = database.write().await?;
        let unmark = sql("UPDATE installation SET needs_scrubbing = 0");
        unmark.run(&mut tx).await?;
        tx.commit().await?;
    }
    Ok(())
}

async fn needs_scrubbing(database: &Database) -> sqlx::Result<bool> {
    let mark = sql("SELECT needs_scrubbing FROM installation");
    mark.one(&mut database.read().await?).await
}

/// Has a running node follow a rotation, and finish one that was cut short.
pub(crate) async fn keep_current(app: &App) -> Result<(), Problem> {
    let is_current = app.secret.catch_up(&mut app.database.read().await?).await?;
    if is_current {
        devices::reseal_shares(&app.database, &app.secret.keyring(), app.random()).await?;
    }
    Ok(())
}
