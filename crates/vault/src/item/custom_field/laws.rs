//! Random edits of namesakes, by this version and by 0.1, against a plain list.

use std::cell::RefCell;
use std::sync::Arc;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt, SeedableRng};
use superid_protocol::{Random, Sources};

use super::*;
use crate::record::{Class, Content, Record};

/// Gives each test the same bytes in every run.
struct Seeded;

impl Random for Seeded {
    fn fill(&self, bytes: &mut [u8]) {
        thread_local!(static RNG: RefCell<StdRng> = RefCell::new(StdRng::seed_from_u64(1)));
        RNG.with_borrow_mut(|rng| rng.fill_bytes(bytes));
    }
}

fn sources() -> Sources {
    Sources {
        random: Arc::new(Seeded),
        ..Sources::system()
    }
}

fn field(name: &str, value: impl ToString) -> CustomField {
    CustomField::new(name.into(), value.to_string().into(), true)
}

fn values(record: &Content) -> Vec<String> {
    texts(&read(record))
}

fn texts(fields: &[CustomField]) -> Vec<String> {
    let values = fields.iter().map(|it| it.value.expose().to_owned());
    values.filter(|value| !value.is_empty()).collect()
}

fn edit(record: &mut Content, change: impl FnOnce(&mut Vec<CustomField>)) {
    let (opened, sources) = (read(record), sources());
    let (mut saved, mut stamper) = (opened.clone(), record.stamper(&sources));
    change(&mut saved);
    write(record, &mut stamper, (&opened, &saved), &sources);
    assert_eq!(texts(&read(record)), texts(&saved));
}

/// To version 0.1 a blank is an empty field.
fn read_as_0_1(record: &Content) -> Vec<CustomField> {
    let all = elements::read(record, PREFIX).filter_map(parts);
    all.map(|(_, name, value)| field(name, value)).collect()
}

/// Gives what its user meant the fields to be.
fn edit_as_0_1(record: &mut Content, change: impl FnOnce(&mut Vec<CustomField>)) -> Vec<String> {
    let opened = read_as_0_1(record);
    let (mut saved, mut stamper) = (opened.clone(), record.stamper(&sources()));
    change(&mut saved);
    let [before, after] = [&opened, &saved].map(|fields| CustomField::elements(fields));
    elements::write(record, &mut stamper, PREFIX, &before, &after);
    texts(&saved)
}

fn change_at_random(fields: &mut Vec<CustomField>, rng: &mut StdRng, fresh: String) {
    let name = *["code", "code", "code", "PIN"].choose(rng).unwrap();
    let at = rng.random_range(0..fields.len().max(1));
    match rng.random_range(0..10) {
        0..3 if !fields.is_empty() => drop(fields.remove(at)),
        3..5 if !fields.is_empty() => fields[at].value = fresh.into(),
        5 if !fields.is_empty() => fields[at].name = name.into(),
        6 if !fields.is_empty() => fields.swap(0, at),
        _ => fields.push(field(name, fresh).with_id("")),
    }
}

fn merged(a: &Content, b: &Content) -> Content {
    let merged = Record::Content(a.clone()).merge(Record::Content(b.clone()));
    merged.record.into_content(Class::ITEM).unwrap()
}

fn codes_from_0_1() -> Content {
    let mut record = Content::new(Class::ITEM);
    edit_as_0_1(&mut record, |it| {
        it.extend(["a", "b", "c"].map(|value| field("code", value)))
    });
    record
}

#[test]
fn taking_turns_with_version_0_1_each_edit_does_what_its_user_meant() {
    for seed in 0..100 {
        let (rng, mut record) = (&mut StdRng::seed_from_u64(seed), codes_from_0_1());
        for step in 0..25 {
            let (turn, fresh) = (rng.random_range(0..7), step.to_string());
            let history = earlier(&record);
            match history.choose(rng) {
                Some(past) if turn == 0 && !past.field.value.expose().is_empty() => {
                    let mut meant = read(&record);
                    past.holder.map(|holder| meant.remove(holder));
                    restore(&mut record, past, &sources());
                    let mut others = read(&record);
                    others.remove(others.iter().position(|it| *it == past.field).unwrap());
                    assert_eq!(texts(&others), texts(&meant), "seed {seed}");
                }
                _ if turn < 4 => edit(&mut record, |it| change_at_random(it, rng, fresh)),
                _ => {
                    let meant = edit_as_0_1(&mut record, |it| change_at_random(it, rng, fresh));
                    assert_eq!(values(&record), meant, "seed {seed}");
                }
            }
            assert_eq!(texts(&read_as_0_1(&record)), values(&record), "seed {seed}");
        }
    }
}

#[test]
fn apart_devices_keep_all_that_either_added_and_nothing_that_either_removed() {
    for seed in 0..100 {
        let (rng, mut record) = (&mut StdRng::seed_from_u64(seed), codes_from_0_1());
        for round in 0..5 {
            let mut meant = values(&record);
            let [ours, theirs] = [0, 1].map(|device| {
                let mut copy = record.clone();
                for step in 0..3 {
                    edit(&mut copy, |fields| {
                        if fields.is_empty() || rng.random() {
                            meant.push(format!("{round} {device} {step}"));
                            fields.push(field("code", meant.last().unwrap()));
                        } else {
                            let gone = fields.remove(rng.random_range(0..fields.len()));
                            meant.retain(|value| value != gone.value.expose());
                        }
                    });
                }
                copy
            });
            record = merged(&ours, &theirs);
            let mut found = values(&record);
            found.sort();
            meant.sort();
            assert_eq!(found, meant, "seed {seed}, round {round}");
            assert!(earlier(&record).iter().all(|past| !past.is_conflict));
        }
    }
}

#[test]
fn an_edit_by_version_0_1_finds_its_field_after_a_removal_that_it_had_not_seen() {
    let mut ours = codes_from_0_1();
    let mut theirs = ours.clone();
    edit(&mut ours, |it| drop(it.remove(0)));
    edit_as_0_1(&mut theirs, |it| it[1].value = "B".into());
    assert_eq!(values(&merged(&ours, &theirs)), ["B", "c"]);
}

#[test]
fn what_version_0_1_removed_is_restored_beside_the_namesakes_that_it_moved_up() {
    let mut record = codes_from_0_1();
    edit_as_0_1(&mut record, |it| drop(it.remove(0)));
    let history = earlier(&record);
    assert_eq!(history.len(), 1);
    restore(&mut record, &history[0], &sources());
    assert_eq!(values(&record), ["a", "b", "c"]);
}
