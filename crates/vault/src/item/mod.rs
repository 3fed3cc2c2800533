//! Items, as their users see them.

mod access_token;
mod address;
mod fields;
mod history;

use std::fmt;
use std::str::FromStr;

use superid_protocol::{Invalid, RecordId, Timestamp};

pub use access_token::AccessToken;
pub use address::Address;
pub(crate) use fields::{read_item, write_changes};
pub use history::{Field, Version, VersionId};
pub(crate) use history::{dismiss_conflicts, read_history, restore_version};

use crate::{CategoryId, Secret};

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
}

impl ItemContent {
    /// An untitled login under Websites.
    pub fn login(login: Login) -> Self {
        Self {
            title: None,
            category: CategoryId::WEBSITES,
            notes: None,
            kind: Kind::Login(login),
        }
    }
}

/// The kinds of item.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A password, with where and by whom it is used.
    Login(Login),
    /// A kind from a later version, by name. Its own fields are hidden here, and survive an edit.
    Unknown(String),
}

impl Kind {
    const LOGIN: &str = "login";

    /// The name under which it is stored and printed.
    pub fn name(&self) -> &str {
        match self {
            Self::Login(_) => Self::LOGIN,
            Self::Unknown(name) => name,
        }
    }

    /// The login, if it is one.
    pub fn as_login(&self) -> Option<&Login> {
        match self {
            Self::Login(login) => Some(login),
            Self::Unknown(_) => None,
        }
    }
}

/// A password, with where and by whom it is used.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Login {
    /// Who signs in.
    pub username: Option<Secret>,
    /// The password, exactly as it was given.
    pub password: Secret,
    /// Where it is used.
    pub addresses: Vec<Address>,
}

impl Login {
    /// A password and nothing else.
    pub fn new(password: Secret) -> Self {
        Self {
            username: None,
            password,
            addresses: Vec::new(),
        }
    }
}

/// A row of a list: an item without its password, notes and token.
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
    /// Where it is used.
    pub addresses: Vec<Address>,
    /// When it was added.
    pub created: Timestamp,
    /// When it was last edited.
    pub modified: Timestamp,
    /// When it was deleted, while it is in the trash.
    pub trashed: Option<Timestamp>,
    /// Fields that two devices changed at once. The other values are in the history.
    pub conflicts: Vec<Field>,
}

impl From<Item> for ItemSummary {
    fn from(item: Item) -> Self {
        let kind = item.content.kind.name().to_owned();
        let (username, addresses) = match item.content.kind {
            Kind::Login(login) => (login.username, login.addresses),
            Kind::Unknown(_) => (None, Vec::new()),
        };
        Self {
            id: item.id,
            kind,
            title: item.content.title,
            category: item.content.category,
            username,
            addresses,
            created: item.created,
            modified: item.modified,
            trashed: item.trashed,
            conflicts: item.conflicts,
        }
    }
}
