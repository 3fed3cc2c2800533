//! One sync: exchanges with the server until neither side has anything left.

use std::sync::atomic::Ordering;

use reqwest::Method;
use superid_protocol::ProblemCode;
use superid_protocol::sync::SyncResponse;
use superid_vault::{Notice, Progress};

use super::Replication;
use crate::http::transport::Call;
use crate::{Error, ErrorCode, Result};

/// Exchanges in a row that may move nothing. A few are normal while another process syncs too.
const IDLE_EXCHANGES: u32 = 50;
/// Times that one sync compares everything before it gives up on the server.
const FRESH_STARTS: u32 = 2;
/// One comparison of attachments finds what to do, and the next that it is done.
const BLOB_ROUNDS: u32 = 3;

/// What a sync has done so far.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SyncReport {
    /// Records that the server took.
    pub sent: u64,
    /// Records that changed here.
    pub received: u64,
    /// Records that have yet to go either way.
    pub left: u64,
    /// What the server did wrong, for the user to know.
    pub notices: Vec<Notice>,
    blob_mark: u64,
}

/// Syncing, once or for as long as the vault is unlocked.
///
/// [`Client::sync_api`](crate::Client::sync_api) gives it.
#[derive(Clone, Copy)]
pub struct SyncApi<'a> {
    pub(crate) replication: Replication<'a>,
}

impl SyncApi<'_> {
    /// Sends what is waiting and merges what is new. With nothing changed it is one request.
    pub async fn run(self) -> Result<SyncReport> {
        self.run_with_progress(|_| ()).await
    }

    /// Syncs, and calls `report` after each exchange. What is reported is already stored.
    pub async fn run_with_progress(self, report: impl FnMut(&SyncReport)) -> Result<SyncReport> {
        self.replication.sync(report).await
    }
}

impl Replication<'_> {
    pub(super) async fn sync(&self, mut report: impl FnMut(&SyncReport)) -> Result<SyncReport> {
        let _turn = self.replica.take_turn().await;
        self.seek_good_copies()?;
        let mut total = SyncReport::default();
        self.sync_records(&mut total, &mut report).await?;
        for _ in 0..BLOB_ROUNDS {
            if self.with_vault(|vault| vault.blob_api().are_settled(total.blob_mark))? {
                break;
            }
            // A blob goes up after its record. So with the records read after this list, a blob in
            // it that no item has is one that none will have.
            let held = self
                .enrolment
                .call(&Call::new(Method::GET, self.replica.routes.blobs))
                .await?;
            self.sync_records(&mut total, &mut report).await?;
            if self.even_out_blobs(&held).await? {
                break;
            }
        }
        Ok(total)
    }

    async fn sync_records(
        &self,
        total: &mut SyncReport,
        report: &mut impl FnMut(&SyncReport),
    ) -> Result<()> {
        let (mut idle, mut fresh_starts, mut may_return) = (0, 0, true);
        // A server with no room takes nothing, and what it has can still come down.
        let mut no_room = None;
        loop {
            let exchange = self.exchange(no_room.is_none(), &mut may_return, &mut total.blob_mark);
            let progress = match exchange.await {
                Err(error) if is_out_of_room(&error) && no_room.is_none() => {
                    no_room = Some(error);
                    continue;
                }
                Err(error) if is_left_out(&error) && self.returns(&mut may_return).await? => {
                    again(Some(Notice::WentBack))
                }
                outcome => outcome?,
            };
            let moved = progress.sent + progress.received > 0 || progress.left < total.left;
            idle = if moved { 0 } else { idle + 1 };
            fresh_starts += u32::from(progress.started_over);
            let caught_up = progress.caught_up;
            total.add(progress);
            if total.left == 0 && self.erase_expired().await? > 0 {
                total.left = self.with_vault(|vault| vault.sync_api().pending())?;
            }
            report(total);
            if total.left == 0 {
                return Ok(());
            }
            if let Some(refusal) = no_room.take_if(|_| caught_up) {
                return Err(refusal);
            }
            if fresh_starts > FRESH_STARTS || idle > IDLE_EXCHANGES {
                return Err(Error::ServerInconsistent);
            }
        }
    }

    async fn exchange(
        &self,
        may_push: bool,
        may_return: &mut bool,
        blob_mark: &mut u64,
    ) -> Result<Progress> {
        self.send_proposal().await?;
        let exchange = match may_push {
            true => self.with_vault(|vault| vault.sync_api().begin_exchange())?,
            false => self.with_vault(|vault| vault.sync_api().begin_download())?,
        };
        let call = Call::post(self.replica.routes.sync, exchange.request());
        let answer: SyncResponse = match self.enrolment.call(&call).await {
            Ok(answer) => answer,
            Err(error) => {
                return match error.problem() {
                    Some(ProblemCode::HeaderDiffers) => self.agree_on_header().await.map(again),
                    Some(ProblemCode::CursorUnknown) => {
                        self.with_vault(|vault| vault.sync_api().compare_everything())
                    }
                    _ => Err(error),
                };
            }
        };
        // Before the answer's receipt takes the place of the later one.
        let is_outdated = answer.account.revision < self.enrolment.link()?.account.revision;
        if is_outdated && self.returns(may_return).await? {
            return Ok(again(Some(Notice::WentBack)));
        }
        let share_hash = answer.share_hash;
        *blob_mark = answer.blob_mark;
        let progress =
            self.with_vault(|vault| vault.sync_api().finish_exchange(exchange, answer))?;
        self.enrolment.deposit_share(share_hash).await?;
        Ok(progress)
    }

    /// Whether the server, shown the receipt, had lost something. It is asked once in a sync.
    async fn returns(&self, may_return: &mut bool) -> Result<bool> {
        Ok(std::mem::take(may_return) && self.enrolment.show_receipt().await?)
    }

    /// What came damaged may come whole the next time. That reads the whole log, so it is tried
    /// once for each unlock.
    fn seek_good_copies(&self) -> Result<()> {
        self.with_vault(|vault| {
            let tried = &self.replica.has_sought_good_copies;
            if !vault.damaged()?.is_empty() && !tried.swap(true, Ordering::Relaxed) {
                vault.sync_api().rewind()?;
            }
            Ok(())
        })
    }
}

impl SyncReport {
    fn add(&mut self, progress: Progress) {
        self.sent += progress.sent;
        self.received += progress.received;
        self.left = progress.left;
        for notice in progress.notices {
            let is_about_a_record = matches!(notice, Notice::Tampered(_) | Notice::Replayed(_));
            if is_about_a_record || !self.notices.contains(&notice) {
                self.notices.push(notice);
            }
        }
    }
}

/// No record has moved, and the sync goes on.
fn again(notice: Option<Notice>) -> Progress {
    let mut progress = Progress::default();
    progress.left = 1;
    progress.notices.extend(notice);
    progress
}

/// Refusals that are also what a server says when a restore has made it forget.
fn is_left_out(error: &Error) -> bool {
    matches!(
        error.code(),
        ErrorCode::UnknownDevice | ErrorCode::PasswordChanged
    )
}

fn is_out_of_room(error: &Error) -> bool {
    matches!(
        error.code(),
        ErrorCode::QuotaExceeded | ErrorCode::ServerDiskFull
    )
}
