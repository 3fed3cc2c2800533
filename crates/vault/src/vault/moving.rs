//! Moving a vault's records under an account's keys, when its device signs in.

use std::path::PathBuf;
use std::{fs, io};

use super::transaction::open_record;
use super::{Revision, Transaction, Vault};
use crate::index::Index;
use crate::record::Record;
use crate::{CategoryId, Identity, Result};

impl Vault {
    /// Reseals every record under `identity`, in one transaction; the next sync merges them into
    /// the account. The file as it was stays beside the vault until the server has them all.
    pub fn move_into(&mut self, identity: Identity) -> Result<()> {
        let spare = self.spare_path()?;
        self.file.store.copy_to(&spare)?;
        let damaged = self.write(|old| {
            let new = Transaction::new(old.tables, &identity.keys, old.sources);
            new.put_identity(&identity.device, identity.link.as_ref())?;
            let mut damaged = false;
            old.for_each_batch(0, |rows| {
                for row in rows {
                    let record = open_record(old.keys, row.id, &row.envelope);
                    damaged |= record.is_none();
                    match record {
                        Some(record) if !deletes_default(CategoryId(row.id), &record) => {
                            new.put_record(row.id, &record)?;
                        }
                        _ => new.tables.delete_row(row.id)?,
                    }
                }
                Ok(())
            })?;
            new.forget_server()?;
            Ok(damaged)
        })?;
        self.keys = identity.keys;
        self.index = Index::default();
        self.indexed = Revision::default();
        if damaged {
            // It holds the only copy of those records, so it is no longer ours to delete.
            let now = self.file.sources.clock.now().as_millis();
            fs::rename(
                &spare,
                self.file.path.with_extension(format!("damaged-{now}.db")),
            )?;
        }
        Ok(())
    }

    /// Deletes the file that [`Self::move_into`] left.
    pub(super) fn drop_spare(&self) -> io::Result<()> {
        match fs::remove_file(self.file.path.with_extension(SPARE)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            _ => Ok(()),
        }
    }

    /// An earlier spare holds nothing that the vault itself does not.
    fn spare_path(&self) -> io::Result<PathBuf> {
        self.drop_spare()?;
        Ok(self.file.path.with_extension(SPARE))
    }
}

const SPARE: &str = "before-sign-in.db";

/// Deleting an unused "Apps" in a local vault must not empty the account's.
fn deletes_default(id: CategoryId, record: &Record) -> bool {
    id.is_default() && matches!(record, Record::Content(content) if content.trashed_at().is_some())
}
