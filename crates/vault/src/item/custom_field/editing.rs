//! Which stored field each field of an edit stands for.

use superid_protocol::Sources;

use super::CustomField;
use super::layout::{Wanted, lay_out};
use super::stored::{Earlier, Stored, stored};
use crate::record::{Content, Stamper};

type Rule = fn(&CustomField, &CustomField) -> bool;

const UNCHANGED: Rule = |a, b| a.id == b.id && a == b;
const SAME_ID: Rule = |a, b| a.id.is_some() && a.id == b.id;
const EQUAL: Rule = |a, b| a == b;
const EQUAL_WITHOUT_ID: Rule = |a, b| (a.id.is_none() || b.id.is_none()) && a == b;
const NAMESAKE_WITHOUT_ID: Rule = |a, b| (a.id.is_none() || b.id.is_none()) && a.name == b.name;

/// Writes what the user changed between `opened` and `saved`, as if at the same time as whatever
/// has reached the record since.
pub(in crate::item) fn write(
    record: &mut Content,
    stamper: &mut Stamper,
    (opened, saved): (&[CustomField], &[CustomField]),
    sources: &Sources,
) {
    if opened == saved {
        return;
    }
    let present = stored(record);
    let fields: Vec<_> = present.iter().map(|it| it.field.clone()).collect();
    // By value before id, because version 0.1 moves a field into the slot of a removed one.
    let now = pair(
        opened,
        &fields,
        &[UNCHANGED, EQUAL, SAME_ID, NAMESAKE_WITHOUT_ID],
    );
    let origins = pair(
        saved,
        opened,
        &[UNCHANGED, SAME_ID, EQUAL_WITHOUT_ID, NAMESAKE_WITHOUT_ID],
    );

    let mut wanted = Vec::new();
    for (field, origin) in saved.iter().zip(origins) {
        let was = origin.map(|origin| &opened[origin]);
        match origin.and_then(|origin| now[origin]) {
            Some(index) if was == Some(field) => wanted.push(Wanted::kept(&present, index)),
            // Removed elsewhere while the user was typing.
            None if was == Some(field) => {}
            Some(index) if was == Some(&fields[index]) || *field == fields[index] => {
                wanted.push(Wanted::kept(&present, index).holding(field));
            }
            Some(index) if field.name == fields[index].name => {
                wanted.push(Wanted::kept(&present, index).holding(field).contested());
            }
            _ => wanted.push(Wanted::new(field, None)),
        }
    }
    // What was added or changed elsewhere is not the user's to remove.
    for (index, field) in fields.iter().enumerate() {
        let is_seen =
            (now.iter().zip(opened)).any(|(now, was)| *now == Some(index) && was == field);
        if !is_seen && !wanted.iter().any(|it| it.stored == Some(index)) {
            let before = |it: &Wanted<'_>| it.stored.is_some_and(|other| other < index);
            let at = wanted.iter().rposition(before).map_or(0, |last| last + 1);
            wanted.insert(at, Wanted::kept(&present, index));
        }
    }
    lay_out(record, stamper, &present, &wanted, &*sources.random);
}

/// Gives a field its earlier value again, or puts a removed field back where it was.
pub(in crate::item) fn restore(record: &mut Content, earlier: &Earlier, sources: &Sources) {
    let present: Vec<Stored> = stored(record);
    let mut wanted: Vec<_> = (0..present.len())
        .map(|index| Wanted::kept(&present, index))
        .collect();
    match earlier.holder {
        Some(index) => wanted[index] = Wanted::kept(&present, index).holding(&earlier.field),
        None => {
            let at = present.partition_point(|it| it.place.position < earlier.place.position);
            wanted.insert(at, Wanted::new(&earlier.field, Some(&earlier.place)));
        }
    }
    let mut stamper = record.stamper(sources);
    lay_out(record, &mut stamper, &present, &wanted, &*sources.random);
}

/// For each of `ours`, the first of `theirs` that the earliest rule gives it and no other has.
fn pair(ours: &[CustomField], theirs: &[CustomField], rules: &[Rule]) -> Vec<Option<usize>> {
    let mut pairs = vec![None; ours.len()];
    let mut free: Vec<usize> = (0..theirs.len()).collect();
    for rule in rules {
        for (field, pair) in ours.iter().zip(&mut pairs).filter(|(_, it)| it.is_none()) {
            let found = free.iter().position(|other| rule(field, &theirs[*other]));
            *pair = found.map(|found| free.remove(found));
        }
    }
    pairs
}
