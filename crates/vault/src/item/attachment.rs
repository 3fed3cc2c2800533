//! A file of an item's: its name, its size and its key. The content is a blob elsewhere.

use superid_protocol::{BlobId, limits};
use zeroize::Zeroizing;

use crate::Secret;
use crate::keys::BlobKey;
use crate::record::{Content, Pen};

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

    pub(crate) fn read_all(record: &Content) -> Vec<Self> {
        let decode = |(field, value): (&str, &[u8])| {
            let (size, rest) = value.split_first_chunk()?;
            let (key, name) = rest.split_first_chunk()?;
            let size =
                Some(u64::from_be_bytes(*size)).filter(|size| *size <= limits::ATTACHMENT_BYTES)?;
            let id = field.strip_prefix(PREFIX)?.parse().ok()?;
            Some(Self::new(
                id,
                str::from_utf8(name).ok()?.into(),
                size,
                BlobKey::from_bytes(key),
            ))
        };
        let mut all: Vec<Self> = record
            .elements(PREFIX)
            .into_iter()
            .filter_map(decode)
            .collect();
        all.sort_by(|a, b| a.name.expose().cmp(b.name.expose()));
        all
    }

    pub(crate) fn add_to(&self, record: &mut Content, pen: &mut Pen) {
        let parts = [
            &self.size.to_be_bytes(),
            self.key.expose(),
            self.name.expose().as_bytes(),
        ];
        record.set(pen, &self.field(), &Zeroizing::new(parts.concat()));
    }

    pub(crate) fn remove_from(&self, record: &mut Content, pen: &mut Pen) {
        record.set(pen, &self.field(), &[]);
    }

    fn field(&self) -> String {
        format!("{PREFIX}{}", self.id)
    }
}
