//! Syncing by itself, for as long as a vault stays unlocked.

use std::convert::Infallible;
use std::time::Duration;

use reqwest::Method;
use superid_protocol::account::Account;
use superid_protocol::{DeviceId, Digest, limits};
use superid_vault::{Notice, Revision};
use tokio::sync::Notify;
use tokio::time::{Instant, sleep, timeout};

use super::Replication;
use crate::api::SyncApi;
use crate::http::transport::{Call, spread, within};
use crate::{Error, ErrorCode, Result};

/// How often the vault's own file is checked for writes, which may come from another process.
/// The network is never polled.
const LOCAL_CHECK: Duration = Duration::from_millis(250);
const FIRST_RETRY: Duration = Duration::from_secs(1);
const LONGEST_RETRY: Duration = Duration::from_secs(30);

/// Where the sync stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SyncState {
    /// The vault has no account.
    Local,
    /// A sync is under way.
    Syncing {
        /// Records moved so far.
        done: u64,
        /// Records to go.
        left: u64,
    },
    /// Nothing is waiting on either side.
    UpToDate,
    /// The server cannot be reached. The sync is tried again by itself.
    Offline {
        /// Changes that are waiting.
        pending: u64,
    },
    /// The sync failed for a reason that the user should see.
    Failed {
        /// The reason.
        code: ErrorCode,
        /// Changes that are waiting.
        pending: u64,
    },
}

/// What [`SyncApi::keep_running`](crate::api::SyncApi::keep_running) reports.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyncEvent {
    /// The sync's state is now this.
    State(SyncState),
    /// Records or the account have changed, by a sync or by any process on this device.
    VaultChanged,
    /// The server did something wrong.
    Notice(Notice),
}

/// All that a write to the vault can change, in brief.
#[derive(PartialEq)]
struct Snapshot {
    revision: Revision,
    account: Option<Account>,
    access: Access,
}

/// What the server must hear of, or may answer differently to, when it changes.
#[derive(Clone, Copy, PartialEq)]
struct Access {
    has_account: bool,
    device: DeviceId,
    header: Digest,
    share: Option<Digest>,
}

impl SyncApi<'_> {
    /// Syncs now, after each local write, and whenever the server announces a change, until the
    /// future is dropped. It also starts once a local vault is linked.
    pub async fn keep_running(self, report: impl Fn(SyncEvent) + Sync) -> Infallible {
        self.replication.keep_synced(report).await
    }
}

