//! A file that is needed beside the master password.

use std::io::Read;

use sha2::{Digest, Sha256};
use superid_protocol::limits;
use zeroize::Zeroizing;

use super::{KeyBytes, key_bytes};
use crate::{Error, Result};

/// The hash of a key file. Any file will do, and it must stay the same to the byte.
pub struct KeyFile(pub(super) KeyBytes);

impl KeyFile {
    /// Reads all of `file`.
    pub fn read(file: impl Read) -> Result<Self> {
        let mut file = file.take(limits::KEY_FILE_BYTES + 1);
        let (mut hash, mut buffer) = (Sha256::new(), Zeroizing::new(Vec::with_capacity(1 << 16)));
        let mut length = 0;
        while file
            .by_ref()
            .take(1 << 16)
            .read_to_end(&mut buffer)
            .map_err(Error::Transfer)?
            > 0
        {
            length += buffer.len() as u64;
            hash.update(&*buffer);
            buffer.clear();
        }
        if !(1..=limits::KEY_FILE_BYTES).contains(&length) {
            return Err(Error::KeyFileSize);
        }
        Ok(Self(key_bytes(|key| key.copy_from_slice(&hash.finalize()))))
    }
}
