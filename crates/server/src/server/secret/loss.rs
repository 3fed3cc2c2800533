//! Going on without a secret that is lost.

use superid_protocol::{Email, Sources};

use super::note;
use crate::people::audit::Author;
use crate::people::{devices, factors};
use crate::platform::database::Transaction;
use crate::platform::http::Problem;

/// Gives the addresses of those who lose a factor. Each device leaves its share again unasked.
pub(crate) async fn forget_what_was_sealed(
    tx: &mut Transaction,
    sources: &Sources,
) -> Result<Vec<Email>, Problem> {
    devices::forget_shares(tx).await?;
    note(tx, sources, "secretReset").await?;
    Ok(factors::forget_keyed(tx, &Author::operator(sources.clone())).await?)
}
