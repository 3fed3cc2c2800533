//! Setting up and restoring the server's secret, with all that is sealed under it.

pub(crate) mod loss;
pub(crate) mod restoring;
pub(crate) mod setup;

use superid_protocol::Sources;

use crate::people::audit::{Author, Change};
use crate::platform::database::Transaction;

pub(super) async fn note(
    tx: &mut Transaction,
    sources: &Sources,
    action: &str,
) -> sqlx::Result<()> {
    let (author, target) = (Author::operator(sources.clone()), "secret".to_owned());
    author.note(tx, action, target, Change::default()).await
}