impl Replication<'_> {
    async fn keep_synced(&self, report: impl Fn(SyncEvent) + Sync) -> Infallible {
        // A vault with no account has no sync to do this. A failure shows in the next write.
        if matches!(self.enrolment.has_account(), Ok(false)) {
            let _ = self.with_vault(|vault| vault.trash_api().erase_expired());
        }
        let (wanted, linked) = (Notify::new(), Notify::new());
        tokio::select! {
            never = self.watch_file(&wanted, &linked, &report) => never,
            never = self.watch_server(&wanted, &linked) => never,
            never = self.sync_when(&wanted, &report) => never,
        }
    }

    async fn watch_file(
        &self,
        wanted: &Notify,
        linked: &Notify,
        report: &impl Fn(SyncEvent),
    ) -> Infallible {
        let access = |snapshot: &Option<Snapshot>| Some(snapshot.as_ref()?.access);
        let (mut seen, mut last_mark) = (self.snapshot(), None);
        loop {
            sleep(LOCAL_CHECK).await;
            let mark = self.replica.vault.write_mark();
            if seen.is_some() && mark.is_some() && mark == last_mark {
                continue;
            }
            last_mark = mark;
            let now = self.snapshot();
            if now == seen {
                continue;
            }
            report(SyncEvent::VaultChanged);
            if access(&now) != access(&seen) {
                linked.notify_one();
                wanted.notify_one();
            } else if self
                .with_vault(|vault| vault.sync_api().pending())
                .is_ok_and(|pending| pending > 0)
            {
                wanted.notify_one();
            }
            seen = now;
        }
    }

    /// None while the vault cannot be read; the sync that follows reports why.
    fn snapshot(&self) -> Option<Snapshot> {
        let account = self.enrolment.link_if_any().ok()?.map(|link| link.account);
        let (revision, header) = self
            .with_vault(|vault| Ok((vault.revision()?, vault.header().hash())))
            .ok()?;
        Some(Snapshot {
            revision,
            access: Access {
                has_account: account.is_some(),
                device: self.enrolment.device_key().ok()?.id(),
                header,
                share: self
                    .enrolment
                    .recovery_share()
                    .ok()?
                    .map(|share| share.digest()),
            },
            account,
        })
    }

    async fn watch_server(&self, wanted: &Notify, linked: &Notify) -> Infallible {
        let mut retry = FIRST_RETRY;
        loop {
            let started = Instant::now();
            let error = self.listen(wanted).await.err();
            if matches!(error, Some(Error::NoAccount)) {
                linked.notified().await;
                continue;
            }
            // The sync finds out, and shows, whether the server is gone.
            wanted.notify_one();
            if started.elapsed() > LONGEST_RETRY {
                retry = FIRST_RETRY;
            }
            let _ = timeout(next_retry(&mut retry, error.as_ref()), linked.notified()).await;
        }
    }

    /// Follows the server's change stream until it ends.
    async fn listen(&self, wanted: &Notify) -> Result<()> {
        let call = &Call::new(Method::GET, self.replica.routes.changes);
        let mut stream = self
            .enrolment
            .in_session(|transport, session| async move { transport.open(call, &session).await })
            .await?;
        let mut at_line_start = true;
        while let Some(chunk) = within(limits::CHANGES_KEEP_ALIVE * 2, stream.chunk()).await? {
            for byte in chunk {
                // Every event means the same. A line that starts with a colon is a keep-alive.
                if at_line_start && !b":\r\n".contains(&byte) {
                    wanted.notify_one();
                }
                at_line_start = byte == b'\n';
            }
        }
        Ok(())
    }

    async fn sync_when(&self, wanted: &Notify, report: &(impl Fn(SyncEvent) + Sync)) -> Infallible {
        let mut retry = FIRST_RETRY;
        let mut healthy = true;
        loop {
            let outcome = self.sync_and_report(healthy, report).await;
            healthy = outcome.is_ok();
            match outcome {
                Ok(()) | Err(Error::NoAccount) => {
                    retry = FIRST_RETRY;
                    wanted.notified().await;
                }
                Err(error) => {
                    sleep(error.retry_after().unwrap_or_default()).await;
                    let _ = timeout(next_retry(&mut retry, None), wanted.notified()).await;
                }
            }
        }
    }

    /// A retry is not announced until it gets somewhere, so "offline" does not flicker.
    async fn sync_and_report(
        &self,
        announce: bool,
        report: &(impl Fn(SyncEvent) + Sync),
    ) -> Result<()> {
        if announce && self.enrolment.link().is_ok() {
            report(SyncEvent::State(SyncState::Syncing { done: 0, left: 0 }));
        }
        let mut told = 0;
        let outcome = self.sync(|so_far| {
            so_far.notices[told..]
                .iter()
                .for_each(|notice| report(SyncEvent::Notice(*notice)));
            told = so_far.notices.len();
            if so_far.left > 0 {
                let (done, left) = (so_far.sent + so_far.received, so_far.left);
                report(SyncEvent::State(SyncState::Syncing { done, left }));
            }
        });
        let outcome = outcome.await.map(drop);
        let pending = self
            .with_vault(|vault| vault.sync_api().pending())
            .unwrap_or_default();
        report(SyncEvent::State(
            match outcome.as_ref().map_err(Error::code) {
                Ok(()) => SyncState::UpToDate,
                Err(ErrorCode::NoAccount | ErrorCode::AccountRemoved) => SyncState::Local,
                Err(ErrorCode::Unreachable) => SyncState::Offline { pending },
                Err(code) => SyncState::Failed { code, pending },
            },
        ));
        outcome
    }
}

/// The wait before the next attempt: it doubles, and is at least what the server asked for.
fn next_retry(retry: &mut Duration, error: Option<&Error>) -> Duration {
    let wait = spread(*retry);
    *retry = (*retry * 2).min(LONGEST_RETRY);
    wait.max(error.and_then(Error::retry_after).unwrap_or_default())
}
