//! When the vault locks by itself.

use std::sync::Arc;
use std::time::Duration;

use superid_client::protocol::Timestamp;
use superid_client::{SignOut, vault};
use tokio::task::{AbortHandle, block_in_place};
use tokio::time::sleep;

use crate::{Agent, Error, Event};

/// Two ticks this far apart by the wall clock had the machine asleep between them.
const SLEEP_GAP: Duration = Duration::from_secs(20);

/// What the host has seen of the user or the platform.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Signal {
    /// The user has done something, so the idle time starts again.
    Activity,
    /// Time has passed. A desktop sends this every [`Signal::TICK_INTERVAL`]; a host that never
    /// does has no idle time.
    Tick,
    /// The screen has been locked or turned off.
    ScreenLocked,
    /// The machine is about to sleep.
    Sleep,
    /// A phone's app has left the screen, this long after the phone started. That clock must count
    /// deep sleep, as Rust's monotonic one does not.
    Background(Duration),
    /// The app is on the screen again, by the same clock.
    Foreground(Duration),
}

impl Signal {
    /// How long to wait between one [`Signal::Tick`] and the next.
    pub const TICK_INTERVAL: Duration = Duration::from_secs(2);
}

/// Why the vault locked.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum LockReason {
    /// The user asked for it.
    ByHand,
    /// The user was idle for the allowed time.
    Idle,
    /// The screen was locked or turned off.
    ScreenLocked,
    /// The machine slept.
    Sleep,
    /// The app was in the background for the allowed time.
    Background,
    /// Another program changed the master password, or signed out.
    KeysOutdated,
    /// This device signed out, and its vault is gone.
    SignedOut(SignOut),
    /// The vault was set aside.
    SetAside,
}

/// How a session ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lock {
    /// Why.
    pub reason: LockReason,
    /// A new recovery kit had been shown and not activated, so it opens nothing.
    pub discarded_kit: bool,
}

/// What the signals so far say about the platform. It outlives a session.
#[derive(Default)]
pub(crate) struct Platform {
    last_tick: Option<Timestamp>,
    /// Until the app is on the screen again.
    screen_locked: bool,
    background: Option<Background>,
}

struct Background {
    since: Duration,
    /// Android may freeze the process before this fires, so returning checks the time too.
    timer: AbortHandle,
}

impl Agent {
    /// Applies the lock policy. It blocks while the host hears the events that follow.
    pub fn signal(&self, signal: Signal) {
        match signal {
            Signal::Activity => self.note_activity(),
            Signal::Tick => self.tick(),
            Signal::ScreenLocked => {
                self.0.platform.lock().screen_locked = true;
                self.lock_unattended(LockReason::ScreenLocked);
            }
            Signal::Sleep => self.lock_unattended(LockReason::Sleep),
            Signal::Background(at) => self.enter_background(at),
            Signal::Foreground(at) => self.enter_foreground(at),
        }
    }

    /// Locks if another process has left the session with keys that no longer fit the file. The
    /// background sync does this too, a moment after the change.
    pub fn lock_if_outdated(&self) {
        use superid_client::Error::Vault;
        let keys = self.with_vault(|vault| vault.header_api().keys().map(drop));
        if matches!(keys, Err(Error::Client(Vault(vault::Error::KeyChanged)))) {
            self.lock(LockReason::KeysOutdated);
        }
    }

    fn note_activity(&self) {
        if let Ok(session) = self.session() {
            *session.last_activity.lock() = self.0.host.monotonic_time();
        }
    }

    fn tick(&self) {
        let (host, clock) = (&self.0.host, &self.home().sources().clock);
        let last_tick = self.0.platform.lock().last_tick;
        let last_activity = self.session().map(|session| *session.last_activity.lock());
        let is_idle = |since| host.monotonic_time().saturating_sub(since) >= host.lock_after();
        if last_tick.is_some_and(|last| clock.now().since(last) > SLEEP_GAP) {
            self.lock_unattended(LockReason::Sleep);
        } else if last_activity.is_ok_and(is_idle) {
            self.lock_unattended(LockReason::Idle);
        }
        // Read last, so that a slow lock is not taken for sleep.
        self.0.platform.lock().last_tick = Some(clock.now());
    }

    fn enter_background(&self, since: Duration) {
        let (allowed, agent) = (self.0.host.lock_after(), Arc::downgrade(&self.0));
        let timer = async move {
            sleep(allowed).await;
            if let Some(agent) = agent.upgrade() {
                Self(agent).lock_unattended(LockReason::Background);
            }
        };
        let start = || Background {
            since,
            timer: self.0.runtime.spawn(timer).abort_handle(),
        };
        self.0.platform.lock().background.get_or_insert_with(start);
    }

    fn enter_foreground(&self, now: Duration) {
        // An unlock that was under way when the screen went off has finished since.
        let screen_was_locked = std::mem::take(&mut self.0.platform.lock().screen_locked);
        if screen_was_locked {
            self.lock_unattended(LockReason::ScreenLocked);
        }
        let Some(Background { since, timer }) = self.0.platform.lock().background.take() else {
            return;
        };
        timer.abort();
        if now.saturating_sub(since) >= self.0.host.lock_after() {
            self.lock_unattended(LockReason::Background);
        }
        // A locked vault has nothing to sync.
        let _ = self.sync_now();
        self.0.host.notify(Event::Resumed);
    }

    /// With no vault open the host hears nothing, so that a half-typed sign-up stays.
    fn lock_unattended(&self, reason: LockReason) {
        if self.session().is_ok() {
            block_in_place(|| self.0.host.notify(Event::Locking));
            self.lock(reason);
        }
    }
}
