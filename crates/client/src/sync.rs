//! One sync: exchanges with the server until neither side has anything left.

use superid_protocol::{ProblemCode, routes};
use superid_vault::{Notice, Progress, Vault};

use crate::transport::Call;
use crate::{Client, Error, Result};

/// Exchanges in a row that may move nothing. A few are normal while another process syncs too.
const IDLE_EXCHANGES: u32 = 50;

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
}

impl Client {
    /// Sends what is waiting and merges what is new. With nothing changed it is one request.
    pub async fn sync(&self) -> Result<SyncReport> {
        self.sync_with_progress(|_| ()).await
    }

    /// Syncs, and calls `report` after each exchange. What is reported is already stored.
    pub async fn sync_with_progress(
        &self,
        mut report: impl FnMut(&SyncReport),
    ) -> Result<SyncReport> {
        let mut total = SyncReport::default();
        let mut idle = 0;
        loop {
            let progress = self.exchange().await?;
            let went_back = |notices: &[Notice]| notices.contains(&Notice::WentBack);
            let went_back_again = went_back(&progress.notices) && went_back(&total.notices);
            let moved = progress.sent + progress.received > 0 || progress.left < total.left;
            idle = if moved { 0 } else { idle + 1 };
            if went_back_again || idle > IDLE_EXCHANGES {
                return Err(Error::ServerInconsistent);
            }

            total.sent += progress.sent;
            total.received += progress.received;
            total.left = progress.left;
            total.notices.extend(progress.notices);
            report(&total);
            if total.left == 0 {
                return Ok(total);
            }
        }
    }

    async fn exchange(&self) -> Result<Progress> {
        let exchange = self.with_vault(Vault::begin_exchange)?;
        match self
            .call(&Call::post(routes::SYNC, exchange.request()))
            .await
        {
            Ok(answer) => self.with_vault(|vault| vault.finish_exchange(exchange, answer)),
            Err(error) if error.problem() == Some(ProblemCode::CursorUnknown) => {
                self.with_vault(Vault::compare_everything)
            }
            Err(error) => Err(error),
        }
    }
}
