//! KeePass: KDBX 3.0 to 4.1, and the XML within it.
//!
//! The container is read here over RustCrypto's primitives. The `keepass` crate would run any KDF
//! and unpack any size that a file asks for, and keeps only one of two entries with the same id.

mod container;
mod document;
mod entry;
mod header;
mod key;
mod write;
mod write_entry;
mod xml;

use zeroize::Zeroizing;

pub(crate) use header::MAGIC;
pub use key::KeyFile;
pub(crate) use write::write;

use crate::collector::Collector;
use crate::{Error, ReadOptions, Result};

/// In an entry's custom data: what KeePass has no place for.
const KIND: &str = "SuperID kind";
const MATCH: &str = "SuperID match";
/// For a secret that goes by a counter. Under `otp`, KeePassXC would show a code by the time.
const HOTP: &str = "HOTP";
/// From the year 1 to 1970.
const EPOCH_SECONDS: i64 = 62_135_596_800;

pub(crate) fn read_kdbx(
    file: Zeroizing<Vec<u8>>,
    options: &ReadOptions,
    found: &mut Collector,
) -> Result<()> {
    let opened = container::open(file, options)?;
    let text = str::from_utf8(&opened.payload[opened.xml_start..]);
    let text = text.map_err(|_| Error::damaged("its content is not text"))?;
    document::read(
        text,
        opened.protection,
        opened.binaries,
        opened.header_hash,
        found,
    )
}

pub(crate) fn read_xml(text: &str, found: &mut Collector) -> Result<()> {
    document::read(text, key::Protection::None, Vec::new(), None, found)
}
