//! When the vault locks, and what the host hears of it.

use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use superid_agent::{Event, LockReason, Signal};
use superid_client::protocol::Timestamp;
use superid_client::vault::ChangeScope;

use crate::kit::{LOCK_AFTER, MINUTE, World, other_password, password};

const SECOND: Duration = Duration::from_secs(1);

impl World {
    /// Lets time pass with the machine awake and ticking.
    fn wait(&self, time: Duration) {
        for _ in 0..time.as_secs() {
            *self.settings.monotonic.lock() += SECOND;
            self.set_date(|date| date + SECOND);
            self.agent.signal(Signal::Tick);
        }
    }

    fn set_date(&self, change: impl FnOnce(Timestamp) -> Timestamp) {
        let mut date = self.settings.date.lock();
        *date = change(*date);
    }
}

#[test]
fn it_locks_once_the_idle_time_is_up_and_warns_the_host_first() {
    let world = World::unlocked();
    world.wait(LOCK_AFTER - SECOND);
    assert_eq!(world.locked_for(), None);
    world.wait(SECOND);
    assert_eq!(world.locked_for(), Some(LockReason::Idle));
    assert_eq!(world.heard(), [Event::Locking, Event::Locked]);
}

#[test]
fn activity_and_unlocking_each_start_the_idle_time_again() {
    let world = World::unlocked();
    world.wait(LOCK_AFTER - SECOND);
    world.agent.signal(Signal::Activity);
    world.wait(LOCK_AFTER - SECOND);
    assert_eq!(world.locked_for(), None);
    world.wait(MINUTE);
    assert_eq!(world.locked_for(), Some(LockReason::Idle));
    world.unlock();
    world.wait(LOCK_AFTER - SECOND);
    assert_eq!(world.locked_for(), None);
}

#[test]
fn a_shorter_idle_time_applies_to_the_session_that_is_open() {
    let world = World::unlocked();
    world.wait(MINUTE);
    *world.settings.lock_after.lock() = MINUTE;
    world.wait(SECOND);
    assert_eq!(world.locked_for(), Some(LockReason::Idle));
}

#[test]
fn setting_the_date_back_does_not_put_off_the_lock() {
    let world = World::unlocked();
    world.wait(MINUTE);
    world.set_date(|date| date - Duration::from_hours(24));
    world.wait(LOCK_AFTER - MINUTE);
    assert_eq!(world.locked_for(), Some(LockReason::Idle));
}

#[test]
fn a_long_gap_between_ticks_is_sleep() {
    let world = World::unlocked();
    world.wait(SECOND);
    world.set_date(|date| date + SECOND * 20);
    world.agent.signal(Signal::Tick);
    assert_eq!(world.locked_for(), None);
    world.set_date(|date| date + SECOND * 21);
    world.agent.signal(Signal::Tick);
    assert_eq!(world.locked_for(), Some(LockReason::Sleep));
}

#[test]
fn it_locks_with_the_screen_and_before_sleep() {
    let world = World::unlocked();
    world.agent.signal(Signal::Sleep);
    assert_eq!(world.locked_for(), Some(LockReason::Sleep));
    world.unlock();
    world.agent.signal(Signal::ScreenLocked);
    assert_eq!(world.locked_for(), Some(LockReason::ScreenLocked));
}

#[test]
fn a_lock_by_hand_has_no_warning_and_later_signals_leave_it_alone() {
    let world = World::unlocked();
    world.agent.lock(LockReason::ByHand);
    world.agent.signal(Signal::ScreenLocked);
    world.agent.signal(Signal::Sleep);
    world.wait(LOCK_AFTER);
    assert_eq!(world.heard(), [Event::Locked]);
    assert_eq!(world.locked_for(), Some(LockReason::ByHand));
}

#[test]
fn a_wrong_password_leaves_it_locked() {
    let world = World::unlocked();
    world.agent.lock(LockReason::ByHand);
    assert!(world.run(world.agent.unlock(&other_password())).is_err());
    assert_eq!(world.locked_for(), Some(LockReason::ByHand));
    world.unlock();
    assert_eq!(world.heard(), [Event::Locked, Event::Unlocked]);
}

#[test]
fn a_frozen_app_locks_on_return_by_the_time_since_it_first_left() {
    let world = World::unlocked();
    let signal = |signal| world.agent.signal(signal);
    signal(Signal::Background(MINUTE));
    signal(Signal::Foreground(MINUTE + LOCK_AFTER - SECOND));
    assert_eq!(world.heard(), [Event::Resumed]);

    signal(Signal::Background(MINUTE * 10));
    signal(Signal::Background(MINUTE * 12));
    signal(Signal::Foreground(MINUTE * 10 + LOCK_AFTER));
    assert_eq!(world.locked_for(), Some(LockReason::Background));
    let events = [Event::Locking, Event::Locked, Event::Resumed];
    assert_eq!(world.heard(), events);
}

#[test]
fn an_app_that_runs_on_in_the_background_locks_without_returning() {
    let world = World::unlocked();
    *world.settings.lock_after.lock() = Duration::ZERO;
    world.agent.signal(Signal::Background(MINUTE));
    world.hears(Event::Locked);
    assert_eq!(world.locked_for(), Some(LockReason::Background));
}

#[test]
fn an_unlock_that_finishes_behind_a_locked_screen_is_undone_on_return() {
    let world = World::unlocked();
    world.agent.signal(Signal::ScreenLocked);
    world.unlock();
    world.agent.signal(Signal::Foreground(MINUTE));
    assert_eq!(world.locked_for(), Some(LockReason::ScreenLocked));
    world.unlock();
    world.agent.signal(Signal::Foreground(MINUTE));
    assert_eq!(world.locked_for(), None);
}

#[test]
fn it_locks_when_another_program_replaces_the_keys() {
    let world = World::unlocked();
    world.agent.lock_if_outdated();
    assert_eq!(world.locked_for(), None);
    let other = world.agent.home().unlock(&password()).unwrap();
    let changed = world.run(
        other
            .password_api()
            .change(&other_password(), ChangeScope::RotateKey),
    );
    changed.unwrap();
    world.hears(Event::Locked);
    assert_eq!(world.locked_for(), Some(LockReason::KeysOutdated));
}

#[test]
fn locking_ends_the_sync_and_drops_the_vault() {
    let world = World::unlocked();
    // An open vault holds the clock, so the clock's holders tell whether one is left.
    let holders = || Arc::strong_count(&world.settings);
    let while_open = holders();
    world.agent.sync_now().unwrap();
    world.agent.lock(LockReason::ByHand);
    let deadline = Instant::now() + MINUTE;
    while holders() >= while_open {
        assert!(Instant::now() < deadline, "the vault is still open");
        thread::sleep(Duration::from_millis(10));
    }
}
