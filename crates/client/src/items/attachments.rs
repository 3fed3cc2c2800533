//! Adding an attachment, and having its content at hand.

use std::io::Read;

use superid_vault::{Attachment, Blobs, ItemId, Secret};

use crate::Result;
use crate::replica::Replication;

/// The content of attachments.
///
/// [`Client::attachment_api`](crate::Client::attachment_api) gives it.
#[derive(Clone, Copy)]
pub struct AttachmentApi<'a> {
    pub(crate) replication: Replication<'a>,
}

impl AttachmentApi<'_> {
    /// Adds `content` to an item, with no network. Blocks while it is read, without holding the vault.
    pub fn add(self, item: ItemId, name: Secret, content: impl Read) -> Result<Attachment> {
        let replica = self.replication.replica;
        let blob = replica
            .blobs()
            .seal(name, content, &*replica.sources.random)?;
        Ok(replica.vault.lock().attachment_api().add(item, blob)?)
    }

    /// The content of attachments that is on this device.
    pub fn blobs(self) -> Blobs {
        self.replication.replica.blobs()
    }

    /// Sees to it that this device has the attachment whole, for [`Blobs::read`]. The server is asked
    /// only if it has not.
    pub async fn fetch(self, attachment: &Attachment) -> Result<()> {
        self.replication.fetch_blob(attachment).await
    }
}
