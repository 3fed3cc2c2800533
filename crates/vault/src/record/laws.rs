//! The rules of merge, by example and on seeded random histories.

use std::sync::{Arc, Mutex};

use rand::prelude::*;
use superid_protocol::{Clock, Random, Sources, Timestamp};

use super::content::State;
use super::*;

const YEAR: u64 = 365 * 24 * 3600 * 1000;

struct Fixed(u64);

impl Clock for Fixed {
    fn now(&self) -> Timestamp {
        Timestamp::from_millis(self.0)
    }
}

struct Seeded(Mutex<StdRng>);

impl Random for Seeded {
    fn fill(&self, bytes: &mut [u8]) {
        self.0.lock().unwrap().fill_bytes(bytes);
    }
}

fn sources(millis: u64, seed: u64) -> Sources {
    Sources {
        clock: Arc::new(Fixed(millis)),
        random: Arc::new(Seeded(Mutex::new(StdRng::seed_from_u64(seed)))),
    }
}

fn at(millis: u64) -> Sources {
    sources(millis, millis)
}

fn edited(base: &Content, millis: u64, field: &str, value: &str) -> Content {
    let mut content = base.clone();
    content.set(&mut base.stamper(&at(millis)), field, value.as_bytes());
    content
}

fn trashed(base: &Content, millis: u64) -> Content {
    let mut content = base.clone();
    content.trash(&at(millis));
    content
}

fn base() -> Content {
    edited(&Content::new(Class::ITEM), 1, "password", "first")
}

fn holds(content: &Content, value: &str) -> bool {
    content.writes.values().any(|state| match state {
        State::Current(write) | State::Replaced(write) => {
            write.value.as_bytes() == value.as_bytes()
        }
        State::Purged => false,
    })
}

fn join(a: &Record, b: &Record) -> Record {
    a.clone().merge(b.clone()).record
}

/// Every version that three devices with skewed clocks pass through.
fn random_history(rng: &mut StdRng) -> Vec<Record> {
    let mut devices = vec![Record::Content(base()); 3];
    let mut versions = devices.clone();
    for step in 0..30 {
        let (device, other) = (rng.random_range(0..3), rng.random_range(0..3));
        let now = sources([0, YEAR, 2 * YEAR][device] + step / 4, rng.random());
        let action = rng.random_range(0..40);
        if action < 12 {
            devices[device] = join(&devices[device], &devices[other]);
        } else if let Record::Content(content) = &mut devices[device] {
            match action {
                12..15 => content.trash(&now),
                15..17 => content.restore(&now),
                17..20 => content.set_token(&[step as u8], &now),
                20..23 => drop(content.trim_to(rng.random_range(0..300))),
                24 | 25 => {
                    let losers = content.unshown().filter(|write| write.field != "trash");
                    content.set_back(&losers.map(|write| write.stamp).collect::<Vec<_>>(), &now);
                }
                23 => devices[device] = content.tombstone(),
                _ => {
                    let field = ["password", "username", "future"].choose(rng).unwrap();
                    content.set(
                        &mut content.stamper(&now),
                        field,
                        step.to_string().as_bytes(),
                    );
                }
            }
        }
        versions.push(devices[device].clone());
    }
    versions
}

#[test]
fn merge_is_commutative_associative_and_idempotent() {
    for seed in 0..300 {
        let rng = &mut StdRng::seed_from_u64(seed);
        let versions = random_history(rng);
        for _ in 0..10 {
            let [a, b, c] = [(); 3].map(|()| versions.choose(rng).unwrap());
            assert_eq!(join(a, b), join(b, a), "seed {seed}");
            assert_eq!(join(&join(a, b), c), join(a, &join(b, c)), "seed {seed}");
            assert_eq!(join(a, a), *a, "seed {seed}");
        }
    }
}

#[test]
fn every_version_reads_back_and_shows_a_password() {
    for seed in 0..100 {
        for record in random_history(&mut StdRng::seed_from_u64(seed)) {
            assert_eq!(Record::decode(&record.encode()).as_ref(), Some(&record));
            if let Record::Content(content) = record {
                assert!(content.get("password").is_some(), "seed {seed}");
            }
        }
    }
}

