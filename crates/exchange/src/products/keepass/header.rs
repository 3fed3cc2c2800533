//! The plain start of a KDBX file: its version, cipher and key derivation.

use std::collections::BTreeMap;

use argon2::{Algorithm, Version};

use crate::kdf::{self, ArgonSettings, Key};
use crate::{Error, Result};

pub(crate) const MAGIC: &[u8] = &[0x03, 0xd9, 0xa2, 0x9a];
pub(super) const KDBX: u32 = 0xb54b_fb67;

pub(super) mod field {
    pub(crate) const END: u8 = 0;
    pub(crate) const CIPHER: u8 = 2;
    pub(crate) const COMPRESSION: u8 = 3;
    pub(crate) const SEED: u8 = 4;
    pub(crate) const AES_SEED: u8 = 5;
    pub(crate) const AES_ROUNDS: u8 = 6;
    pub(crate) const IV: u8 = 7;
    pub(crate) const PROTECTION_KEY: u8 = 8;
    pub(crate) const START: u8 = 9;
    pub(crate) const PROTECTION: u8 = 10;
    pub(crate) const KDF: u8 = 11;

    /// Those of version 4 that are within the encryption.
    pub(crate) const INNER_PROTECTION: u8 = 1;
    pub(crate) const INNER_PROTECTION_KEY: u8 = 2;
    pub(crate) const INNER_BINARY: u8 = 3;
}

pub(super) const AES: u128 = 0x31c1f2e6_bf71_4350_be58_05216afc5aff;
pub(super) const TWOFISH: u128 = 0xad68f29f_576f_4bb9_a36a_d47af965346c;
pub(super) const CHACHA20: u128 = 0xd6038a2b_8b6f_4cb5_a524_339a31dbb59a;
const AES_KDFS: [u128; 2] = [
    0xc9d9f39a_628a_4460_bf74_0d08c18a4fea,
    0x7c02bb82_79a7_4ac0_927d_114a00648238,
];
const ARGON2D: u128 = 0xef636ddf_8c29_444b_91f7_a9a403e30a0c;
pub(super) const ARGON2ID: u128 = 0x9e298b19_56db_4773_b23d_fc3ec6f0a1e6;

/// What is left to read. Asking for more means that the file is cut short.
pub(super) struct Cursor<'a>(pub(super) &'a [u8]);

impl<'a> Cursor<'a> {
    pub(super) fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        self.0.split_off(..length).ok_or(Error::Truncated)
    }

    pub(super) fn number(&mut self, bytes: usize) -> Result<u64> {
        self.take(bytes).map(number)
    }

    /// Content after its length, which takes `bytes`.
    pub(super) fn counted(&mut self, bytes: usize) -> Result<&'a [u8]> {
        let length = self.number(bytes)?;
        self.take(length as usize)
    }

    /// The next field of a header; none at its end.
    pub(super) fn field(&mut self, length_bytes: usize) -> Result<Option<(u8, &'a [u8])>> {
        let (id, content) = (self.number(1)? as u8, self.counted(length_bytes)?);
        Ok((id != field::END).then_some((id, content)))
    }
}

pub(super) fn number(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .take(8)
        .rev()
        .fold(0, |number, byte| number << 8 | u64::from(*byte))
}

pub(super) fn uuid(bytes: &[u8]) -> u128 {
    bytes.try_into().map_or(0, u128::from_be_bytes)
}

pub(super) struct Header<'a> {
    pub(super) is_version_4: bool,
    pub(super) bytes: &'a [u8],
    fields: BTreeMap<u8, &'a [u8]>,
}

impl<'a> Header<'a> {
    pub(super) fn read(file: &mut Cursor<'a>) -> Result<Self> {
        let whole = file.0;
        file.take(MAGIC.len())?;
        let is_version_4 = match (file.number(4)? as u32, file.number(4)? >> 16) {
            (KDBX, 2 | 3) => false,
            (KDBX, 4) => true,
            _ => return Err(unsupported("this version of KeePass's database")),
        };
        let mut fields = BTreeMap::new();
        while let Some((id, content)) = file.field(if is_version_4 { 4 } else { 2 })? {
            fields.insert(id, content);
        }
        Ok(Self {
            is_version_4,
            bytes: &whole[..whole.len() - file.0.len()],
            fields,
        })
    }

    pub(super) fn get(&self, id: u8) -> Result<&'a [u8]> {
        self.fields
            .get(&id)
            .copied()
            .ok_or_else(|| Error::damaged("its header lacks a field"))
    }

    pub(super) fn derive(&self, composite: &Key) -> Result<Key> {
        if !self.is_version_4 {
            return kdf::aes_rounds(
                composite,
                self.get(field::AES_SEED)?,
                number(self.get(field::AES_ROUNDS)?),
            );
        }
        let settings = dictionary(self.get(field::KDF)?).map_err(|_| kdf::impossible())?;
        let get = |name: &str| settings.get(name.as_bytes()).copied().unwrap_or_default();
        let algorithm = match uuid(get("$UUID")) {
            id if AES_KDFS.contains(&id) => {
                return kdf::aes_rounds(composite, get("S"), number(get("R")));
            }
            _ if !get("K").is_empty() || !get("A").is_empty() => {
                return Err(unsupported("this key derivation"));
            }
            ARGON2D => Algorithm::Argon2d,
            ARGON2ID => Algorithm::Argon2id,
            _ => return Err(unsupported("this key derivation")),
        };
        let settings = ArgonSettings {
            algorithm,
            version: Version::try_from(number(get("V")) as u32).map_err(|_| kdf::impossible())?,
            memory_kib: number(get("M")) / 1024,
            iterations: number(get("I")),
            lanes: number(get("P")),
        };
        settings.derive(&**composite, get("S"))
    }
}

/// A version, then a type, a name and a value in turn.
fn dictionary(bytes: &[u8]) -> Result<BTreeMap<&[u8], &[u8]>> {
    let (mut rest, mut entries) = (Cursor(bytes), BTreeMap::new());
    rest.take(2)?;
    while rest.number(1)? != 0 {
        entries.insert(rest.counted(4)?, rest.counted(4)?);
    }
    Ok(entries)
}

pub(super) fn unsupported(what: &'static str) -> Error {
    Error::Unsupported {
        what,
        instead: "save it as KDBX 4 with the usual settings, or export XML or CSV",
    }
}
