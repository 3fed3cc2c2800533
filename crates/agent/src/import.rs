//! An import, between its preview and its confirmation.

use std::io::Read;
use std::sync::Arc;

use superid_client::exchange::{self, ReadOptions, Reading};
use superid_client::vault::Imported;
use tokio::task::block_in_place;

use crate::{Agent, Error, Result};

impl Agent {
    /// Reads the file that `open` gives, says what importing it would add, and holds it for
    /// [`Self::confirm_import`].
    pub fn preview_import<F: Read, E: From<Error>>(
        &self,
        open: impl FnOnce() -> std::result::Result<(F, ReadOptions), E>,
    ) -> std::result::Result<(Arc<Reading>, Imported), E> {
        let session = self.session()?;
        block_in_place(|| {
            // Held throughout, so that discarding waits for a slow file and then drops it.
            let mut pending = session.import.lock();
            *pending = None;
            let (file, options) = open()?;
            let reading = Arc::new(exchange::read(file, &options).map_err(Error::from)?);
            let preview =
                self.with_vault(|vault| vault.transfer_api().preview_import(&reading.shipment))?;
            *pending = Some(reading.clone());
            Ok((reading, preview))
        })
    }

    /// Imports the file that was previewed. `progress` hears how much is done, of how much.
    pub fn confirm_import(
        &self,
        progress: impl FnMut(usize, usize),
    ) -> Result<(Arc<Reading>, Imported)> {
        let session = self.session()?;
        block_in_place(|| {
            let mut pending = session.import.lock();
            let reading = pending.clone().ok_or(Error::NothingPending)?;
            let imported =
                self.with_vault(|vault| vault.transfer_api().import(&reading.shipment, progress))?;
            *pending = None;
            Ok((reading, imported))
        })
    }

    /// Drops the file that was previewed.
    pub fn discard_import(&self) -> Result<()> {
        let session = self.session()?;
        block_in_place(|| *session.import.lock() = None);
        Ok(())
    }
}
