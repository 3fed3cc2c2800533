//! Syncing by itself, for as long as a vault stays unlocked.

use std::convert::Infallible;
use std::time::Duration;

use reqwest::Method;
use superid_protocol::account::Account;
use superid_protocol::{DeviceId, Digest, limits, routes};
use superid_vault::{Notice, Revision};
use tokio::sync::Notify;
use tokio::time::{Instant, sleep, timeout};

use crate::api::SyncApi;
use crate::http::transport::{Call, spread, within};
use crate::{Client, Error, ErrorCode, Result};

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
struct Outline {
    revision: Revision,
    account: Option<Account>,
    enrolment: Enrolment,
}

/// What the server must hear of, or may answer differently to, when it changes.
#[derive(Clone, Copy, PartialEq)]
struct Enrolment {
    has_account: bool,
    device: DeviceId,
    header: Digest,
    share: Option<Digest>,
}

impl SyncApi<'_> {
    /// Syncs now, after each local write, and whenever the server announces a change, until the
    /// future is dropped. It also starts once a local vault is linked.
    pub async fn keep_running(self, report: impl Fn(SyncEvent) + Sync) -> Infallible {
        // A vault with no account has no sync to do this. A failure shows in the next write.
        let _ = self
            .client
            .with_vault(|vault| match vault.enrolment_api().link()? {
                None => vault.trash_api().erase_expired(),
                Some(_) => Ok(0),
            });
        let (wanted, linked) = (Notify::new(), Notify::new());
        tokio::select! {
            never = self.client.watch_file(&wanted, &linked, &report) => never,
            never = self.client.watch_server(&wanted, &linked) => never,
            never = self.client.sync_when(&wanted, &report) => never,
        }
    }
}

impl Client {
    async fn watch_file(
        &self,
        wanted: &Notify,
        linked: &Notify,
        report: &impl Fn(SyncEvent),
    ) -> Infallible {
        let enrolment = |outline: &Option<Outline>| Some(outline.as_ref()?.enrolment);
        let (mut seen, mut last_mark) = (self.outline(), None);
        loop {
            sleep(LOCAL_CHECK).await;
            let mark = self.write_mark();
            if seen.is_some() && mark.is_some() && mark == last_mark {
                continue;
            }
            last_mark = mark;
            let now = self.outline();
            if now == seen {
                continue;
            }
            report(SyncEvent::VaultChanged);
            if enrolment(&now) != enrolment(&seen) {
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
    fn outline(&self) -> Option<Outline> {
        let outline = self.with_vault(|vault| {
            let account = vault.enrolment_api().link()?.map(|link| link.account);
            Ok(Outline {
                revision: vault.revision()?,
                enrolment: Enrolment {
                    has_account: account.is_some(),
                    device: vault.enrolment_api().device_key()?.id(),
                    header: vault.header().hash(),
                    share: vault.recovery_api().share()?.map(|share| share.digest()),
                },
                account,
            })
        });
        outline.ok()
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
        let call = &Call::new(Method::GET, routes::CHANGES);
        let mut stream = self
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
        if announce && self.link().is_ok() {
            report(SyncEvent::State(SyncState::Syncing { done: 0, left: 0 }));
        }
        let mut told = 0;
        let outcome = self.sync_api().run_with_progress(|so_far| {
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
