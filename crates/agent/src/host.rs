//! What the agent needs from the program that embeds it, and what it tells that program.

use std::time::Duration;

/// The program that embeds an agent. It may be called on any thread, and may call the agent back.
pub trait Host: Send + Sync + 'static {
    /// How long the vault stays unlocked while the user is idle, or the app is in the background.
    fn lock_after(&self) -> Duration;

    /// The time since any fixed moment, on a clock that cannot be set. The date comes from the
    /// [home's sources](superid_client::Home::sources).
    fn monotonic_time(&self) -> Duration;

    /// Hears an event. The agent waits until this returns.
    fn notify(&self, event: Event);
}

/// A change in the agent. It carries no data: the host asks for what it shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The vault is unlocked.
    Unlocked,
    /// The vault is about to lock with nobody there. The host may take a moment to store what the
    /// user was typing.
    Locking,
    /// The vault is locked. The host forgets all that it was shown.
    Locked,
    /// The app is back from the background, and the vault has locked if it had to.
    Resumed,
    /// Records or the account have changed, by a sync or by any process on this device.
    VaultChanged,
    /// The [status of the sync](crate::Agent::sync_status) may have changed.
    SyncChanged,
}
