//! Lets many small writes share one of SQLite's commits, and so one wait for the disk.
//!
//! Nobody is answered before the commit, so such a write is as durable as any other.

use std::pin::Pin;
use std::sync::Arc;

use tokio::sync::{mpsc, oneshot};

use super::{Transaction, Writer};

/// A full group commits and lets the other writers in.
const LARGEST: usize = 64;

/// A write under way in a transaction that it may share.
pub(crate) type Step<'a, T> = Pin<Box<dyn Future<Output = sqlx::Result<T>> + Send + 'a>>;
type Work = Box<dyn for<'a> FnOnce(&'a mut Transaction) -> Step<'a, ()> + Send>;
type Verdict = oneshot::Sender<Result<(), Arc<sqlx::Error>>>;

/// Unbounded, because the requests that feed it are turned away while the backlog is long.
pub(super) struct Groups(mpsc::UnboundedSender<(Work, Verdict)>);

impl Groups {
    pub(super) fn start(writer: Writer) -> Self {
        let (sender, queue) = mpsc::unbounded_channel();
        tokio::spawn(commit_in_groups(writer, queue));
        Self(sender)
    }

    pub(super) async fn write<T: Send + 'static>(
        &self,
        work: impl for<'a> FnOnce(&'a mut Transaction) -> Step<'a, T> + Send + 'static,
    ) -> Result<T, Arc<sqlx::Error>> {
        let ((give, value), (verdict, committed)) = (oneshot::channel(), oneshot::channel());
        let work: Work = Box::new(move |tx| {
            Box::pin(async move {
                give.send(work(tx).await?).ok();
                Ok(())
            })
        });
        self.0.send((work, verdict)).ok();
        let crashed = |_| Arc::new(sqlx::Error::WorkerCrashed);
        committed.await.map_err(crashed)??;
        value.await.map_err(crashed)
    }
}

async fn commit_in_groups(writer: Writer, mut queue: mpsc::UnboundedReceiver<(Work, Verdict)>) {
    while let Some((first, verdict)) = queue.recv().await {
        let mut members = vec![verdict];
        let group = async {
            let mut tx = writer.begin().await?;
            first(&mut tx).await?;
            while members.len() < LARGEST
                && let Ok((work, verdict)) = queue.try_recv()
            {
                members.push(verdict);
                work(&mut tx).await?;
            }
            tx.commit_and_wake().await
        };
        let outcome = group.await.map_err(Arc::new);
        for member in members {
            member.send(outcome.clone()).ok();
        }
    }
}
