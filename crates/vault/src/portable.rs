//! Items as they travel between vaults: whole, and tied to none.

use std::io::Write;
use std::ops::Range;
use std::sync::Arc;

use superid_protocol::{Sources, Timestamp, limits};
use zeroize::Zeroizing;

use crate::item::write_portable;
use crate::{
    AccessToken, Attachment, Blobs, CategoryId, Error, Field, ItemContent, Result, Secret,
};

/// What an import brings, or an export takes.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ItemBatch {
    /// The items.
    pub parcels: Vec<PortableItem>,
    /// Names of categories, which may have no items.
    pub folders: Vec<Secret>,
    /// How many records of the vault are from a later version, and neither items nor categories.
    pub newer_records: usize,
}

/// An item with all that belongs to it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PortableItem {
    /// What the user wrote. Its category counts only if there is no `folder`.
    pub content: ItemContent,
    /// The name of its category.
    pub folder: Option<Secret>,
    /// The token of its password. Without one it gets a new one.
    pub access_token: Option<AccessToken>,
    /// When it was added.
    pub created: Option<Timestamp>,
    /// When it was last edited.
    pub modified: Option<Timestamp>,
    /// When its password was last set.
    pub password_changed: Option<Timestamp>,
    /// Whether it is in the trash.
    pub trashed: bool,
    /// Its earlier values, oldest first.
    pub history: Vec<PastValue>,
    /// Its attachments.
    pub files: Vec<PortableFile>,
    /// What a later version stored in it, and this one does not understand.
    pub extras: Vec<Extra>,
}

/// A field of an item's record, as it is stored.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extra {
    /// The field's name. An import passes over one that this version has a meaning for.
    pub name: String,
    /// Its value.
    pub value: Zeroizing<Vec<u8>>,
}

impl Extra {
    /// A field with this value.
    pub fn new(name: String, value: Zeroizing<Vec<u8>>) -> Self {
        Self { name, value }
    }
}

impl std::fmt::Debug for Extra {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Extra(..)")
    }
}

/// A value that a field once had.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PastValue {
    /// The field.
    pub field: Field,
    /// Its name, if it is a custom field.
    pub name: Option<Secret>,
    /// Which of the item's fields with that name had it, from 0; their number if it was removed.
    pub namesake: Option<usize>,
    /// The value.
    pub value: Secret,
    /// Whether a custom field was hidden.
    pub hidden: bool,
    /// When it was saved.
    pub saved: Option<Timestamp>,
}

/// An attachment's name, and where its content is.
#[derive(Clone)]
pub struct PortableFile {
    /// Any text, and no path to trust.
    pub name: Secret,
    content: FileContent,
}

#[derive(Clone)]
enum FileContent {
    Held(Arc<Zeroizing<Vec<u8>>>, Range<usize>),
    Stored(Blobs, Attachment),
}

impl PortableItem {
    /// An item with no dates, history or files.
    pub fn new(content: ItemContent) -> Self {
        Self {
            content,
            folder: None,
            access_token: None,
            created: None,
            modified: None,
            password_changed: None,
            trashed: false,
            history: Vec::new(),
            files: Vec::new(),
            extras: Vec::new(),
        }
    }

    /// Whether it is within the limit of an item, history included.
    pub fn fits(&self) -> bool {
        /// More than a stamp, a field's name and the lengths take, and for a file its key.
        const PER_VALUE: usize = 160;
        let names = self.files.iter().map(|file| file.name.expose().len());
        let files: usize = names.map(|name| name + PER_VALUE).sum();
        let record = write_portable(self, CategoryId::WEBSITES, &Sources::system());
        record.size() + files <= limits::ITEM_BYTES
    }
}

impl PastValue {
    /// An earlier value of any field but a custom one.
    pub fn new(field: Field, value: Secret, saved: Option<Timestamp>) -> Self {
        Self {
            field,
            name: None,
            namesake: None,
            value,
            hidden: false,
            saved,
        }
    }
}

impl PortableFile {
    /// A file with this content.
    pub fn new(name: Secret, content: Zeroizing<Vec<u8>>) -> Self {
        let whole = 0..content.len();
        let content = FileContent::Held(Arc::new(content), whole);
        Self { name, content }
    }

    /// A file that shares its bytes with others. None if the range is not within them.
    pub fn part_of(
        name: Secret,
        bytes: &Arc<Zeroizing<Vec<u8>>>,
        part: Range<usize>,
    ) -> Option<Self> {
        bytes.get(part.clone())?;
        let content = FileContent::Held(bytes.clone(), part);
        Some(Self { name, content })
    }

    pub(crate) fn stored(blobs: &Blobs, attachment: Attachment) -> Self {
        Self {
            name: attachment.name.clone(),
            content: FileContent::Stored(blobs.clone(), attachment),
        }
    }

    /// Its length in bytes.
    pub fn size(&self) -> u64 {
        match &self.content {
            FileContent::Held(_, part) => part.len() as u64,
            FileContent::Stored(_, attachment) => attachment.size,
        }
    }

    /// The attachment, if the content is in a vault. It may have to be fetched first.
    pub fn attachment(&self) -> Option<&Attachment> {
        match &self.content {
            FileContent::Held(..) => None,
            FileContent::Stored(_, attachment) => Some(attachment),
        }
    }

    /// Writes the content to `out`.
    pub fn write_to(&self, mut out: impl Write) -> Result<()> {
        match &self.content {
            FileContent::Held(bytes, part) => {
                out.write_all(&bytes[part.clone()]).map_err(Error::Transfer)
            }
            FileContent::Stored(blobs, attachment) => blobs.read(attachment, out),
        }
    }

    pub(crate) fn with_bytes<T>(&self, work: impl FnOnce(&[u8]) -> T) -> Result<T> {
        if let FileContent::Held(bytes, part) = &self.content {
            return Ok(work(&bytes[part.clone()]));
        }
        let mut bytes = Zeroizing::new(Vec::with_capacity(self.size() as usize));
        self.write_to(&mut *bytes)?;
        Ok(work(&bytes))
    }
}

/// Compares the content too. That of an attachment which is not on this device goes by its size.
impl PartialEq for PortableFile {
    fn eq(&self, other: &Self) -> bool {
        let same_content = || self.with_bytes(|ours| other.with_bytes(|theirs| ours == theirs))?;
        self.name == other.name && self.size() == other.size() && same_content().unwrap_or(true)
    }
}

impl Eq for PortableFile {}

impl std::fmt::Debug for PortableFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "PortableFile({} bytes)", self.size())
    }
}
