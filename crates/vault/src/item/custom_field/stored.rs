//! The custom fields that a record has, and those that it had.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{CustomField, PREFIX, elements};
use crate::record::{Content, Stamp};

/// A field's identity. The derived order is that of the fields.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) position: u32,
    pub(super) slot: String,
}

pub(super) struct Stored {
    pub(super) place: Place,
    pub(super) field: CustomField,
    /// Its current writes: several after concurrent edits.
    pub(super) stamps: Vec<Stamp>,
}

/// A value that a field had.
pub(in crate::item) struct Earlier {
    pub(in crate::item) stamp: Stamp,
    pub(in crate::item) field: CustomField,
    pub(in crate::item) is_conflict: bool,
    /// Which of the item's fields had it; none if that one has been removed.
    pub(in crate::item) holder: Option<usize>,
    pub(super) place: Place,
}

pub(in crate::item) fn read(record: &Content) -> Vec<CustomField> {
    stored(record).into_iter().map(|it| it.field).collect()
}

/// A field that one device changed stays, even if another removed it at the same time.
pub(super) fn stored(record: &Content) -> Vec<Stored> {
    let mut latest = BTreeMap::<(&str, u32), (CustomField, Vec<Stamp>)>::new();
    for write in record.writes_to(PREFIX).filter(|write| write.is_current) {
        if let Some((position, field)) = decode(write.value) {
            let earlier = latest.remove(&(write.field, position));
            let mut stamps = earlier.map(|(_, stamps)| stamps).unwrap_or_default();
            stamps.push(write.stamp);
            latest.insert((write.field, position), (field, stamps));
        }
    }
    let mut all = Vec::<Stored>::new();
    for ((slot, position), (field, stamps)) in latest {
        // The very same field, added on two devices, is one.
        let mut neighbours = all.iter_mut().rev().take_while(|it| it.place.slot == slot);
        match neighbours.find(|it| it.field == field) {
            Some(twin) => twin.stamps.extend(stamps),
            None => all.push(Stored {
                field: field.with_id(&format!("{slot}/{position}")),
                place: Place {
                    position,
                    slot: slot.to_owned(),
                },
                stamps,
            }),
        }
    }
    all.sort_by(|a, b| a.place.cmp(&b.place));
    all
}

/// Oldest first. A value that a field has now is left out, unless it lost a conflict.
pub(in crate::item) fn earlier(record: &Content) -> Vec<Earlier> {
    let (present, handed_over) = (stored(record), handovers(record));
    let shown: HashSet<_> = present.iter().map(|it| seen(&it.field)).collect();
    let versions = record.writes_to(PREFIX).filter_map(|write| {
        let (position, field) = decode(write.value)?;
        let place = Place {
            position,
            slot: write.field.to_owned(),
        };
        let holder = if write.is_current {
            let holder = present
                .iter()
                .position(|it| it.stamps.contains(&write.stamp));
            Some(holder.filter(|holder| present[*holder].field != field)?)
        } else if shown.contains(&seen(&field)) {
            return None;
        } else {
            let is_same_field = handed_over.get(write.field) <= Some(&write.stamp);
            let holder = present.binary_search_by(|it| it.place.cmp(&place)).ok();
            holder.filter(|_| is_same_field)
        };
        Some(Earlier {
            stamp: write.stamp,
            field,
            is_conflict: write.is_current,
            holder,
            place,
        })
    });
    versions.collect()
}

/// When each slot last passed to another field. Version 0.1 gives that the same position, both
/// when it uses a slot again and when it moves the namesakes of a removed field up.
fn handovers(record: &Content) -> HashMap<&str, Stamp> {
    let (mut handovers, mut slots) = (HashMap::new(), HashMap::new());
    for write in record.writes_to(PREFIX) {
        let held = elements::split(write.value).filter(|_| decode(write.value).is_some());
        let is_handover = match held {
            Some((_, payload)) => slots
                .insert(payload, write.field)
                .is_some_and(|slot| slot != write.field),
            None => !write.is_current,
        };
        if is_handover {
            handovers.insert(write.field, write.stamp);
        }
    }
    handovers
}

fn decode(value: &[u8]) -> Option<(u32, CustomField)> {
    let (position, payload) = elements::split(value)?;
    Some((position, CustomField::decode(payload)?))
}

fn seen(field: &CustomField) -> (&str, &str, bool) {
    (field.name.expose(), field.value.expose(), field.hidden)
}
