//! The real client and server, through random histories of edits, faults, kits, resets and restores.
//!
//! `SUPERID_SEEDS=1000..5000` runs other seeds; `SUPERID_SEEDS=17..18` repeats one that failed.

mod recovery;
mod steps;
mod user;
mod world;

use std::ops::Range;
use std::sync::Mutex;
use std::{env, panic, thread};

use self::world::World;

const SEEDS: Range<u64> = 0..200;
const STEPS: usize = 40;

#[test]
fn all_devices_end_equal_and_no_password_is_lost() {
    let seeds = env::var("SUPERID_SEEDS").map_or(SEEDS, |range| {
        let (start, end) = range.split_once("..").unwrap();
        start.parse().unwrap()..end.parse().unwrap()
    });
    assert!(!seeds.is_empty(), "no seed is in {seeds:?}");
    let (seeds, failed) = (Mutex::new(seeds), Mutex::new(Vec::new()));
    let next = || {
        seeds
            .lock()
            .unwrap()
            .next()
            .filter(|_| failed.lock().unwrap().len() < 3)
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().unwrap().get() {
            scope.spawn(|| {
                while let Some(seed) = next() {
                    if panic::catch_unwind(|| play(seed)).is_err() {
                        failed.lock().unwrap().push(seed);
                    }
                }
            });
        }
    });
    let failed = failed.into_inner().unwrap();
    assert!(failed.is_empty(), "these seeds failed: {failed:?}");
}

fn play(seed: u64) {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build();
    runtime.unwrap().block_on(async {
        let mut world = World::new(seed).await;
        for _ in 0..STEPS {
            world.step().await;
        }
        world.settle().await;
        world.check();
        world.check_recovery();
    });
}
