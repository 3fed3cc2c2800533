//! Opening a KDBX file, down to its XML and its attachments.

use std::io::Read;
use std::ops::Range;
use std::sync::Arc;

use aes::Aes256;
use aes::cipher::block_padding::NoPadding;
use aes::cipher::{BlockModeDecrypt, KeyIvInit, StreamCipher};
use chacha20::ChaCha20;
use flate2::read::GzDecoder;
use hmac::Mac;
use sha2::{Digest, Sha256};
use superid_protocol::limits::IMPORT_BYTES;
use superid_vault::PortableFile;
use twofish::Twofish;
use zeroize::Zeroizing;

use super::header::{self, Cursor, Header, field, number, unsupported, uuid};
use super::key::{self, HEADER_BLOCK, Keys, Protection};
use crate::{Error, ReadOptions, Result};

type Bytes = Zeroizing<Vec<u8>>;

pub(super) struct Opened {
    pub(super) payload: Arc<Bytes>,
    pub(super) xml_start: usize,
    pub(super) protection: Protection,
    /// Those of version 4, which entries name by their position.
    pub(super) binaries: Vec<PortableFile>,
    /// Version 3 authenticates its header by a hash within the XML.
    pub(super) header_hash: Option<[u8; 32]>,
}

pub(super) fn open(file: Bytes, options: &ReadOptions) -> Result<Opened> {
    let mut rest = Cursor(&file);
    let header = Header::read(&mut rest)?;
    let hash: [u8; 32] = Sha256::digest(header.bytes).into();
    if header.is_version_4 && rest.take(32)? != hash {
        return Err(Error::damaged("its header does not match its hash"));
    }
    for composite in key::candidates(options)? {
        let keys = Keys::new(header.get(field::SEED)?, &header.derive(&composite)?);
        let read = if header.is_version_4 {
            read_version_4
        } else {
            read_version_3
        };
        let Some(mut payload) = read(&header, &keys, Cursor(rest.0))? else {
            continue;
        };
        if number(header.get(field::COMPRESSION)?) != 0 {
            payload = gunzip(&payload, IMPORT_BYTES)?;
        }
        if header.is_version_4 {
            return with_inner_header(payload.into());
        }
        return Ok(Opened {
            payload: payload.into(),
            xml_start: 0,
            protection: Protection::new(
                number(header.get(field::PROTECTION)?),
                header.get(field::PROTECTION_KEY)?,
            )?,
            binaries: Vec::new(),
            header_hash: Some(hash),
        });
    }
    Err(Error::WrongPassword)
}

/// Blocks of ciphertext, each after its HMAC. None if the key is wrong.
fn read_version_4(header: &Header<'_>, keys: &Keys, mut rest: Cursor<'_>) -> Result<Option<Bytes>> {
    if keys
        .mac(HEADER_BLOCK, header.bytes)
        .verify_slice(rest.take(32)?)
        .is_err()
    {
        return Ok(None);
    }
    let mut payload = Bytes::new(Vec::with_capacity(rest.0.len()));
    for block in 0.. {
        let (tag, content) = (rest.take(32)?, rest.counted(4)?);
        keys.mac(block, content)
            .verify_slice(tag)
            .map_err(|_| changed())?;
        if content.is_empty() {
            break;
        }
        payload.extend_from_slice(content);
    }
    if decrypt(header, keys, &mut payload)? {
        let padding = payload.last().copied().unwrap_or(0);
        let length = payload.len().saturating_sub(padding.into());
        payload.truncate(length);
    }
    Ok(Some(payload))
}

/// Within the encryption, known bytes and then blocks, each after its number and its hash.
fn read_version_3(header: &Header<'_>, keys: &Keys, rest: Cursor<'_>) -> Result<Option<Bytes>> {
    let mut plain = Bytes::new(rest.0.to_vec());
    decrypt(header, keys, &mut plain)?;
    let (mut rest, mut payload) = (Cursor(&plain), Bytes::new(Vec::with_capacity(plain.len())));
    if rest.take(32)? != header.get(field::START)? {
        return Ok(None);
    }
    loop {
        let (_number, hash, content) = (rest.take(4)?, rest.take(32)?, rest.counted(4)?);
        if content.is_empty() {
            return Ok(Some(payload));
        }
        if *Sha256::digest(content) != *hash {
            return Err(changed());
        }
        payload.extend_from_slice(content);
    }
}

/// Whether padding is left at the end. Half a block at the end of a cut file is dropped.
fn decrypt(header: &Header<'_>, keys: &Keys, bytes: &mut Vec<u8>) -> Result<bool> {
    fn blocks<C: KeyIvInit + BlockModeDecrypt>(
        key: &[u8],
        iv: &[u8],
        bytes: &mut Vec<u8>,
    ) -> Option<bool> {
        bytes.truncate(bytes.len() / 16 * 16);
        C::new_from_slices(key, iv)
            .ok()?
            .decrypt_padded::<NoPadding>(bytes)
            .ok()
            .map(|_| true)
    }
    let (key, iv) = (&*keys.cipher, header.get(field::IV)?);
    let is_padded = match uuid(header.get(field::CIPHER)?) {
        header::AES => blocks::<cbc::Decryptor<Aes256>>(key, iv, bytes),
        header::TWOFISH => blocks::<cbc::Decryptor<Twofish>>(key, iv, bytes),
        header::CHACHA20 => ChaCha20::new_from_slices(key, iv).ok().map(|mut cipher| {
            cipher.apply_keystream(bytes);
            false
        }),
        _ => return Err(unsupported("this cipher")),
    };
    is_padded.ok_or_else(changed)
}

fn with_inner_header(payload: Arc<Bytes>) -> Result<Opened> {
    let (mut rest, mut binaries) = (Cursor(&payload), Vec::<Range<usize>>::new());
    let (mut protection, mut key) = (0, &[][..]);
    while let Some((id, content)) = rest.field(4)? {
        let end = payload.len() - rest.0.len();
        match id {
            field::INNER_PROTECTION => protection = number(content),
            field::INNER_PROTECTION_KEY => key = content,
            field::INNER_BINARY
                if binaries.len() as u64 > superid_protocol::limits::VAULT_RECORDS =>
            {
                return Err(Error::TooMany);
            }
            // After a byte of flags.
            field::INNER_BINARY => binaries.push(end - content.len().saturating_sub(1)..end),
            _ => {}
        }
    }
    Ok(Opened {
        xml_start: payload.len() - rest.0.len(),
        protection: Protection::new(protection, key)?,
        binaries: binaries
            .into_iter()
            .filter_map(|part| PortableFile::part_of("".into(), &payload, part))
            .collect(),
        header_hash: None,
        payload: payload.clone(),
    })
}

pub(super) fn gunzip(packed: &[u8], limit: usize) -> Result<Bytes> {
    // Its last four bytes state its size, which spares an honest file the unpacking.
    let stated = packed
        .last_chunk()
        .map_or(0, |size| u32::from_le_bytes(*size) as usize);
    if stated > limit {
        return Err(Error::TooLarge);
    }
    let mut plain = Bytes::new(Vec::with_capacity(stated));
    let unpacked = GzDecoder::new(packed)
        .take(limit as u64 + 1)
        .read_to_end(&mut plain);
    match unpacked.map_err(|_| Error::damaged("its content does not unpack"))? {
        length if length > limit => Err(Error::TooLarge),
        _ => Ok(plain),
    }
}

fn changed() -> Error {
    Error::damaged("its encrypted part has been changed")
}
