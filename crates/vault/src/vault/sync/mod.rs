//! The vault's side of a sync: what to send, and what an answer means. The caller does the network.

mod receiving;

use std::collections::HashSet;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};
use superid_protocol::sync::{Cursor, Push, SyncRequest, SyncResponse};
use superid_protocol::{RecordId, limits};

use super::blobs::count_unsent;
use super::transaction::open_record;
use super::{Transaction, Vault, setting};
use crate::Result;
use crate::store::RowState;

/// A request on its way, and what is needed to read its answer.
pub struct Exchange {
    request: SyncRequest,
    round: u64,
}

impl Exchange {
    /// What to send.
    pub fn request(&self) -> &SyncRequest {
        &self.request
    }
}

/// What one exchange did.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// Records that the server took.
    pub sent: u64,
    /// Records that changed here.
    pub received: u64,
    /// Records that have yet to go either way. The sync is over at zero.
    pub left: u64,
    /// Whether the server's log has been read to its end.
    pub caught_up: bool,
    /// Whether the server's records turned out not to be what it had said, so that the whole log
    /// is read again.
    pub started_over: bool,
    /// What the user should be told.
    pub notices: Vec<Notice>,
}

/// Something that the server did wrong. In each case this device has kept its good copy.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Notice {
    /// It has lost writes that it had acknowledged.
    #[error("the server had lost changes; this device put back its own")]
    WentBack,
    /// It has an older header than this device, which would undo a new password or a removal.
    #[error(
        "the server had an old master password or list of devices; this device put back its own"
    )]
    OldHeader,
    /// It sent an envelope that this vault did not seal for that record.
    #[error("the server sent a damaged or forged copy of record {0}, which was not used")]
    Tampered(RecordId),
    /// It sent an older version of a record than it had before.
    #[error("the server sent an old copy of record {0}; this device put back the newer one")]
    Replayed(RecordId),
}

/// Where this device stands in the server's log.
#[derive(Default, PartialEq, Serialize, Deserialize)]
struct Position {
    /// Counts changes to the bookkeeping. The app and the CLI may sync at once, and an answer
    /// that was overtaken is dropped, like one that was lost.
    round: u64,
    cursor: Option<Cursor>,
    /// Pushing before the log is read would only lose compare-and-swaps.
    caught_up: bool,
}

/// The vault's side of a sync. The caller does the network.
///
/// [`Vault::sync_api`] gives it.
pub struct SyncApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl SyncApi<'_> {
    /// How many changes are waiting to go up.
    pub fn pending(&mut self) -> Result<u64> {
        self.vault.read(|vault| count_unsent(vault.tables))
    }

    /// The next request of a sync.
    pub fn begin_exchange(&mut self) -> Result<Exchange> {
        self.begin(true)
    }

    /// The same with nothing going up, for a server that has no room.
    pub fn begin_download(&mut self) -> Result<Exchange> {
        self.begin(false)
    }

    fn begin(&mut self, may_push: bool) -> Result<Exchange> {
        self.vault.write(|vault| {
            let push = if may_push && vault.position()?.caught_up {
                vault.next_batch()?
            } else {
                Vec::new()
            };
            let position = vault.position()?;
            let request = SyncRequest {
                cursor: position.cursor,
                header_hash: vault.keys.header().hash(),
                push,
            };
            Ok(Exchange {
                request,
                round: position.round,
            })
        })
    }

    /// Takes in the server's answer, in one transaction.
    pub fn finish_exchange(
        &mut self,
        exchange: Exchange,
        answer: SyncResponse,
    ) -> Result<Progress> {
        let progress = self
            .vault
            .write(|vault| vault.finish_exchange(&exchange, answer))?;
        if progress.left == 0 {
            self.vault.drop_spare()?;
        }
        Ok(progress)
    }

    /// Makes the next sync read the whole log again and check every record in it.
    pub fn rewind(&mut self) -> Result<()> {
        self.vault.write(|vault| vault.rewind())
    }

    /// For a server that has gone back in time: the next exchanges read its whole log, and put
    /// back whatever it lacks.
    pub fn compare_everything(&mut self) -> Result<Progress> {
        self.vault
            .write(|vault| vault.start_over(Progress::default()))
    }
}

