//! All that exists only while the vault is unlocked. Dropping it is locking.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use serde::Serialize;
use superid_client::vault::{self, OneTime};
use superid_client::{Breaches, Client, KitSheet, PendingLogin, SyncEvent, SyncState};
use tauri::async_runtime::{JoinHandle, spawn};
use tauri::{AppHandle, Manager};
use tauri_plugin_fs::FilePath;
use tokio::task::block_in_place;
use ts_rs::TS;

use crate::commands::exchange::import;
use crate::notice::Notice;
use crate::shell::{Guarded, Shell};

const PARKING_TIME: Duration = Duration::from_secs(1);

pub(crate) struct Session {
    pub(crate) client: Client,
    /// What was scanned, by ticket. Tokens and secrets never reach the web view.
    pub(crate) scans: Guarded<BTreeMap<u32, Scan>>,
    /// What the last breach check found, if the user has asked for one.
    pub(crate) breaches: Guarded<Option<Breaches>>,
    /// A key file that was picked for a change of password, or for an earlier vault.
    pub(crate) other_key_file: Guarded<Option<FilePath>>,
    /// The file that was last dropped on the window. The web view cannot name one of its own.
    pub(crate) dropped: Guarded<Option<PathBuf>>,
    pub(crate) import: Guarded<Option<import::Pending>>,
    /// The recovery kit that is on screen, and opens nothing until it is activated.
    pub(crate) kit: Guarded<Option<KitSheet>>,
    last_activity: Guarded<Instant>,
    parking: Guarded<Option<mpsc::Sender<()>>>,
    sync: Arc<Guarded<SyncStatus>>,
    syncing: Guarded<JoinHandle<()>>,
    app: AppHandle,
}

#[derive(Clone)]
pub(crate) enum Scan {
    Login(Box<PendingLogin>),
    Codes(Vec<OneTime>),
}

/// What the background sync has reported so far.
#[derive(Clone, Default)]
pub(crate) struct SyncStatus {
    /// None until its first report.
    pub(crate) state: Option<SyncState>,
    /// What it has caught the server at, until the user dismisses that.
    pub(crate) server_faults: BTreeSet<ServerFault>,
}

/// A kind of thing that the server did wrong, and this device put right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) enum ServerFault {
    WentBack,
    OldHeader,
    Tampered,
    Replayed,
    Other,
}

impl From<vault::Notice> for ServerFault {
    fn from(notice: vault::Notice) -> Self {
        match notice {
            vault::Notice::WentBack => Self::WentBack,
            vault::Notice::OldHeader => Self::OldHeader,
            vault::Notice::Tampered(_) => Self::Tampered,
            vault::Notice::Replayed(_) => Self::Replayed,
            _ => Self::Other,
        }
    }
}

impl Session {
    pub(crate) fn begin(app: AppHandle, client: Client) -> Self {
        let sync = Arc::<Guarded<SyncStatus>>::default();
        Self {
            syncing: Guarded::new(spawn(keep_synced(
                app.clone(),
                client.clone(),
                sync.clone(),
            ))),
            scans: Guarded::default(),
            breaches: Guarded::default(),
            other_key_file: Guarded::default(),
            last_activity: Guarded::new(Instant::now()),
            parking: Guarded::default(),
            dropped: Guarded::default(),
            import: Guarded::default(),
            kit: Guarded::default(),
            client,
            sync,
            app,
        }
    }

    /// Syncs at once, over new connections, whatever the last attempt was waiting for.
    pub(crate) fn sync_afresh(&self) {
        let mut syncing = self.syncing.lock();
        syncing.abort();
        self.client.reconnect();
        *syncing = spawn(keep_synced(
            self.app.clone(),
            self.client.clone(),
            self.sync.clone(),
        ));
    }

    pub(crate) fn note_activity(&self) {
        *self.last_activity.lock() = Instant::now();
    }

    #[cfg(desktop)]
    pub(crate) fn idle(&self) -> Duration {
        self.last_activity.lock().elapsed()
    }

    /// Gives the page a moment to hand over what the user was typing.
    pub(crate) fn let_page_park(&self) {
        let (parked, wait) = mpsc::channel();
        *self.parking.lock() = Some(parked);
        Notice::Locking.send(&self.app);
        let _ = block_in_place(|| wait.recv_timeout(PARKING_TIME));
    }

    pub(crate) fn page_has_parked(&self) {
        self.parking.lock().take();
    }

    pub(crate) fn sync(&self) -> SyncStatus {
        self.sync.lock().clone()
    }

    pub(crate) fn dismiss_server_faults(&self) {
        self.sync.lock().server_faults.clear();
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // The task holds a clone of the client, and with it the keys.
        self.syncing.lock().abort();
    }
}

async fn keep_synced(app: AppHandle, client: Client, standing: Arc<Guarded<SyncStatus>>) {
    let report = |event| {
        match event {
            SyncEvent::State(state) => standing.lock().state = Some(state),
            SyncEvent::Notice(notice) => {
                standing.lock().server_faults.insert(notice.into());
            }
            _ => {
                app.state::<Shell>().lock_if_outdated();
                Notice::VaultChanged.send(&app);
            }
        }
        Notice::StatusChanged.send(&app);
    };
    client.keep_synced(report).await;
}
