//! Giving a list of fields their positions and slots, with no needless write: that would undo
//! another device's removal.

use std::collections::{BTreeMap, BTreeSet};

use superid_protocol::Random;

use super::stored::{Place, Stored};
use super::{CustomField, PREFIX, blank, elements, is_readable, parts};
use crate::record::{Content, Pen, Stamp};

/// A field that the item is to have.
pub(super) struct Wanted<'a> {
    field: &'a CustomField,
    /// Where it is, or was.
    place: Option<&'a Place>,
    /// Which of the present fields it is.
    pub(super) stored: Option<usize>,
    /// The user has not seen the value that it has now, which so stays as a conflict.
    is_contested: bool,
}

impl<'a> Wanted<'a> {
    pub(super) fn new(field: &'a CustomField, place: Option<&'a Place>) -> Self {
        Self {
            field,
            place,
            stored: None,
            is_contested: false,
        }
    }

    pub(super) fn kept(present: &'a [Stored], index: usize) -> Self {
        Self {
            stored: Some(index),
            ..Self::new(&present[index].field, Some(&present[index].place))
        }
    }

    pub(super) fn holding(self, field: &'a CustomField) -> Self {
        Self { field, ..self }
    }

    pub(super) fn contested(mut self) -> Self {
        self.is_contested = true;
        self
    }
}

/// The slots of one name, as far as they are handed out.
#[derive(Default)]
struct Namesakes<'a> {
    /// The number of each slot that has been in use.
    numbers: BTreeMap<String, u32>,
    /// The first slot, and the first position, after those of the last field.
    number: u32,
    position: u32,
    /// The last field's slot, if it has stayed there.
    last: Option<&'a str>,
}

pub(super) fn lay_out(
    record: &mut Content,
    pen: &mut Pen,
    present: &[Stored],
    wanted: &[Wanted<'_>],
    random: &dyn Random,
) {
    let before = record.clone();
    let (mut names, mut slots) = (namesakes(&before), BTreeMap::<_, Vec<_>>::new());
    for write in before.writes_to(PREFIX).filter(|write| write.is_current) {
        slots.entry(write.field).or_default().push(write);
    }
    let (mut kept, mut used, mut writes) = (BTreeSet::<Stamp>::new(), BTreeSet::new(), Vec::new());
    for (it, position) in wanted.iter().zip(positions(wanted, random)) {
        let name = it.field.name.expose();
        let namesakes = names.entry(name).or_default();
        let number = namesakes.slot_for(it, position);
        for gap in namesakes.number..number {
            let blank = blank(name, gap);
            let held = slots.get(blank.field()).map_or(&[][..], Vec::as_slice);
            let room = namesakes.position..=position - (number - gap);
            let mut had = held.iter().filter_map(|it| elements::split(it.value));
            let at = had.find(|(at, _)| room.contains(at));
            let at = at.map_or(*room.end(), |(at, _)| at);
            namesakes.position = at + 1;
            used.insert(blank.field().to_owned());
            match held.iter().find(|write| write.value == *blank.at(at)) {
                Some(write) => drop(kept.insert(write.stamp)),
                None => writes.push((blank, at)),
            }
        }
        (namesakes.number, namesakes.position) = (number + 1, position.saturating_add(1));

        let element = it.field.element(number);
        used.insert(element.field().to_owned());
        let stored = it.stored.map(|index| &present[index]);
        let stored = stored.filter(|stored| stored.place.slot == element.field());
        namesakes.last = stored.map(|stored| stored.place.slot.as_str());
        let stored = stored.filter(|stored| stored.place.position == position);
        let is_as_wanted = stored.is_some_and(|stored| stored.field == *it.field);
        if let Some(stored) = stored.filter(|_| is_as_wanted || it.is_contested) {
            kept.extend(&stored.stamps);
        }
        if !is_as_wanted {
            writes.push((element, position));
        }
    }

    let written: BTreeSet<&str> = writes.iter().map(|(element, _)| element.field()).collect();
    let mut replaced = Vec::new();
    for (slot, held) in &slots {
        let is_written = written.contains(slot);
        let has_field = |value| elements::split(value).and_then(|it| CustomField::decode(it.1));
        // A removal that lost to an edit does no harm where it is.
        let goes = |value| match is_written || !used.contains(*slot) {
            true => is_readable(value) || is_written && value.is_empty(),
            false => has_field(value).is_some(),
        };
        let going = held
            .iter()
            .filter(|write| !kept.contains(&write.stamp) && goes(write.value));
        let count = replaced.len();
        replaced.extend(going.map(|write| write.stamp));
        if replaced.len() > count && !is_written {
            record.begin(pen, slot, &[]);
        }
    }
    record.replace(&replaced);
    for (element, position) in &writes {
        record.begin(pen, element.field(), &element.at(*position));
    }
}

impl Namesakes<'_> {
    /// Its own, if that keeps the order and leaves room for the blanks before it; else the next.
    fn slot_for(&self, wanted: &Wanted<'_>, position: u32) -> u32 {
        let slot = wanted.place.map(|place| place.slot.as_str());
        if wanted.stored.is_some() && slot.is_some() && slot == self.last {
            return self.number - 1;
        }
        let fits = |own: &u32| {
            let blanks = own.checked_sub(self.number);
            blanks.is_some_and(|blanks| blanks <= position.saturating_sub(self.position))
        };
        let own = slot.and_then(|slot| self.numbers.get(slot)).copied();
        own.filter(fits).unwrap_or(self.number)
    }
}

/// A name has no more slots than writes.
fn namesakes(record: &Content) -> BTreeMap<&str, Namesakes<'_>> {
    let mut names = BTreeMap::<_, Namesakes<'_>>::new();
    let payloads = record
        .writes_to(PREFIX)
        .filter_map(|write| elements::split(write.value));
    for (_, name, _) in payloads.filter_map(|(_, payload)| parts(payload)) {
        let numbers = &mut names.entry(name).or_default().numbers;
        let number = numbers.len() as u32;
        numbers.insert(blank(name, number).field().to_owned(), number);
    }
    names
}

/// A field keeps its position unless the order forbids that.
fn positions(wanted: &[Wanted<'_>], random: &dyn Random) -> Vec<u32> {
    let mut positions = Vec::<u32>::new();
    for (index, it) in wanted.iter().enumerate() {
        let last = positions.last().copied();
        let least = last.map_or(0, |last| last.saturating_add(1));
        // Two devices may have given two fields one position.
        let is_tied = |place: &Place| {
            let other = &wanted[index - 1];
            let is_in_order = |it: &Place| it.position == place.position && it < place;
            other.field.name != it.field.name && other.place.is_some_and(is_in_order)
        };
        let own = it.place.filter(|place| {
            place.position >= least || Some(place.position) == last && is_tied(place)
        });
        positions.push(own.map_or_else(
            || {
                let next = wanted[index + 1..].iter().find_map(|it| it.place);
                let room = next.map_or(u32::MAX, |next| next.position.saturating_sub(least));
                let step = u32::from(u16::from_le_bytes(random.bytes()));
                least.saturating_add(step % room.max(1))
            },
            |place| place.position,
        ));
    }
    positions
}
