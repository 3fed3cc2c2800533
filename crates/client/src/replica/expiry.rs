//! Erasing what has had its 30 days, once the server's clock agrees with this device's.

use super::Replication;
use crate::Result;

impl Replication<'_> {
    /// Says how many items that was. The server is asked only if something is due.
    pub(super) async fn erase_expired(&self) -> Result<usize> {
        if !self.with_vault(|vault| vault.trash_api().has_expired())? {
            return Ok(0);
        }
        let time = self.enrolment.server_time().await?;
        self.with_vault(|vault| vault.trash_api().erase_expired_by(time))
    }
}
