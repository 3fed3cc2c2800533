//! An item as lists hold it.

use superid_protocol::{BlobId, Timestamp};

use super::{Address, Field, Item, ItemId, Kind};
use crate::{CategoryId, MatchRule, Secret};

/// A row of a list: an item without its secrets and notes.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ItemSummary {
    /// The item's id.
    pub id: ItemId,
    /// The name of its kind.
    pub kind: String,
    /// Its title.
    pub title: Option<Secret>,
    /// The category that it shows under.
    pub category: CategoryId,
    /// Who signs in.
    pub username: Option<Secret>,
    /// For a kind with no username, the first of its details that is not hidden.
    pub caption: Option<Secret>,
    /// Where it is used.
    pub addresses: Vec<Address>,
    /// How those are matched.
    pub matching: MatchRule,
    /// Whether the user has starred it.
    pub favourite: bool,
    /// Whether it has a secret for one-time codes.
    pub has_totp: bool,
    /// When it was added.
    pub created: Timestamp,
    /// When it was last edited.
    pub modified: Timestamp,
    /// When it was deleted, while it is in the trash.
    pub trashed: Option<Timestamp>,
    /// Fields that two devices changed at once. The other values are in the history.
    pub conflicts: Vec<Field>,
    /// Each attachment's blob, and the number of its chunks.
    pub(crate) blobs: Box<[(BlobId, u32)]>,
}

impl From<Item> for ItemSummary {
    fn from(item: Item) -> Self {
        let content = item.content;
        let mut details = content.kind.details().into_iter();
        let caption = details.find(|(detail, value)| !detail.hidden && !value.expose().is_empty());
        let (kind, caption) = (
            content.kind.name().to_owned(),
            caption.map(|(_, value)| value.clone()),
        );
        let (username, addresses, matching) = match content.kind {
            Kind::Login(login) => (login.username, login.addresses, login.matching),
            _ => Default::default(),
        };
        Self {
            id: item.id,
            kind,
            title: content.title,
            category: content.category,
            username,
            caption,
            addresses,
            matching,
            favourite: content.favourite,
            has_totp: content.totp.is_some(),
            created: item.created,
            modified: item.modified,
            trashed: item.trashed,
            conflicts: item.conflicts,
            blobs: item
                .attachments
                .iter()
                .map(|file| (file.id, file.chunks()))
                .collect(),
        }
    }
}
