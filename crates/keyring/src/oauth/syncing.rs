//! Keeping the account's other devices in step with this one's tokens.

use std::fs::{self, File};
use std::sync::atomic::Ordering;
use std::time::Duration;

use superid_client::protocol::DeviceId;
use superid_client::{Error as ClientError, ErrorCode, SyncReport};
use tokio::sync::Notify;
use tokio::time::timeout;

use crate::{Error, Keyring, Result};

const PATIENCE: Duration = Duration::from_secs(10);
/// This file is there while the others may be waiting for news from this device. It outlives a crash.
const OWED: &str = "tokens-unsent";

impl Keyring {
    /// Succeeds once the server has this device's records, and this device the server's.
    pub(super) async fn sync_records(&self) -> superid_client::Result<()> {
        let client = self.client().map_err(|_| ClientError::NoAccount)?;
        let in_step = Notify::new();
        let note = |report: &SyncReport| {
            if report.left == 0 {
                in_step.notify_one();
            }
        };
        let syncing = async {
            match client.sync_api().run_with_progress(note).await {
                // Only the answer may be lost, and a push can be repeated.
                Err(error) if error.code() == ErrorCode::Unreachable => {
                    client.sync_api().run_with_progress(note).await
                }
                outcome => outcome,
            }
        };
        // Attachments come after the records, and can take minutes.
        tokio::select! {
            biased;
            () = in_step.notified() => Ok(()),
            outcome = timeout(PATIENCE, syncing) => match outcome {
                Ok(Ok(report)) if report.left > 0 => Err(ClientError::ServerInconsistent),
                Ok(outcome) => outcome.map(drop),
                Err(_) => Err(ClientError::Unreachable("it did not answer in time".into())),
            },
        }
    }

    /// A vault with no account, or no way to its server, works all the same.
    pub(super) async fn try_to_sync(&self) {
        if let Ok(client) = self.client() {
            let _ = timeout(PATIENCE, client.sync_api().run()).await;
        }
    }

    /// Notes that what happens next must reach the other devices.
    pub(super) fn owe_news(&self) -> Result<()> {
        let path = self.lock_path(OWED);
        File::create(&path).map_err(Error::io(path.display()))?;
        Ok(())
    }

    /// The caller holds this device's lock on the tokens.
    pub(super) async fn publish(&self) {
        if matches!(
            self.sync_records().await,
            Ok(()) | Err(ClientError::NoAccount)
        ) {
            // Left in place, it costs one more sync.
            let _ = fs::remove_file(self.lock_path(OWED));
        }
    }

    /// Sends what an earlier renewal could not. Once for each keyring, as the server may be slow to fail.
    pub(super) async fn publish_what_is_owed(&self) -> Result<()> {
        if self.lock_path(OWED).exists()
            && !self.has_caught_up.swap(true, Ordering::Relaxed)
            && let Some(_lock) = self.try_lock("tokens")?
        {
            self.publish().await;
        }
        Ok(())
    }

    /// This device, if the server says that the account has no other.
    pub(super) async fn only_device(&self) -> Option<DeviceId> {
        let client = self.client().ok()?;
        match &timeout(PATIENCE, client.device_api().list())
            .await
            .ok()?
            .ok()?[..]
        {
            [only] => Some(only.id),
            _ => None,
        }
    }
}
