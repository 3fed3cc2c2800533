//! KeePass's keys: the composite key, those that follow from it, and the protection of single values.

use std::io::Read;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use chacha20::ChaCha20;
use chacha20::cipher::{KeyIvInit, StreamCipher};
use data_encoding::HEXUPPER_PERMISSIVE;
use hmac::{Hmac, KeyInit, Mac};
use salsa20::Salsa20;
use sha2::{Digest, Sha256, Sha512};
use superid_protocol::limits::KEY_FILE_BYTES;
use zeroize::Zeroizing;

use super::header::unsupported;
use super::xml::{self, Node};
use crate::kdf::Key;
use crate::{Error, ReadOptions, Result};

pub(super) const CHACHA20_PROTECTION: u64 = 3;
const SALSA20_NONCE: [u8; 8] = [0xe8, 0x30, 0x09, 0x4b, 0x97, 0x20, 0x5d, 0x2a];
/// The number under which the header is authenticated, as if it were a block.
pub(super) const HEADER_BLOCK: u64 = u64::MAX;

fn sha256(parts: &[&[u8]]) -> Key {
    Key::new(
        parts
            .iter()
            .fold(Sha256::new(), Sha256::chain_update)
            .finalize()
            .into(),
    )
}

pub(super) fn composite(password: Option<&str>, key_file: &[u8]) -> Key {
    let password = password.map(|password| sha256(&[password.as_bytes()]));
    sha256(&[password.as_ref().map_or(&[], |hash| &hash[..]), key_file])
}

/// The composite keys to try. An empty password and none are different keys, and look the same.
pub(super) fn candidates(options: &ReadOptions) -> Result<Vec<Key>> {
    let key_file = options.key_file.as_ref().map_or(&[][..], |file| &file.0);
    Ok(
        match options.password.as_ref().map(|password| password.expose()) {
            None if options.key_file.is_none() => return Err(Error::PasswordNeeded),
            None | Some("") => vec![composite(None, key_file), composite(Some(""), key_file)],
            password => vec![composite(password, key_file)],
        },
    )
}

/// The key in a KeePass key file.
#[derive(Clone)]
pub struct KeyFile(Zeroizing<Vec<u8>>);

impl KeyFile {
    /// Reads a key file of any kind.
    pub fn read(source: impl Read) -> Result<Self> {
        let mut file = Zeroizing::new(Vec::new());
        match source.take(KEY_FILE_BYTES + 1).read_to_end(&mut file)? as u64 {
            1..=KEY_FILE_BYTES => key_in(&file).map(Self),
            _ => Err(superid_vault::Error::KeyFileSize.into()),
        }
    }
}

/// XML of version 1 or 2, 32 bytes, 64 hexadecimal digits, or any other file by its hash.
fn key_in(file: &[u8]) -> Result<Zeroizing<Vec<u8>>> {
    let hex = |text: &[u8]| HEXUPPER_PERMISSIVE.decode(text).ok();
    let root = str::from_utf8(file).ok().and_then(|text| {
        xml::parse(text, "KeyFile", &mut Protection::None, |_, node| {
            Ok(Some(node))
        })
        .ok()
    });
    let data = root
        .as_ref()
        .and_then(|root| root.child("Key")?.child("Data"));
    let key = match (data, file.len()) {
        (Some(data), _) => {
            let text: String = data.text.expose().split_whitespace().collect();
            let version = root
                .as_ref()
                .and_then(|root| root.child("Meta"))
                .map_or("", |meta| meta.text_of("Version"));
            let key = match version.trim().starts_with('2') {
                true => hex(text.as_bytes()).filter(|key| has_its_hash(data, key)),
                false => BASE64_STANDARD.decode(&text).ok(),
            };
            key.ok_or_else(|| Error::damaged("the key in its key file is mistyped"))?
        }
        (None, 32) => file.to_vec(),
        (None, length) => Some(file)
            .filter(|_| length == 64)
            .and_then(hex)
            .unwrap_or_else(|| sha256(&[file]).to_vec()),
    };
    Ok(key.into())
}

fn has_its_hash(data: &Node<'_>, key: &[u8]) -> bool {
    let hash = HEXUPPER_PERMISSIVE.encode(&sha256(&[key])[..4]);
    data.attribute("Hash")
        .is_none_or(|stated| stated.eq_ignore_ascii_case(&hash))
}

/// What the master seed and the derived key give.
pub(super) struct Keys {
    pub(super) cipher: Key,
    authentication: Zeroizing<[u8; 64]>,
}

impl Keys {
    pub(super) fn new(seed: &[u8], derived: &Key) -> Self {
        let authentication = Sha512::new()
            .chain_update(seed)
            .chain_update(**derived)
            .chain_update([1]);
        Self {
            cipher: sha256(&[seed, &**derived]),
            authentication: Zeroizing::new(authentication.finalize().into()),
        }
    }

    pub(super) fn mac(&self, block: u64, content: &[u8]) -> Hmac<Sha256> {
        let key = Sha512::new()
            .chain_update(block.to_le_bytes())
            .chain_update(*self.authentication)
            .finalize();
        let mac = <Hmac<Sha256> as KeyInit>::new(&key);
        match block {
            HEADER_BLOCK => mac,
            _ => mac
                .chain_update(block.to_le_bytes())
                .chain_update((content.len() as u32).to_le_bytes()),
        }
        .chain_update(content)
    }
}

/// One key stream that runs through all protected values, in the order of the document.
pub(super) enum Protection {
    None,
    Salsa20(Box<Salsa20>),
    ChaCha20(Box<ChaCha20>),
}

impl Protection {
    pub(super) fn new(id: u64, key: &[u8]) -> Result<Self> {
        match id {
            0 => Ok(Self::None),
            2 => Ok(Self::Salsa20(
                Salsa20::new((&*sha256(&[key])).into(), &SALSA20_NONCE.into()).into(),
            )),
            CHACHA20_PROTECTION => {
                let hash = Sha512::digest(key);
                let cipher = ChaCha20::new_from_slices(&hash[..32], &hash[32..44]);
                cipher
                    .map(|cipher| Self::ChaCha20(cipher.into()))
                    .map_err(|_| unsupported("this cipher"))
            }
            _ => Err(unsupported("this protection of values")),
        }
    }

    pub(super) fn apply(&mut self, bytes: &mut [u8]) {
        match self {
            Self::None => {}
            Self::Salsa20(cipher) => cipher.apply_keystream(bytes),
            Self::ChaCha20(cipher) => cipher.apply_keystream(bytes),
        }
    }
}
