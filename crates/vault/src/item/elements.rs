//! An ordered list in a record. Each element is a field of its own, so lists merge one by one.
//!
//! A field holds a position (4 bytes), and then the element.

use std::collections::{BTreeMap, BTreeSet};

use superid_protocol::Digest;
use zeroize::Zeroizing;

use crate::record::{Content, Stamper};

#[derive(PartialEq)]
pub(super) struct Element {
    field: String,
    payload: Zeroizing<Vec<u8>>,
}

impl Element {
    /// Elements with the same `identity` are one, on whichever devices they were added.
    pub(super) fn new(prefix: &str, identity: &[u8], payload: Vec<u8>) -> Self {
        Self {
            field: field_name(prefix, identity),
            payload: payload.into(),
        }
    }

    pub(super) fn field(&self) -> &str {
        &self.field
    }

    /// What its field holds while it is at `position`.
    pub(super) fn at(&self, position: u32) -> Zeroizing<Vec<u8>> {
        Zeroizing::new([&position.to_be_bytes(), self.payload.as_slice()].concat())
    }
}

pub(super) fn field_name(prefix: &str, identity: &[u8]) -> String {
    format!("{prefix}{}", &Digest::of(identity).to_string()[..12])
}

pub(super) fn split(value: &[u8]) -> Option<(u32, &[u8])> {
    let (position, payload) = value.split_first_chunk()?;
    Some((u32::from_be_bytes(*position), payload))
}

pub(super) fn read<'a>(
    record: &'a Content,
    prefix: &str,
) -> impl Iterator<Item = &'a [u8]> + use<'a> {
    in_order(record.elements(prefix).into_values())
}

/// The elements in these values of fields.
pub(super) fn in_order<'a>(
    values: impl IntoIterator<Item = &'a [u8]>,
) -> impl Iterator<Item = &'a [u8]> {
    let mut elements: Vec<_> = values.into_iter().filter_map(split).collect();
    elements.sort_by_key(|(position, _)| *position);
    elements.into_iter().map(|(_, payload)| payload)
}

/// Writes what the user changed between `before` and `after`.
pub(super) fn write(
    record: &mut Content,
    stamper: &mut Stamper,
    prefix: &str,
    before: &[Element],
    after: &[Element],
) {
    if before == after {
        return;
    }
    let kept: BTreeSet<&str> = after.iter().map(|element| &*element.field).collect();
    for removed in before
        .iter()
        .filter(|element| !kept.contains(&*element.field))
    {
        record.set(stamper, &removed.field, &[]);
    }
    let snapshot = record.clone();
    let stored: BTreeMap<&str, &[u8]> = snapshot.elements(prefix);
    let (mut next, mut seen) = (0, BTreeSet::new());
    for element in after.iter().filter(|element| seen.insert(&element.field)) {
        let is_untouched = before.contains(element);
        let stored = stored.get(&*element.field).copied().and_then(split);
        let wanted = match stored {
            // Removed elsewhere while the user was typing.
            None if is_untouched => continue,
            None => (next, element.payload.as_slice()),
            Some((position, payload)) if is_untouched => (position.max(next), payload),
            Some((position, _)) => (position.max(next), element.payload.as_slice()),
        };
        // A needless write would undo another device's removal of it.
        if stored != Some(wanted) {
            let value = Zeroizing::new([&wanted.0.to_be_bytes(), wanted.1].concat());
            record.set(stamper, &element.field, &value);
        }
        next = wanted.0.saturating_add(1);
    }
}
