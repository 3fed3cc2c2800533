//! What is inside an envelope, and how two versions of it merge.
//!
//! A record is a set of writes, each of which only moves forward: current, replaced, purged.
//! Merging takes the union of the writes and the furthest state of each. That is commutative,
//! associative and idempotent by construction, so a replayed or forked record can undo nothing.
//!
//! The order of the fields and variants in these types is the stored format.

mod content;
mod history;
#[cfg(test)]
mod laws;
mod stamp;
mod trash;
mod value;
mod view;

use std::collections::BTreeSet;

use postcard::ser_flavors::Size;
use serde::{Deserialize, Serialize};
use superid_protocol::{Digest, RecordId};
use zeroize::Zeroizing;

pub(crate) use content::{Class, Content};
pub(crate) use history::Written;
pub(crate) use stamp::{Stamp, Stamper};
pub(crate) use trash::TRASH;
pub(crate) use view::ItemView;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Record {
    Content(Content),
    /// All that is left of an erased record, for ever: the stamps of the writes that went with it.
    Tombstone(BTreeSet<Stamp>),
}

/// Two versions of a record, merged.
pub(crate) struct Merged {
    pub(crate) record: Record,
    /// Content with an edit or a restore that a tombstone had not seen. It lives on under [`survivor_id`].
    pub(crate) survivor: Option<Content>,
}

impl Record {
    pub(crate) fn merge(self, other: Self) -> Merged {
        let (record, survivor) = match (self, other) {
            (Self::Content(ours), Self::Content(theirs)) => {
                (Self::Content(ours.merge(theirs)), None)
            }
            (Self::Tombstone(ours), Self::Tombstone(theirs)) => {
                (Self::Tombstone(&ours | &theirs), None)
            }
            (Self::Tombstone(erased), Self::Content(content))
            | (Self::Content(content), Self::Tombstone(erased)) => {
                let survivor = content.outlives(&erased).then_some(content);
                (Self::Tombstone(erased), survivor)
            }
        };
        Merged { record, survivor }
    }

    /// The content, if this is a living record of `class`.
    pub(crate) fn into_content(self, class: Class) -> Option<Content> {
        match self {
            Self::Content(content) if content.class() == class => Some(content),
            _ => None,
        }
    }

    /// Whether this deletes a default category. That stays behind when records join another vault:
    /// having dropped an unused "Apps" here must not empty the one there.
    pub(crate) fn deletes_default(&self, id: RecordId) -> bool {
        let is_deleted = matches!(self, Self::Content(content) if content.trashed_at().is_some());
        is_deleted && crate::CategoryId(id).is_default()
    }

    pub(crate) fn encode(&self) -> Zeroizing<Vec<u8>> {
        encode(self)
    }

    pub(crate) fn decode(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }
}

/// Every device derives the same id, so their survivors merge into one item.
pub(crate) fn survivor_id(erased: RecordId) -> RecordId {
    let hash = Digest::of(&[b"superid/1/survivor".as_slice(), erased.as_bytes()].concat());
    RecordId::from_bytes(std::array::from_fn(|n| hash.0[n]))
}

/// Allocates once, so that no outgrown buffer keeps a copy of a secret.
#[expect(clippy::expect_used, reason = "plain data always serialises")]
fn encode(value: &impl Serialize) -> Zeroizing<Vec<u8>> {
    let mut bytes = Zeroizing::new(vec![0; encoded_size(value)]);
    postcard::to_slice(value, &mut bytes).expect("a buffer of the measured size");
    bytes
}

#[expect(clippy::expect_used, reason = "plain data always serialises")]
fn encoded_size(value: &impl Serialize) -> usize {
    postcard::serialize_with_flavor(value, Size::default()).expect("plain data")
}
