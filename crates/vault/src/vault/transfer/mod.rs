//! Items into and out of the vault in bulk: import, export, and merging another vault in.

mod export;
pub(super) mod import;

use superid_protocol::sync::Served;
use superid_protocol::{Envelope, RecordId};

use super::Vault;
use super::transaction::open_record;
use crate::record::Record;
use crate::{Attachment, Result, VaultKeys};

/// What merging another vault's records did.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MergeReport {
    /// Records that are new here, or changed.
    pub merged: u64,
    /// Records that did not open.
    pub damaged: u64,
}

/// Import, export, and merging another vault in.
///
/// [`Vault::transfer_api`] gives it.
pub struct TransferApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl TransferApi<'_> {
    /// Merges in the records of another vault, such as a copy that was set aside, and adds to
    /// `absorbed`.
    pub fn merge_vault(&mut self, other: &mut Vault, absorbed: &mut MergeReport) -> Result<()> {
        other.read(|other| {
            other.for_each_batch(0..other.tables.latest_revision()?, |rows| {
                let envelopes = rows.iter().map(|row| (row.id, &row.envelope));
                self.absorb_envelopes(other.keys, envelopes, absorbed)
            })
        })
    }

    /// Merges in a page of the vault that `keys` open, and adds to `absorbed`.
    pub fn merge_page(
        &mut self,
        keys: &VaultKeys,
        page: &[Served],
        absorbed: &mut MergeReport,
    ) -> Result<()> {
        let envelopes = page.iter().map(|served| (served.id, &served.envelope));
        self.absorb_envelopes(keys, envelopes, absorbed)
    }

    fn absorb_envelopes<'a>(
        &mut self,
        keys: &VaultKeys,
        envelopes: impl Iterator<Item = (RecordId, &'a Envelope)>,
        absorbed: &mut MergeReport,
    ) -> Result<()> {
        self.vault.write(|vault| {
            for (id, envelope) in envelopes {
                match open_record(keys, id, envelope) {
                    Some(record) if record.deletes_default(id) => {}
                    Some(record) => {
                        if matches!(&record, Record::Content(item) if !Attachment::read_all(item).is_empty()) {
                            vault.note_blob_change()?;
                        }
                        absorbed.merged += u64::from(vault.merge_in(id, record)?);
                    }
                    None => absorbed.damaged += 1,
                }
            }
            Ok(())
        })
    }
}