impl Transaction<'_> {
    pub(super) fn forget_server(&self) -> Result<()> {
        self.tables.forget_server_hashes()?;
        self.move_to(None, false)
    }

    /// Marks rows that do not open, and rewinds so that the next sync brings the server's copies.
    pub(super) fn set_aside(&self, ids: &[RecordId]) -> Result<()> {
        for id in ids {
            let row = self.tables.row(*id)?;
            // Another process may have mended it since.
            if let Some(row) =
                row.filter(|row| open_record(self.keys, *id, &row.envelope).is_none())
            {
                self.tables
                    .mark_row(*id, RowState::Damaged, row.server_hash)?;
            }
        }
        self.rewind()
    }

    fn rewind(&self) -> Result<()> {
        let rewound = self.position()?.cursor.map(|cursor| Cursor {
            position: 0,
            ..cursor
        });
        self.move_to(rewound, false)
    }

    /// Makes any exchange that is under way drop its answer.
    pub(super) fn overtake_exchanges(&self) -> Result<()> {
        let position = self.position()?;
        self.move_to(position.cursor, position.caught_up)
    }

    fn start_over(&self, mut progress: Progress) -> Result<Progress> {
        self.forget_server()?;
        progress.started_over = true;
        progress.notices.push(Notice::WentBack);
        progress.left = self.tables.count_pending()?.max(1);
        Ok(progress)
    }

    fn position(&self) -> Result<Position> {
        Ok(self.tables.plain(setting::SYNC)?.unwrap_or_default())
    }

    fn move_to(&self, cursor: Option<Cursor>, caught_up: bool) -> Result<()> {
        let position = Position {
            round: self.position()?.round.wrapping_add(1),
            cursor,
            caught_up,
        };
        self.tables.set_plain(setting::SYNC, &position)
    }

    fn next_batch(&self) -> Result<Vec<Push>> {
        let (mut batch, mut bytes, mut damaged) = (Vec::new(), 0, Vec::new());
        self.tables.visit_unsettled(RowState::Pending, |row| {
            bytes += row.envelope.as_bytes().len();
            let is_full =
                bytes > limits::SYNC_PAGE_BYTES || batch.len() == limits::SYNC_PAGE_RECORDS;
            if is_full && !batch.is_empty() {
                return ControlFlow::Break(());
            }
            // A row that rotted on this disk must not replace the server's good copy.
            match open_record(self.keys, row.id, &row.envelope) {
                Some(_) => batch.push(Push {
                    id: row.id,
                    replaces: row.server_hash,
                    envelope: row.envelope,
                }),
                None => damaged.push(row.id),
            }
            ControlFlow::Continue(())
        })?;
        if !damaged.is_empty() {
            self.set_aside(&damaged)?;
        }
        Ok(batch)
    }

    fn finish_exchange(&self, exchange: &Exchange, answer: SyncResponse) -> Result<Progress> {
        let mut progress = Progress::default();
        let position = self.position()?;
        if position.round != exchange.round {
            progress.left = 1;
            return Ok(progress);
        }
        // The server has this header, so no other is awaited.
        self.tables.delete_setting(setting::PROPOSAL)?;
        self.tables.delete_setting(setting::UNSENT)?;
        let (account, receipt) = (answer.account, Some(answer.receipt));
        if let Some(mut link) = self
            .link()?
            .filter(|link| link.account != account || link.receipt != receipt)
        {
            (link.account, link.receipt) = (account, receipt);
            self.put_link(Some(&link))?;
        }

        let refused: HashSet<RecordId> = answer.refused.into_iter().collect();
        let pushes = exchange.request.push.iter();
        let (refused, taken): (Vec<_>, Vec<_>) =
            pushes.partition(|push| refused.contains(&push.id));
        for push in taken {
            self.acknowledge(push)?;
            progress.sent += 1;
        }
        for served in &answer.records {
            self.receive(served, &mut progress)?;
        }

        let caught_up = answer.remaining == 0;
        if caught_up && !self.agrees_with_server((answer.total, answer.checksum), &refused)? {
            return self.start_over(progress);
        }
        // An idle sync writes nothing to the disk.
        if (position.cursor, position.caught_up) != (Some(answer.cursor), caught_up)
            || progress.sent > 0
        {
            self.move_to(Some(answer.cursor), caught_up)?;
        }
        progress.caught_up = caught_up;
        progress.left = answer
            .remaining
            .saturating_add(self.tables.count_pending()?);
        Ok(progress)
    }

    fn acknowledge(&self, push: &Push) -> Result<()> {
        let Some(row) = self.tables.row(push.id)? else {
            return Ok(());
        };
        // An edit made while the request was under way has yet to go up.
        let state = if row.envelope == push.envelope {
            RowState::Settled
        } else {
            row.state
        };
        self.tables
            .mark_row(push.id, state, Some(push.envelope.hash()))
    }

    /// With the whole log read, the server holds exactly the records that it has shown or acknowledged,
    /// and has shown the version that beat each refused push.
    fn agrees_with_server(&self, tally: (u64, u64), refused: &[&Push]) -> Result<bool> {
        for push in refused {
            if self
                .tables
                .row(push.id)?
                .is_some_and(|row| row.server_hash == push.replaces)
            {
                return Ok(false);
            }
        }
        Ok(self.tables.server_tally()? == tally)
    }
}
