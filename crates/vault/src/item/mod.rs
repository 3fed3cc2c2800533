//! Items, as their users see them.

mod access_token;
mod address;
mod attachment;
mod custom_field;
mod elements;
mod extras;
mod fields;
mod history;
mod kind;
mod packing;
mod removed;
mod summary;

use std::fmt;
use std::str::FromStr;

use superid_protocol::{Invalid, RecordId, Timestamp};

pub use access_token::AccessToken;
pub use address::Address;
pub use attachment::Attachment;
pub use custom_field::CustomField;
pub(crate) use fields::{
    advance_counter, check_changes, is_text_of_the_user, read_item, write_changes,
};
pub use history::{Field, Version, VersionId};
pub(crate) use history::{dismiss_conflicts, read_history, restore_version};

pub use kind::{ApiCredential, Card, Detail, Keypad, Kind, Login, Person, SshKey, Wifi};
pub(crate) use packing::{fingerprint, read_portable, write_portable};
pub(crate) use removed::{remove_attachment, removed_from};
pub use summary::ItemSummary;

use crate::{CategoryId, OneTime, Result, Secret};

/// Names an item.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ItemId(pub(crate) RecordId);

impl FromStr for ItemId {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        text.parse().map(Self)
    }
}

impl fmt::Display for ItemId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// An item, with its secrets.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// Its id.
    pub id: ItemId,
    /// What the user wrote.
    pub content: ItemContent,
    /// The token of its password, if it has one.
    pub access_token: Option<AccessToken>,
    /// When it was added.
    pub created: Timestamp,
    /// When it was last edited.
    pub modified: Timestamp,
    /// When it was deleted, while it is in the trash.
    pub trashed: Option<Timestamp>,
    /// Fields that two devices changed at once. The other values are in the history.
    pub conflicts: Vec<Field>,
    /// When its password was last set.
    pub password_changed: Option<Timestamp>,
    /// Its files, by name.
    pub attachments: Vec<Attachment>,
    /// If it is a removed attachment in the trash, the item that had it.
    pub removed_from: Option<ItemId>,
    /// The furthest that any device has counted its counter-based codes.
    counter: u64,
}

impl Item {
    /// What makes its one-time codes, or why its secret cannot be read. None if it has none.
    pub fn one_time(&self) -> Option<Result<OneTime>> {
        let parsed = self.content.totp.as_ref()?.expose().parse::<OneTime>();
        Some(parsed.map(|one_time| one_time.counted_to(self.counter)))
    }
}

/// The part of an item that the user writes. Empty text is the same as none.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ItemContent {
    /// Its title.
    pub title: Option<Secret>,
    /// Where it is filed.
    pub category: CategoryId,
    /// Its description.
    pub notes: Option<Secret>,
    /// What it is, with the fields of that kind.
    pub kind: Kind,
    /// The secret of its one-time codes, as it was given.
    pub totp: Option<Secret>,
    /// Further values, in the user's order.
    pub fields: Vec<CustomField>,
    /// Whether the user has starred it.
    pub favourite: bool,
}

impl ItemContent {
    /// An untitled item under Websites, or for a keypad code under Keypads.
    pub fn new(kind: Kind) -> Self {
        Self {
            title: None,
            category: match kind {
                Kind::Keypad(_) => CategoryId::KEYPADS,
                _ => CategoryId::WEBSITES,
            },
            notes: None,
            kind,
            totp: None,
            fields: Vec::new(),
            favourite: false,
        }
    }

    /// An untitled login under Websites.
    pub fn login(login: Login) -> Self {
        Self::new(Kind::Login(login))
    }
}
