//! The secret that all nodes share, with which the server recognises and seals what it makes.
//!
//! ```text
//! secret (a file or a variable) -> the current key -> seals the keyring, in the database
//! keyring                          the earlier keys, so that what they made goes on working
//! ```

mod key;
mod keyring;
mod purpose;
pub(crate) mod supplied;

use std::sync::{Arc, PoisonError, RwLock};

use subtle::ConstantTimeEq;
use superid_protocol::Digest;
use tokio::sync::Mutex;

pub(crate) use self::key::{Key, Tag};
pub(crate) use self::keyring::{Keyring, Stored};
pub(crate) use self::purpose::Purpose;
use self::supplied::SuppliedSecrets;
pub(crate) use self::supplied::secret_file;
use crate::platform::config::Storage;
use crate::platform::database::Connection;
use crate::platform::error::Error;

/// A running node's keyring.
pub(crate) struct ServerSecret {
    storage: Storage,
    keyring: RwLock<Arc<Keyring>>,
    /// What that was opened from, once it has been compared.
    opened: Mutex<Option<Stored>>,
}

impl ServerSecret {
    pub(crate) fn new(storage: Storage, keyring: Keyring) -> Self {
        Self {
            storage,
            keyring: RwLock::new(Arc::new(keyring)),
            opened: Mutex::default(),
        }
    }

    pub(crate) fn keyring(&self) -> Arc<Keyring> {
        let keyring = self.keyring.read();
        keyring.unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The keyring after any rotation or restore, for making what lasts.
    pub(crate) async fn fresh_keyring(
        &self,
        db: &mut impl Connection,
    ) -> sqlx::Result<Arc<Keyring>> {
        self.catch_up(db).await?;
        Ok(self.keyring())
    }

    /// The keyring, read again if it lacks this key.
    pub(crate) async fn keyring_with(
        &self,
        db: &mut impl Connection,
        fingerprint: &str,
    ) -> sqlx::Result<Arc<Keyring>> {
        if self.keyring().named(fingerprint).is_none() {
            self.catch_up(db).await?;
        }
        Ok(self.keyring())
    }

    /// False if this node lacks the newest secret. It then goes on with the keys that it has.
    pub(crate) async fn catch_up(&self, db: &mut impl Connection) -> sqlx::Result<bool> {
        let mut opened = self.opened.lock().await;
        let stored = Stored::read(db).await?;
        if opened.as_ref() == Some(&stored) {
            return Ok(true);
        }
        let held = self.keyring();
        let keyring = match stored.open(held.sealer.iter()) {
            Some(keyring) => Ok(keyring),
            None => open(&stored, &self.storage),
        };
        match keyring {
            Ok(keyring) => {
                *self.keyring.write().unwrap_or_else(PoisonError::into_inner) = Arc::new(keyring);
                *opened = Some(stored);
                Ok(true)
            }
            Err(error) => {
                tracing::error!(%error, "the server's secret has changed, and this node lacks it");
                Ok(false)
            }
        }
    }

    pub(crate) fn mac(&self, purpose: Purpose, parts: &[&[u8]]) -> Digest {
        key_for(&self.keyring(), purpose).mac(purpose, parts)
    }

    pub(crate) fn tag(&self, purpose: Purpose, parts: &[&[u8]]) -> Tag {
        key_for(&self.keyring(), purpose).tag(purpose, parts)
    }

    /// Whether this key or an earlier one made the tag. Compares in constant time.
    pub(crate) fn made(&self, tag: &Tag, purpose: Purpose, parts: &[&[u8]]) -> bool {
        let keyring = self.keyring();
        let made_it = |key: &Key| bool::from(key.tag(purpose, parts).ct_eq(tag));
        match purpose.survives_a_leak() {
            true => keyring.all().any(made_it),
            false => keyring.trusted().any(made_it),
        }
    }
}

fn key_for(keyring: &Keyring, purpose: Purpose) -> &Key {
    match purpose.is_constant() {
        true => keyring.root(),
        false => keyring.current(),
    }
}

/// The database's keyring, opened with the secret at hand.
pub(crate) fn open(stored: &Stored, storage: &Storage) -> Result<Keyring, Error> {
    let supplied = SuppliedSecrets::read(storage)?;
    let keyring = stored.open(supplied.keys());
    let keyring = keyring.ok_or_else(|| supplied.needed(stored, storage.place()))?;
    if keyring
        .sealer
        .as_ref()
        .is_some_and(|key| !supplied.own().contains(key))
    {
        tracing::warn!(
            "the secret in use is not the one that the settings name, but that of secret.key, \
             --secret-file or the sealing key: keep it until `superid-server secret rotate` has run"
        );
    }
    Ok(keyring)
}
