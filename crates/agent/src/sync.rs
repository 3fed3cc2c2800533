//! The sync that runs for as long as the vault is unlocked, and what it has reported.

use std::collections::BTreeSet;
use std::sync::Arc;

use parking_lot::Mutex;
use serde::Serialize;
use superid_client::vault::Notice;
use superid_client::{Client, SyncEvent, SyncState};
use tokio::task::AbortHandle;

use crate::{Agent, Event, Result};

/// What the background sync has reported so far.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SyncStatus {
    /// None until its first report.
    pub state: Option<SyncState>,
    /// What it has caught the server at, until the user dismisses that.
    pub server_faults: BTreeSet<ServerFault>,
}

/// A kind of thing that the server did wrong, and this device put right.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ServerFault {
    /// It had lost writes that it had acknowledged.
    WentBack,
    /// It had an old master password or list of devices.
    OldHeader,
    /// It sent a damaged or forged record.
    Tampered,
    /// It sent an older version of a record than it had before.
    Replayed,
    /// Anything else.
    Other,
}

impl ServerFault {
    fn of(notice: Notice) -> Self {
        match notice {
            Notice::WentBack => Self::WentBack,
            Notice::OldHeader => Self::OldHeader,
            Notice::Tampered(_) => Self::Tampered,
            Notice::Replayed(_) => Self::Replayed,
            _ => Self::Other,
        }
    }
}

impl Agent {
    /// What the background sync has reported so far.
    pub fn sync_status(&self) -> Result<SyncStatus> {
        Ok(self.session()?.sync.status.lock().clone())
    }

    /// Syncs at once, over new connections, whatever the last attempt was waiting for.
    pub fn sync_now(&self) -> Result<()> {
        let session = self.session()?;
        session.sync.start(self, session.client.clone());
        Ok(())
    }

    /// The user has seen the server's faults.
    pub fn dismiss_server_faults(&self) -> Result<()> {
        self.session()?.sync.status.lock().server_faults.clear();
        Ok(())
    }
}

#[derive(Default)]
pub(crate) struct BackgroundSync {
    status: Arc<Mutex<SyncStatus>>,
    task: Mutex<Option<AbortHandle>>,
}

impl BackgroundSync {
    /// Replaces the task that is running, and its connections.
    pub(crate) fn start(&self, agent: &Agent, client: Client) {
        let mut task = self.task.lock();
        if let Some(running) = task.take() {
            running.abort();
            client.reconnect();
        }
        // The agent owns this task, so the task must not keep the agent alive.
        let (shared, status) = (Arc::downgrade(&agent.0), self.status.clone());
        let report = move |event| {
            if let Some(shared) = shared.upgrade() {
                record(&Agent(shared), &status, event);
            }
        };
        let syncing = async move { client.sync_api().keep_running(report).await };
        *task = Some(agent.0.runtime.spawn(syncing).abort_handle());
    }
}

impl Drop for BackgroundSync {
    fn drop(&mut self) {
        // The task holds a clone of the client, and with it the keys.
        if let Some(task) = self.task.get_mut() {
            task.abort();
        }
    }
}

fn record(agent: &Agent, status: &Mutex<SyncStatus>, event: SyncEvent) {
    match event {
        SyncEvent::State(state) => status.lock().state = Some(state),
        SyncEvent::Notice(notice) => {
            status.lock().server_faults.insert(ServerFault::of(notice));
        }
        _ => {
            agent.lock_if_outdated();
            agent.0.host.notify(Event::VaultChanged);
        }
    }
    agent.0.host.notify(Event::SyncChanged);
}
