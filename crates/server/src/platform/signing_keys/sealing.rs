//! The key that seals the signing keys. It is never in the database, so no backup can sign.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use chacha20poly1305::aead::{Aead, Payload};
use chacha20poly1305::{KeyInit, XChaCha20Poly1305};
use hmac::{Hmac, Mac};
use secrecy::ExposeSecret;
use sha2::Sha256;
use superid_protocol::{Blob, Bytes, Digest, KeyId, Random};
use zeroize::Zeroizing;

use crate::platform::config::Config;
use crate::platform::data_folder;
use crate::platform::error::Error;
use crate::platform::http::Problem;
use crate::platform::random_token::RandomToken;

const FILE: &str = "sealing.key";
const SHORTEST: usize = 32;
const TOO_SHORT: &str =
    "the sealing key is at least 32 random characters; `openssl rand -hex 32` makes one";

/// The operator's key, or else the one in the data folder.
pub(super) struct SealingKey {
    folder: PathBuf,
    sealer: OnceLock<Sealer>,
}

impl SealingKey {
    pub(super) fn new(config: &Config) -> Result<Self, Error> {
        let given = config
            .sealing_key
            .as_ref()
            .map(|key| Sealer::new(key.expose_secret()));
        let given = given
            .map(|sealer| sealer.ok_or(Error::Setting(TOO_SHORT)))
            .transpose()?;
        Ok(Self {
            folder: config.storage.data.clone(),
            sealer: given.map(OnceLock::from).unwrap_or_default(),
        })
    }

    pub(super) fn sealer(&self, random: &dyn Random) -> Result<&Sealer, Problem> {
        if let Some(sealer) = self.sealer.get() {
            return Ok(sealer);
        }
        let path = self.folder.join(FILE);
        let text = read_or_make(&path, random);
        let text = text.map_err(|cause| Problem::internal(Error::DataFolder { path, cause }))?;
        let sealer = Sealer::new(&text).ok_or_else(|| Problem::internal(TOO_SHORT))?;
        Ok(self.sealer.get_or_init(|| sealer))
    }
}

/// Of two nodes that share the folder, the first makes it.
fn read_or_make(path: &Path, random: &dyn Random) -> io::Result<Zeroizing<String>> {
    data_folder::create_whole(
        path,
        &Zeroizing::new(RandomToken::generate(random).expose()),
    )?;
    std::fs::read_to_string(path).map(Zeroizing::new)
}

pub(super) struct Sealer {
    /// Tells the keys that this one sealed from those of a lost one, or another node's.
    pub(super) name: Digest,
    cipher: XChaCha20Poly1305,
}

impl Sealer {
    fn new(text: &str) -> Option<Self> {
        let text =
            Some(text.trim_start_matches('\u{feff}').trim()).filter(|it| it.len() >= SHORTEST)?;
        let mac = Hmac::<Sha256>::new_from_slice(text.as_bytes()).ok()?;
        let derive = |label: &str| mac.clone().chain_update(label).finalize().into_bytes();
        Some(Self {
            name: Bytes(derive("name").into()),
            cipher: XChaCha20Poly1305::new(&derive("signing keys")),
        })
    }

    pub(super) fn seal(
        &self,
        id: KeyId,
        private: &[u8],
        random: &dyn Random,
    ) -> Result<Blob, Problem> {
        let nonce: [u8; 24] = random.bytes();
        let sealed = self.cipher.encrypt(
            &nonce.into(),
            Payload {
                msg: private,
                aad: id.as_bytes(),
            },
        );
        let sealed = sealed.map_err(|_| Problem::internal("cannot seal a signing key"))?;
        Ok(Blob([&nonce[..], &sealed].concat()))
    }

    pub(super) fn open(&self, id: KeyId, sealed: &Blob) -> Result<Zeroizing<Vec<u8>>, Problem> {
        let private = sealed.0.split_first_chunk::<24>().and_then(|(nonce, msg)| {
            self.cipher
                .decrypt(
                    nonce.into(),
                    Payload {
                        msg,
                        aad: id.as_bytes(),
                    },
                )
                .ok()
        });
        let damaged = || Problem::internal("a signing key is damaged; run `key rotate --now`");
        private.map(Zeroizing::new).ok_or_else(damaged)
    }
}
