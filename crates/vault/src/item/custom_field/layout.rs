//! Giving a list of fields their positions and slots, with no needless write: that would undo
//! another device's removal.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use superid_protocol::Random;

use super::stored::{Place, Stored};
use super::{CustomField, Element, PREFIX, blank, elements, is_readable, parts};
use crate::record::{Content, Stamp, Stamper, Written};

/// From one position to the next. It is longer than the random part, so that the fields which two
/// devices add stay in the order of their slots.
const STRIDE: u32 = 1 << 17;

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
struct Namesakes {
    /// The number of each slot that has been in use.
    numbers: BTreeMap<String, u32>,
    /// The first slot, and the first position, after those of the fields so far.
    number: u32,
    position: u32,
}

/// The current writes of each slot.
type Slots<'a> = BTreeMap<&'a str, Vec<Written<'a>>>;

#[derive(Default)]
struct Plan {
    /// The slots that are to hold a field or a blank.
    used: BTreeSet<String>,
    /// The current writes that stay.
    kept: BTreeSet<Stamp>,
    writes: Vec<(Element, u32)>,
}

pub(super) fn lay_out(
    record: &mut Content,
    stamper: &mut Stamper,
    present: &[Stored],
    wanted: &[Wanted<'_>],
    random: &dyn Random,
) {
    let before = record.clone();
    let (mut names, mut slots) = (namesakes(&before), Slots::new());
    for write in before.writes_to(PREFIX).filter(|write| write.is_current) {
        slots.entry(write.field).or_default().push(write);
    }
    let (positions, mut plan) = (positions(present, wanted, random), Plan::default());
    let staying = wanted.iter().zip(&positions).filter(|(_, at)| at.stays);
    plan.used = staying
        .filter_map(|(it, _)| Some(it.place?.slot.clone()))
        .collect();
    for (it, at) in wanted.iter().zip(positions) {
        let name = it.field.name.expose();
        let namesakes = names.entry(name).or_default();
        let own = it.place.and_then(|it| namesakes.numbers.get(&it.slot));
        let own = own.filter(|own| at.stays || namesakes.has_room(**own, at.position));
        let number = own.copied().unwrap_or(namesakes.number);
        if namesakes.has_room(number, at.position) {
            for gap in namesakes.number..number {
                let room = namesakes.position..=at.position - (number - gap);
                namesakes.position = plan.leave_blank(blank(name, gap), room, &slots) + 1;
            }
        }
        namesakes.number = namesakes.number.max(number + 1);
        namesakes.position = at.position.saturating_add(1);
        let stored = it.stored.map(|index| &present[index]);
        plan.put(it, stored, number, at.position);
    }
    plan.carry_out(record, stamper, &slots);
}

impl Plan {
    fn put(&mut self, it: &Wanted<'_>, stored: Option<&Stored>, number: u32, position: u32) {
        let element = it.field.element(number);
        self.used.insert(element.field().to_owned());
        let stored =
            stored.filter(|it| it.place.slot == element.field() && it.place.position == position);
        let is_as_wanted = stored.is_some_and(|stored| stored.field == *it.field);
        if let Some(stored) = stored.filter(|_| is_as_wanted || it.is_contested) {
            self.kept.extend(&stored.stamps);
        }
        if !is_as_wanted {
            self.writes.push((element, position));
        }
    }

    /// Gives its position, which is that of the removed field if there is room for that.
    fn leave_blank(&mut self, blank: Element, room: RangeInclusive<u32>, slots: &Slots<'_>) -> u32 {
        let held = slots.get(blank.field()).map_or(&[][..], Vec::as_slice);
        let mut had = held.iter().filter_map(|it| elements::split(it.value));
        let at = had.find(|(at, _)| room.contains(at));
        let at = at.map_or(*room.end(), |(at, _)| at);
        if self.used.insert(blank.field().to_owned()) {
            match held.iter().find(|write| write.value == *blank.at(at)) {
                Some(write) => self.kept.extend([write.stamp]),
                None => self.writes.push((blank, at)),
            }
        }
        at
    }

    fn carry_out(self, record: &mut Content, stamper: &mut Stamper, slots: &Slots<'_>) {
        let written: BTreeSet<&str> = self.writes.iter().map(|it| it.0.field()).collect();
        for (slot, held) in slots {
            let is_written = written.contains(slot);
            let has_field = |value| elements::split(value).and_then(|it| CustomField::decode(it.1));
            // A removal that lost to an edit does no harm where it is.
            let goes = |value| match is_written || !self.used.contains(*slot) {
                true => is_readable(value) || is_written && value.is_empty(),
                false => has_field(value).is_some(),
            };
            let going = held.iter().filter(|it| !self.kept.contains(&it.stamp));
            let going: Vec<_> = going
                .filter_map(|write| goes(write.value).then_some(write.stamp))
                .collect();
            record.replace(&going);
            if !going.is_empty() && !is_written {
                record.begin(stamper, slot, &[]);
            }
        }
        for (element, position) in &self.writes {
            record.begin(stamper, element.field(), &element.at(*position));
        }
    }
}

impl Namesakes {
    /// Whether a field here keeps the order, and leaves room for the blanks before it.
    fn has_room(&self, number: u32, position: u32) -> bool {
        let blanks = number.checked_sub(self.number);
        blanks.is_some_and(|blanks| blanks <= position.saturating_sub(self.position))
    }
}

/// A name has no more slots than writes.
fn namesakes(record: &Content) -> BTreeMap<&str, Namesakes> {
    let mut names = BTreeMap::<_, Namesakes>::new();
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

#[derive(Clone, Copy)]
struct Position {
    position: u32,
    /// It keeps its slot too, because the user has put no namesake before it.
    stays: bool,
}

/// A field keeps its position unless the order forbids that.
fn positions(present: &[Stored], wanted: &[Wanted<'_>], random: &dyn Random) -> Vec<Position> {
    let (mut positions, mut disturbed) = (Vec::<Position>::new(), BTreeSet::new());
    for (index, it) in wanted.iter().enumerate() {
        let (name, last) = (it.field.name.expose(), positions.last().copied());
        let least = last.map_or(0, |last| last.position.saturating_add(1));
        let may_stay = !disturbed.contains(name)
            && (it.stored).is_some_and(|stored| present[stored].field.name == it.field.name);
        // Two devices may have given two fields one position.
        let may_tie =
            may_stay && last.is_some_and(|last| last.stays) && wanted[index - 1].stored < it.stored;
        let own = it.place.map(|place| place.position).filter(|own| {
            *own >= least || may_tie && last.is_some_and(|last| last.position == *own)
        });
        let stays = may_stay && own.is_some();
        if !stays {
            disturbed.insert(name);
        }
        let position = own.unwrap_or_else(|| {
            let step = STRIDE + u32::from(u16::from_le_bytes(random.bytes()) >> 1);
            let next = wanted[index + 1..].iter().find_map(|it| it.place);
            let room = next.map_or(u32::MAX, |next| next.position.saturating_sub(least));
            least.saturating_add(step % room.max(1))
        });
        positions.push(Position { position, stays });
    }
    positions
}
