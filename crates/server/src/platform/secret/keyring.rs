//! Every key that the server has had, and how the database keeps them.

use std::iter::once;

use superid_protocol::{Blob, Bytes, Random};
use zeroize::Zeroizing;

use super::key::Key;
use super::purpose::Purpose;
use crate::platform::database::{Connection, Topic, Transaction, sql};
use crate::platform::http::Problem;

#[derive(Clone)]
struct Entry {
    key: Key,
    /// It may have leaked, so its tags prove nothing.
    is_withdrawn: bool,
}

#[derive(Clone)]
pub(crate) struct Keyring {
    /// Random, and follows from no secret. Up to schema 6 it was the only key.
    root: Entry,
    /// One for each secret, oldest first.
    later: Vec<Entry>,
    /// The key of the present secret. None while the root is in the database in clear.
    pub(crate) sealer: Option<Key>,
}

impl Keyring {
    fn with_root(key: Key, is_withdrawn: bool) -> Self {
        Self {
            root: Entry { key, is_withdrawn },
            later: Vec::new(),
            sealer: None,
        }
    }

    /// A new server's, which has yet to adopt a secret.
    pub(crate) fn generate(random: &dyn Random) -> Self {
        Self::with_root(Key::new(random.bytes()), true)
    }

    pub(crate) fn root(&self) -> &Key {
        &self.root.key
    }

    /// What new things are made with.
    pub(crate) fn current(&self) -> &Key {
        &self.later.last().unwrap_or(&self.root).key
    }

    /// Newest first.
    pub(crate) fn all(&self) -> impl Iterator<Item = &Key> {
        self.entries().rev().map(|entry| &entry.key)
    }

    /// Those that are not withdrawn, newest first.
    pub(crate) fn trusted(&self) -> impl Iterator<Item = &Key> {
        let earlier = self.entries().rev().skip(1);
        let earlier = earlier.filter(|entry| !entry.is_withdrawn);
        once(self.current()).chain(earlier.map(|entry| &entry.key))
    }

    pub(crate) fn named(&self, fingerprint: &str) -> Option<&Key> {
        self.all().find(|key| key.fingerprint == fingerprint)
    }

    pub(crate) fn holds(&self, key: &Key) -> bool {
        self.named(&key.fingerprint).is_some()
    }

    /// That of the secret that opens it.
    pub(crate) fn fingerprint(&self) -> Option<String> {
        self.sealer.as_ref().map(|key| key.fingerprint.clone())
    }

    /// Makes a secret's key the current one, and the only one that opens the keyring.
    pub(crate) fn adopt(&mut self, key: Key) {
        // An earlier secret that only sealed is kept too, to open the backups of its time.
        let earlier = self.sealer.replace(key.clone());
        let earlier = earlier.filter(|earlier| *earlier != key && !self.holds(earlier));
        self.later.extend(earlier.map(|key| Entry {
            key,
            is_withdrawn: true,
        }));
        self.later.push(Entry {
            key,
            is_withdrawn: false,
        });
    }

    pub(crate) fn withdraw_earlier(&mut self) {
        for entry in self.entries_mut().rev().skip(1) {
            entry.is_withdrawn = true;
        }
    }

    /// Adds what the same server's keyring of another time has, so that no rotation is undone.
    pub(crate) fn absorb(&mut self, other: &Self) {
        for theirs in other.entries() {
            let ours = self.entries_mut().find(|ours| ours.key == theirs.key);
            match ours {
                Some(ours) => ours.is_withdrawn |= theirs.is_withdrawn,
                None => self.later.push(theirs.clone()),
            }
        }
        let newest = self.later.last().map(|entry| entry.key.clone());
        self.sealer = newest.or(other.sealer.clone()).or(self.sealer.take());
    }

    /// Takes the place of what was stored. A keyring with no sealer stays as it is, in clear.
    pub(crate) async fn store(
        &self,
        tx: &mut Transaction,
        random: &dyn Random,
    ) -> Result<(), Problem> {
        let Some(sealer) = &self.sealer else {
            return Ok(());
        };
        let mut bytes = Zeroizing::new(Vec::with_capacity(ENTRY_BYTES * (self.later.len() + 1)));
        for entry in self.entries() {
            bytes.push(entry.is_withdrawn.into());
            bytes.extend_from_slice(&*entry.key.bytes);
        }
        sql("UPDATE installation SET sealed_by = $1, sealed_keys = $2")
            .bind(&sealer.fingerprint)
            .bind(&sealer.seal(Purpose::Keyring, &[], &bytes, random)?)
            .run(tx)
            .await?;
        sql("DELETE FROM secrets").run(tx).await?;
        tx.wake(Topic::Secret);
        Ok(())
    }

    fn unseal(sealer: &Key, sealed: &Blob) -> Option<Self> {
        let bytes = sealer.open(Purpose::Keyring, &[], sealed)?;
        let (entries, _) = bytes.as_chunks::<ENTRY_BYTES>();
        let mut entries = entries.iter().map(|[is_withdrawn, key @ ..]| Entry {
            key: Key::new(*key),
            is_withdrawn: *is_withdrawn != 0,
        });
        Some(Self {
            root: entries.next()?,
            later: entries.collect(),
            sealer: Some(sealer.clone()),
        })
    }

    fn entries(&self) -> impl DoubleEndedIterator<Item = &Entry> {
        once(&self.root).chain(&self.later)
    }

    fn entries_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut Entry> {
        once(&mut self.root).chain(&mut self.later)
    }
}

/// A flag and a key.
const ENTRY_BYTES: usize = 65;

/// What a database holds of its keyring.
#[derive(PartialEq)]
pub(crate) enum Stored {
    /// No server has run on it.
    Nothing,
    /// As schema 6 left it.
    Clear(Bytes<64>),
    Sealed {
        by: String,
        keys: Blob,
    },
}

impl Stored {
    pub(crate) async fn read(db: &mut impl Connection) -> sqlx::Result<Self> {
        let row = sql("SELECT sealed_by, sealed_keys, value
             FROM installation LEFT JOIN secrets ON name = 'server'");
        Ok(match row.one(db).await? {
            (Some(by), Some(keys), _) => Self::Sealed { by, keys },
            (_, _, Some(root)) => Self::Clear(root),
            _ => Self::Nothing,
        })
    }

    /// The same, which nobody else can change until the transaction ends.
    pub(crate) async fn lock(tx: &mut Transaction) -> sqlx::Result<Self> {
        let lock = sql("UPDATE installation SET sealed_by = sealed_by");
        lock.run(tx).await?;
        Self::read(tx).await
    }

    /// None if there is nothing, or none of `keys` opens it.
    pub(crate) fn open<'a>(&self, mut keys: impl Iterator<Item = &'a Key>) -> Option<Keyring> {
        match self {
            Self::Nothing => None,
            Self::Clear(root) => Some(Keyring::with_root(Key::new(root.0), false)),
            Self::Sealed { by, keys: sealed } => {
                Keyring::unseal(keys.find(|key| key.fingerprint == *by)?, sealed)
            }
        }
    }

    /// That of the secret that it needs.
    pub(crate) fn fingerprint(&self) -> Option<String> {
        match self {
            Self::Sealed { by, .. } => Some(by.clone()),
            _ => None,
        }
    }
}
