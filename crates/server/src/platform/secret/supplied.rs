//! The secrets that the operator has put at hand: in a variable, or in a file.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use secrecy::ExposeSecret;
use superid_protocol::Random;
use zeroize::Zeroizing;

use super::key::Key;
use super::keyring::{Keyring, Stored};
use crate::platform::config::Storage;
use crate::platform::data_folder;
use crate::platform::error::Error;
use crate::platform::random_token::RandomToken;

const FILE: &str = "secret.key";
const TOO_SHORT: &str =
    "the server's secret is at least 32 random characters; `openssl rand -hex 32` makes one";
const NO_NEW_SECRET: &str = "there is no new secret to rotate to: add one to the end of \
    SUPERID_SECRET, after a comma, restart every node, and then run this again";

pub(crate) struct SuppliedSecrets {
    /// From where the secret is kept, oldest first.
    own: Vec<Key>,
    /// From the other places. These only open, so that the secret can be moved.
    others: Vec<Key>,
    file: PathBuf,
    is_in_file: bool,
    /// Whether every node can be expected to have the same, also after a restart.
    pub(crate) is_dependable: bool,
}

/// The file that holds the secret, unless a variable does.
pub(crate) fn secret_file(storage: &Storage) -> PathBuf {
    let named = storage.secret_file.clone();
    named.unwrap_or_else(|| storage.data.join(FILE))
}

impl SuppliedSecrets {
    pub(crate) fn read(storage: &Storage) -> Result<Self, Error> {
        let given = storage.secret.as_ref().map(|text| {
            let secrets = text.expose_secret().trim().split([',', '\n']);
            let keys: Option<Vec<_>> = secrets.map(Key::of_secret).collect();
            keys.ok_or(Error::Setting(TOO_SHORT))
        });
        let named = storage.secret_file.as_deref().map(read_file);
        let stand_in = storage.stand_in_secret.as_ref();
        let stand_in = stand_in.and_then(|text| Key::of_secret(text.expose_secret()));
        let is_shared = storage.database_url.is_some();

        // In order of precedence, each with whether it is a file.
        let mut places = Vec::new();
        places.extend(given.transpose()?.map(|keys| (keys, false)));
        places.extend(named.transpose()?.map(|keys| (keys, true)));
        places.extend(
            stand_in
                .clone()
                .filter(|_| is_shared)
                .map(|key| (vec![key], false)),
        );
        let is_dependable = !places.is_empty() || !is_shared;
        places.push((read_file(&storage.data.join(FILE))?, true));

        let (own, is_in_file) = places.remove(0);
        let others = places.into_iter().flat_map(|(keys, _)| keys);
        Ok(Self {
            own,
            others: others.chain(stand_in).collect(),
            file: secret_file(storage),
            is_in_file,
            is_dependable,
        })
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = &Key> {
        self.own.iter().chain(&self.others)
    }

    pub(crate) fn own(&self) -> &[Key] {
        &self.own
    }

    /// `holder` names what `stored` was read from.
    pub(crate) fn needed(&self, stored: &Stored, holder: String) -> Error {
        Error::SecretNeeded {
            holder,
            fingerprint: stored.fingerprint().unwrap_or_default(),
            file: self.file.clone(),
        }
    }

    /// The newest secret, which is made if there is none.
    pub(crate) fn newest(&self, random: &dyn Random) -> Result<Key, Error> {
        match self.own.last() {
            Some(key) => Ok(key.clone()),
            None => self.add(random),
        }
    }

    /// The secret to rotate to: the newest if it is unused, as after a crash, or else a new one.
    pub(crate) fn next(&self, keyring: &Keyring, random: &dyn Random) -> Result<Key, Error> {
        let unused = self.own.last().filter(|key| !keyring.holds(key));
        // A variable's secret that so far only seals is as new as a variable gets unaided.
        match unused.filter(|key| !self.is_in_file || keyring.sealer.as_ref() != Some(*key)) {
            Some(key) => Ok(key.clone()),
            None => self.add(random),
        }
    }

    /// The secret is on disk before anything is sealed under it.
    fn add(&self, random: &dyn Random) -> Result<Key, Error> {
        if !self.is_in_file {
            return Err(Error::Setting(NO_NEW_SECRET));
        }
        let secret = Zeroizing::new(RandomToken::generate(random).expose());
        append(&self.file, &secret).map_err(data_folder::unusable(&self.file))?;
        tracing::warn!(
            "wrote a new secret to {}: keep a copy apart from the backups, which need it",
            self.file.display()
        );
        Key::of_secret(&secret).ok_or(Error::Setting(TOO_SHORT))
    }
}

/// A line that a crash cut short is passed over.
fn read_file(path: &Path) -> Result<Vec<Key>, Error> {
    let text = match fs::read_to_string(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        text => Zeroizing::new(text.map_err(data_folder::unusable(path))?),
    };
    let keys: Vec<Key> = text.lines().filter_map(Key::of_secret).collect();
    if keys.is_empty() && !text.trim().is_empty() {
        let cause = io::Error::new(io::ErrorKind::InvalidData, TOO_SHORT);
        return Err(data_folder::unusable(path)(cause));
    }
    Ok(keys)
}

/// In place, so that the file keeps its owner and no earlier line is ever at risk.
fn append(path: &Path, secret: &str) -> io::Result<()> {
    if data_folder::create_whole(path, secret)? {
        return Ok(());
    }
    let earlier = Zeroizing::new(fs::read(path)?);
    let is_mid_line = earlier.last().is_some_and(|byte| *byte != b'\n');
    let line = Zeroizing::new([if is_mid_line { "\n" } else { "" }, secret, "\n"].concat());
    let mut file = OpenOptions::new().append(true).open(path)?;
    file.write_all(line.as_bytes())?;
    file.sync_all()
}
