//! All that exists only while the vault is unlocked. Dropping it is locking.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use superid_client::vault::Item;
use superid_client::{Client, PendingLogin, SyncEvent, SyncState};
use tauri::AppHandle;
use tauri::async_runtime::{JoinHandle, spawn};

use crate::notice::Notice;
use crate::shell::Guarded;

pub(crate) struct Session {
    pub(crate) client: Client,
    /// The item as the editor opened it, so that saving writes only what the user changed.
    pub(crate) editing: Guarded<Option<Item>>,
    /// The logins that were scanned, by ticket. Their tokens never reach the web view.
    pub(crate) logins: Guarded<BTreeMap<u32, PendingLogin>>,
    /// The file that was last dropped on the window. The web view cannot name one of its own.
    pub(crate) dropped: Guarded<Option<PathBuf>>,
    sync: Arc<Guarded<SyncStanding>>,
    syncing: JoinHandle<()>,
}

/// What the background sync has reported so far.
#[derive(Clone, Copy, Default)]
pub(crate) struct SyncStanding {
    /// None until its first report.
    pub(crate) state: Option<SyncState>,
    /// It has caught the server losing or altering something.
    pub(crate) corrected_server: bool,
}

impl Session {
    pub(crate) fn begin(app: AppHandle, client: Client) -> Self {
        let sync = Arc::<Guarded<SyncStanding>>::default();
        Self {
            syncing: spawn(keep_synced(app, client.clone(), sync.clone())),
            editing: Guarded::default(),
            logins: Guarded::default(),
            dropped: Guarded::default(),
            client,
            sync,
        }
    }

    pub(crate) fn sync(&self) -> SyncStanding {
        *self.sync.lock()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // The task holds a clone of the client, and with it the keys.
        self.syncing.abort();
    }
}

async fn keep_synced(app: AppHandle, client: Client, standing: Arc<Guarded<SyncStanding>>) {
    let report = |event| {
        match event {
            SyncEvent::State(state) => standing.lock().state = Some(state),
            SyncEvent::Notice(_) => standing.lock().corrected_server = true,
            _ => Notice::VaultChanged.send(&app),
        }
        Notice::StatusChanged.send(&app);
    };
    client.keep_synced(report).await;
}
