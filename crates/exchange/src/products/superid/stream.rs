//! The encryption of SuperID's export: Argon2id, then XChaCha20-Poly1305 in the STREAM construction.

use std::io::{self, Write};

use aead_stream::{NewStream, StreamBE32, StreamPrimitive};
use chacha20poly1305::XChaCha20Poly1305;
use superid_protocol::Random;
use unicode_normalization::UnicodeNormalization;
use zeroize::Zeroizing;

use crate::kdf::ArgonSettings;
use crate::{Error, Result};

pub(crate) const MAGIC: &[u8] = b"SuperID export\n";
const VERSION: u8 = 1;
/// The magic, the version, three settings of the KDF, and the salt.
const HEADER_BYTES: usize = MAGIC.len() + 1 + 3 * 4 + 16;
const CHUNK_BYTES: usize = 64 * 1024;
const TAG_BYTES: usize = 16;

/// Each file has its own salt, and so its own key: the nonces need only count.
fn stream(header: &[u8], password: &str) -> Result<StreamBE32<XChaCha20Poly1305>> {
    let (numbers, salt) = header[MAGIC.len() + 1..].split_at(3 * 4);
    let number = |index: usize| u64::from(u32::from_be_bytes(numbers.as_chunks().0[index]));
    let settings = ArgonSettings {
        memory_kib: number(0),
        iterations: number(1),
        lanes: number(2),
        ..ArgonSettings::STANDARD
    };
    let password = Zeroizing::new(password.nfc().collect::<String>());
    let key = settings.derive(password.as_bytes(), salt)?;
    Ok(StreamBE32::new((&*key).into(), &Default::default()))
}

/// Decrypts a whole file where it lies.
pub(super) fn open(bytes: &mut Vec<u8>, password: Option<&str>) -> Result<()> {
    let header = bytes
        .get(..HEADER_BYTES + TAG_BYTES)
        .ok_or(Error::Truncated)?
        .to_vec();
    let (header, proof) = header.split_at(HEADER_BYTES);
    if header[MAGIC.len()] != VERSION {
        return Err(Error::NewerVersion);
    }
    let stream = stream(header, password.ok_or(Error::PasswordNeeded)?)?;
    // The first chunk is empty, so that a wrong password is told from a damaged file.
    stream
        .decrypt_in_place(0, false, header, &mut proof.to_vec())
        .map_err(|_| Error::WrongPassword)?;
    let (mut read, mut length, mut chunk) =
        (HEADER_BYTES + TAG_BYTES, 0, Zeroizing::new(Vec::new()));
    for number in 1.. {
        let end = bytes.len().min(read + CHUNK_BYTES + TAG_BYTES);
        // The last one is never full.
        let is_last = end - read < CHUNK_BYTES + TAG_BYTES;
        chunk.clear();
        chunk.extend_from_slice(&bytes[read..end]);
        stream
            .decrypt_in_place(number, is_last, header, &mut *chunk)
            .map_err(|_| match is_last {
                true => Error::Truncated,
                false => Error::damaged("its encrypted part has been changed"),
            })?;
        bytes[length..length + chunk.len()].copy_from_slice(&chunk);
        (read, length) = (end, length + chunk.len());
        if is_last {
            break;
        }
    }
    bytes.truncate(length);
    Ok(())
}

pub(super) struct Sealer<W> {
    out: W,
    header: Vec<u8>,
    stream: StreamBE32<XChaCha20Poly1305>,
    number: u32,
    chunk: Zeroizing<Vec<u8>>,
}

impl<W: Write> Sealer<W> {
    pub(super) fn start(mut out: W, password: &str, random: &dyn Random) -> Result<Self> {
        let ArgonSettings {
            memory_kib,
            iterations,
            lanes,
            ..
        } = ArgonSettings::STANDARD;
        let numbers = [memory_kib, iterations, lanes].map(|number| (number as u32).to_be_bytes());
        let header = [
            MAGIC,
            &[VERSION],
            numbers.as_flattened(),
            &random.bytes::<16>(),
        ]
        .concat();
        out.write_all(&header)?;
        let (stream, chunk) = (
            stream(&header, password)?,
            Vec::with_capacity(CHUNK_BYTES + TAG_BYTES).into(),
        );
        let mut sealer = Self {
            out,
            header,
            stream,
            number: 0,
            chunk,
        };
        sealer.seal(false)?;
        Ok(sealer)
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.seal(true)
    }

    fn seal(&mut self, is_last: bool) -> io::Result<()> {
        let sealed =
            self.stream
                .encrypt_in_place(self.number, is_last, &self.header, &mut *self.chunk);
        sealed.map_err(|_| io::ErrorKind::FileTooLarge)?;
        self.number = self
            .number
            .checked_add(1)
            .ok_or(io::ErrorKind::FileTooLarge)?;
        self.out.write_all(&self.chunk)?;
        self.chunk.clear();
        Ok(())
    }
}

impl<W: Write> Write for Sealer<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = bytes.len().min(CHUNK_BYTES - self.chunk.len());
        self.chunk.extend_from_slice(&bytes[..taken]);
        if self.chunk.len() == CHUNK_BYTES {
            self.seal(false)?;
        }
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
