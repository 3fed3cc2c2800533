//! Writing KDBX 4 with ChaCha20 and Argon2id, as a stream.

use std::io::{self, BufWriter, Write};

use chacha20::ChaCha20;
use chacha20::cipher::{KeyIvInit, StreamCipher};
use flate2::Compression;
use flate2::write::GzEncoder;
use hmac::Mac;
use sha2::{Digest, Sha256};
use superid_protocol::Sources;

use super::header::{ARGON2ID, CHACHA20, KDBX, MAGIC, field};
use super::key::{CHACHA20_PROTECTION, HEADER_BLOCK, Keys, Protection, composite};
use super::write_entry::{Document, Group};
use crate::Result;
use crate::kdf::ArgonSettings;
use crate::writing::Folders;

const VERSION: u32 = 4 << 16;
const BLOCK_BYTES: usize = 1 << 20;

pub(crate) fn write(
    folders: &Folders<'_>,
    password: &str,
    sources: &Sources,
    mut out: impl Write,
) -> Result<()> {
    let random = &*sources.random;
    let (seed, salt, iv, inner_key) = (
        random.bytes::<32>(),
        random.bytes::<32>(),
        random.bytes::<12>(),
        random.bytes::<64>(),
    );
    let mut header = [MAGIC, &KDBX.to_le_bytes(), &VERSION.to_le_bytes()].concat();
    put_field(&mut header, field::CIPHER, &CHACHA20.to_be_bytes())?;
    put_field(&mut header, field::COMPRESSION, &1_u32.to_le_bytes())?;
    put_field(&mut header, field::SEED, &seed)?;
    put_field(&mut header, field::IV, &iv)?;
    put_field(&mut header, field::KDF, &kdf_settings(&salt)?)?;
    put_field(&mut header, field::END, b"\r\n\r\n")?;
    let keys = Keys::new(
        &seed,
        &ArgonSettings::STANDARD.derive(&*composite(Some(password), &[]), &salt)?,
    );
    out.write_all(
        &[
            &header[..],
            &Sha256::digest(&header),
            &keys.mac(HEADER_BLOCK, &header).finalize().into_bytes(),
        ]
        .concat(),
    )?;

    let cipher = ChaCha20::new((&*keys.cipher).into(), &iv.into());
    let blocks = Blocks {
        out,
        keys,
        cipher,
        number: 0,
        block: Vec::new(),
    };
    let mut payload = BufWriter::new(GzEncoder::new(blocks, Compression::fast()));
    put_field(
        &mut payload,
        field::INNER_PROTECTION,
        &(CHACHA20_PROTECTION as u32).to_le_bytes(),
    )?;
    put_field(&mut payload, field::INNER_PROTECTION_KEY, &inner_key)?;
    let [living, trash] = [false, true].map(|trashed| Group::all(folders, trashed));
    // The document names a file by its number in this order.
    let parcels = living.iter().chain(&trash).flat_map(|group| &group.parcels);
    for file in parcels.flat_map(|item| &item.files) {
        payload.write_all(
            &[
                &[field::INNER_BINARY][..],
                &(file.size() as u32 + 1).to_le_bytes(),
                &[0],
            ]
            .concat(),
        )?;
        file.write_to(&mut payload)?;
    }
    put_field(&mut payload, field::END, &[])?;
    Document::new(
        &mut payload,
        Protection::new(CHACHA20_PROTECTION, &inner_key)?,
        sources,
    )
    .write(&living, &trash)?;
    Ok(payload
        .into_inner()
        .map_err(io::Error::from)?
        .finish()?
        .finish()?)
}

fn put_field(out: &mut impl Write, id: u8, content: &[u8]) -> io::Result<()> {
    out.write_all(&[&[id][..], &(content.len() as u32).to_le_bytes(), content].concat())
}

fn kdf_settings(salt: &[u8]) -> io::Result<Vec<u8>> {
    const U32: u8 = 0x04;
    const U64: u8 = 0x05;
    const BYTES: u8 = 0x42;
    let settings = ArgonSettings::STANDARD;
    let mut dictionary = vec![0, 1];
    for (kind, name, value) in [
        (BYTES, "$UUID", &ARGON2ID.to_be_bytes()[..]),
        (BYTES, "S", salt),
        (U32, "V", &u32::from(settings.version).to_le_bytes()),
        (U32, "P", &(settings.lanes as u32).to_le_bytes()),
        (U64, "M", &(settings.memory_kib * 1024).to_le_bytes()),
        (U64, "I", &settings.iterations.to_le_bytes()),
    ] {
        put_field(&mut dictionary, kind, name.as_bytes())?;
        dictionary.extend([&(value.len() as u32).to_le_bytes(), value].concat());
    }
    dictionary.push(0);
    Ok(dictionary)
}

/// Encrypts, and writes each block after its HMAC.
struct Blocks<W> {
    out: W,
    keys: Keys,
    cipher: ChaCha20,
    number: u64,
    block: Vec<u8>,
}

impl<W: Write> Blocks<W> {
    fn emit(&mut self) -> io::Result<()> {
        self.out.write_all(
            &self
                .keys
                .mac(self.number, &self.block)
                .finalize()
                .into_bytes(),
        )?;
        self.out
            .write_all(&(self.block.len() as u32).to_le_bytes())?;
        self.out.write_all(&self.block)?;
        self.number += 1;
        self.block.clear();
        Ok(())
    }

    /// An empty block marks the end.
    fn finish(mut self) -> io::Result<()> {
        if !self.block.is_empty() {
            self.emit()?;
        }
        self.emit()
    }
}

impl<W: Write> Write for Blocks<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let start = self.block.len();
        self.block.extend_from_slice(bytes);
        self.cipher
            .try_apply_keystream(&mut self.block[start..])
            .map_err(|_| io::ErrorKind::FileTooLarge)?;
        if self.block.len() >= BLOCK_BYTES {
            self.emit()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
