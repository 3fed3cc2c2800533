//! All that exists only while the vault is unlocked. Dropping it is locking.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use superid_client::exchange::Reading;
use superid_client::{Breaches, Client, KitSheet};

use crate::scans::Scans;
use crate::sync::BackgroundSync;

pub(crate) struct Session {
    pub(crate) client: Client,
    pub(crate) sync: BackgroundSync,
    /// On the host's monotonic clock.
    pub(crate) last_activity: Mutex<Duration>,
    pub(crate) scans: Mutex<Scans>,
    /// What the last breach check found, if the user has asked for one.
    pub(crate) breaches: Mutex<Option<Breaches>>,
    /// The file that has been read, until its import is confirmed.
    pub(crate) import: Mutex<Option<Arc<Reading>>>,
    /// The recovery kit that is being shown, and opens nothing until it is activated.
    pub(crate) kit: Mutex<Option<KitSheet>>,
}

impl Session {
    pub(crate) fn new(client: Client, now: Duration) -> Self {
        Self {
            client,
            sync: BackgroundSync::default(),
            last_activity: Mutex::new(now),
            scans: Mutex::default(),
            breaches: Mutex::default(),
            import: Mutex::default(),
            kit: Mutex::default(),
        }
    }
}