#[test]
fn edits_to_different_fields_both_survive() {
    let merged = edited(&base(), 2, "username", "ann").merge(edited(&base(), 3, "password", "new"));
    assert_eq!(merged.text("username"), Some("ann"));
    assert_eq!(merged.text("password"), Some("new"));
}

#[test]
fn of_concurrent_writes_the_later_shows_and_the_other_is_kept() {
    let merged =
        edited(&base(), 3, "password", "late").merge(edited(&base(), 2, "password", "early"));
    assert_eq!(merged.text("password"), Some("late"));
    assert!(holds(&merged, "early") && holds(&merged, "first"));
}

#[test]
fn a_clock_a_year_ahead_does_not_win_for_ever() {
    let ahead = edited(&base(), YEAR, "password", "ahead");
    let (sooner, later) = (
        edited(&ahead, 5, "password", "b"),
        edited(&ahead, 6, "password", "c"),
    );
    assert_eq!(sooner.clone().merge(ahead).text("password"), Some("b"));
    assert_eq!(later.merge(sooner).text("password"), Some("c"));
}

#[test]
fn an_edit_that_the_deletion_had_not_seen_revives_the_item() {
    let (edit, deletion) = (edited(&base(), 2, "username", "ann"), trashed(&base(), 9));
    assert!(deletion.clone().merge(base()).trashed_at().is_some());
    let merged = deletion.merge(edit.clone());
    assert_eq!(merged.trashed_at(), None);
    assert!(trashed(&merged, 10).merge(edit).trashed_at().is_some());
}

#[test]
fn a_new_token_revives_nothing_and_makes_no_history() {
    let mut used = base();
    used.set_token(b"token", &at(10));
    assert_eq!(used.writes, base().writes);
    let merged = trashed(&base(), 9).merge(used.clone());
    assert!(merged.trashed_at().is_some());
    assert_eq!(merged.token(), Some(&b"token"[..]));
    assert!(
        base()
            .tombstone()
            .merge(Record::Content(used))
            .survivor
            .is_none()
    );
}

#[test]
fn a_tombstone_is_permanent_and_an_unseen_edit_survives_beside_it() {
    let tombstone = trashed(&base(), 9).tombstone();
    let replayed = tombstone.clone().merge(Record::Content(base()));
    assert_eq!((&replayed.record, replayed.survivor), (&tombstone, None));

    let edit = edited(&base(), 2, "username", "ann");
    let merged = tombstone.clone().merge(Record::Content(edit.clone()));
    assert_eq!((merged.record, merged.survivor), (tombstone, Some(edit)));
}

#[test]
fn trimming_drops_the_oldest_history_and_an_old_copy_does_not_bring_it_back() {
    let full = edited(
        &edited(&base(), 2, "password", "second"),
        3,
        "password",
        "third",
    );
    let mut trimmed = full.clone();
    assert!(trimmed.trim_to(encoded_size(&full) - 1));
    let merged = trimmed.merge(base());
    assert!(!holds(&merged, "first") && holds(&merged, "second"));
    assert_eq!(merged.text("password"), Some("third"));
}

#[test]
fn a_restore_that_an_erasure_had_not_seen_survives_and_a_second_deletion_does_not() {
    let deleted = trashed(&base(), 9);
    let mut restored = deleted.clone();
    restored.restore(&at(10));
    let survives = |content| {
        deleted
            .tombstone()
            .merge(Record::Content(content))
            .survivor
            .is_some()
    };
    assert!(survives(restored));
    assert!(!survives(trashed(&base(), 11)));
}

#[test]
fn dismissing_the_edit_that_revived_an_item_does_not_delete_it() {
    let deleted = trashed(&edited(&base(), 5, "password", "late"), 9);
    let mut merged = deleted.merge(edited(&base(), 2, "password", "early"));
    let losers: Vec<_> = merged.unshown().map(|write| write.stamp).collect();
    merged.set_back(&losers, &at(10));
    assert!(!merged.has_concurrent_writes() && holds(&merged, "early"));
    assert_eq!(merged.trashed_at(), None);
}
