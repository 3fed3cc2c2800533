//! Gathering the vault for an export, with the attachments that are only on the server.

use std::io::Write;

use superid_exchange::{ExportFormat, Omission, WriteOptions, Written};
use superid_protocol::Sources;
use superid_protocol::account::Language;
use superid_vault::ItemBatch;

use crate::{Client, ErrorCode, Result};

/// The vault as it was at one moment, ready to be written with no network.
pub struct Export {
    batch: ItemBatch,
    options: WriteOptions,
    damaged: usize,
    unfetched: usize,
    sources: Sources,
}

/// Exports.
///
/// [`Client::export_api`] gives it.
#[derive(Clone, Copy)]
pub struct ExportApi<'a> {
    pub(crate) client: &'a Client,
}

impl ExportApi<'_> {
    /// An attachment that cannot be had does not stop the export: the report counts it.
    pub async fn prepare(self, options: WriteOptions, language: Language) -> Result<Export> {
        // Ours names the default categories as every vault knows them.
        let language = if options.format == ExportFormat::Superid {
            Language::English
        } else {
            language
        };
        let (mut batch, damaged) = self.client.with_vault(|vault| {
            // Listing is what finds a record that does not open.
            vault.item_api().count_by_category()?;
            Ok((
                vault.transfer_api().export(language)?,
                vault.damaged()?.len(),
            ))
        })?;
        let (mut unfetched, mut is_offline) = (0, false);
        for item in batch
            .parcels
            .iter_mut()
            .filter(|_| options.format.is_encrypted())
        {
            for file in std::mem::take(&mut item.files) {
                let fetched = match file.attachment() {
                    Some(attachment) if is_offline => self
                        .client
                        .attachment_api()
                        .blobs()
                        .check(attachment)
                        .map_err(Into::into),
                    Some(attachment) => self.client.attachment_api().fetch(attachment).await,
                    None => Ok(()),
                };
                is_offline |= fetched
                    .as_ref()
                    .is_err_and(|error| error.code() == ErrorCode::Unreachable);
                match fetched {
                    Ok(()) => item.files.push(file),
                    Err(_) => unfetched += 1,
                }
            }
        }
        let sources = self.client.home().sources().clone();
        Ok(Export {
            batch,
            options,
            damaged,
            unfetched,
            sources,
        })
    }
}

impl Export {
    /// Writes the file, and says what it lacks.
    pub fn write(&self, out: impl Write) -> Result<Written> {
        let mut written = superid_exchange::write(&self.batch, &self.options, &self.sources, out)?;
        written.omit(Omission::Damaged, self.damaged);
        written.omit(Omission::Unfetched, self.unfetched);
        Ok(written)
    }
}
