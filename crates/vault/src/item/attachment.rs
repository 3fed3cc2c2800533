//! A file of an item's: its name, its size and its key. The content is a blob elsewhere.

use superid_protocol::{BlobId, limits};
use zeroize::Zeroizing;

use crate::Secret;
use crate::keys::BlobKey;
use crate::record::{Content, Stamper};

pub(super) const PREFIX: &str = "file/";

/// A file that belongs to an item.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attachment {
    /// Names its content.
    pub id: BlobId,
    /// Its name, which is any text and no path to trust.
    pub name: Secret,
    /// Its length in bytes.
    pub size: u64,
    pub(crate) key: BlobKey,
}

impl Attachment {
    /// The number of its chunks. An empty file has one.
    pub fn chunks(&self) -> u32 {
        self.size.div_ceil(limits::CHUNK_BYTES as u64).max(1) as u32
    }

    /// Its name as one that any system takes for a file in the current folder.
    pub fn file_name(&self) -> Secret {
        let is_unsafe = |letter: char| letter.is_control() || r#"/\:*?"<>|"#.contains(letter);
        let name = self.name.expose().replace(is_unsafe, "_");
        match name.trim_matches(['.', ' ']) {
            "" => "attachment".into(),
            name => name.into(),
        }
    }

    pub(crate) fn new(id: BlobId, name: Secret, size: u64, key: BlobKey) -> Self {
        Self {
            id,
            name,
            size,
            key,
        }
    }

    /// None if the field is no attachment that this version can read.
    pub(super) fn decode(field: &str, value: &[u8]) -> Option<Self> {
        let id = field.strip_prefix(PREFIX)?.parse().ok()?;
        let (size, rest) = value.split_first_chunk()?;
        let (key, name) = rest.split_first_chunk()?;
        let (size, name) = (u64::from_be_bytes(*size), str::from_utf8(name).ok()?);
        (size <= limits::ATTACHMENT_BYTES)
            .then(|| Self::new(id, name.into(), size, BlobKey::from_bytes(key)))
    }

    pub(crate) fn read_all(record: &Content) -> Vec<Self> {
        let fields = record.elements(PREFIX).into_iter();
        let mut all: Vec<Self> = fields
            .filter_map(|(field, value)| Self::decode(field, value))
            .collect();
        all.sort_by(|a, b| a.name.expose().cmp(b.name.expose()));
        all
    }

    pub(crate) fn add_to(&self, record: &mut Content, stamper: &mut Stamper) {
        let parts = [
            &self.size.to_be_bytes(),
            self.key.expose(),
            self.name.expose().as_bytes(),
        ];
        record.set(stamper, &self.field(), &Zeroizing::new(parts.concat()));
    }

    pub(super) fn field(&self) -> String {
        format!("{PREFIX}{}", self.id)
    }
}
