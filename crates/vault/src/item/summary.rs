//! An item as lists hold it.

use superid_protocol::{BlobId, Timestamp};

use super::fields::{self as stored, category_in, rule_in};
use super::{Address, CustomField, Field, Item, ItemId, Kind, attachment, custom_field, elements};
use crate::record::ItemView;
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

impl ItemSummary {
    /// The quick way for what most items are: a login with no files. Gives its notes and fields too.
    pub(crate) fn at_a_glance<'a>(
        id: ItemId,
        record: &ItemView<'a>,
    ) -> Option<(Self, Option<&'a str>, Vec<CustomField>)> {
        let kind = record
            .text(stored::KIND)
            .filter(|kind| *kind == "login" && record.elements(attachment::PREFIX).is_empty())?;
        let addresses =
            elements::in_order(record.elements(stored::ADDRESS)).flat_map(str::from_utf8);
        let mut summary = Self {
            id,
            kind: kind.to_owned(),
            title: record.text(stored::TITLE).map(Secret::from),
            category: category_in(record.get(stored::CATEGORY)),
            username: record.text(stored::USERNAME).map(Secret::from),
            caption: None,
            addresses: addresses.map(Address::stored).collect(),
            matching: rule_in(record.text(stored::MATCH)),
            favourite: record.get(stored::FAVOURITE).is_some(),
            has_totp: record.text(stored::TOTP).is_some(),
            created: record.created,
            modified: record.modified,
            trashed: None,
            conflicts: Vec::new(),
            blobs: Box::default(),
        };
        summary.addresses.shrink_to_fit();
        let fields = elements::in_order(record.elements(custom_field::PREFIX))
            .filter_map(CustomField::decode);
        Some((summary, record.text(stored::NOTES), fields.collect()))
    }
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
