//! The content of attachments: it goes up with a sync, and comes down when it is asked for.

use std::collections::{BTreeMap, BTreeSet};

use reqwest::Method;
use superid_protocol::blobs::BlobList;
use superid_protocol::{BlobId, ProblemCode};
use superid_vault::Error::{AttachmentMissing, DamagedAttachment};
use superid_vault::{Attachment, Blobs, ItemId};

use super::{Replica, Replication};
use crate::Result;
use crate::handle::blocking;
use crate::http::transport::Call;

impl Replica {
    pub(crate) fn blobs(&self) -> Blobs {
        self.vault.lock().blobs()
    }

    fn chunk_route(&self, id: BlobId, number: u32) -> String {
        format!("{}/{id}/{number}", self.routes.blobs)
    }
}

impl Replication<'_> {
    /// Downloads the attachment, unless this device has it whole.
    pub(crate) async fn fetch_blob(&self, attachment: &Attachment) -> Result<()> {
        let blobs = self.replica.blobs();
        match blocking(|| blobs.check(attachment)) {
            Err(AttachmentMissing | DamagedAttachment) if self.enrolment.link().is_ok() => {}
            checked => return Ok(checked?),
        }
        let mut copy = blobs.receive(attachment)?;
        for number in 0..attachment.chunks() {
            let route = self.replica.chunk_route(attachment.id, number);
            let call = &Call::new(Method::GET, &route);
            let chunk = self.enrolment.in_session(|transport, session| async move {
                transport.fetch(call, Some(&session)).await
            });
            match chunk.await {
                Err(error) if error.problem() == Some(ProblemCode::NoSuchEntry) => {
                    return Err(AttachmentMissing.into());
                }
                chunk => chunk.and_then(|chunk| Ok(blocking(|| copy.push(&chunk))?))?,
            }
        }
        Ok(blocking(|| blobs.keep(copy))?)
    }

    /// Gives the server what it lacks, and deletes what no item has had for 30 days. True if there was
    /// nothing to do.
    pub(super) async fn even_out_blobs(&self, server: &BlobList) -> Result<bool> {
        let wanted = self.with_vault(|vault| vault.blob_api().wanted())?;
        let mut held: BTreeMap<BlobId, u32> = server
            .blobs
            .iter()
            .map(|blob| (blob.id, blob.chunks))
            .collect();
        let mut is_even = true;
        // First, because that may make the room for the rest.
        let ids: Vec<BlobId> = held.keys().copied().collect();
        if self.with_vault(|vault| vault.blob_api().note_unclaimed(&wanted, &ids))? {
            let time = self.enrolment.server_time().await?;
            let expired = self.with_vault(|vault| vault.blob_api().drop_expired(time))?;
            is_even = !self.delete_blobs(expired, &mut held).await?;
            let ids: Vec<BlobId> = held.keys().copied().collect();
            self.with_vault(|vault| vault.blob_api().note_unclaimed(&wanted, &ids))?;
        }
        for (id, (item, chunks)) in &wanted.blobs {
            let there = held.get(id).copied().unwrap_or(0);
            if there >= *chunks {
                continue;
            }
            let is_uploaded = match self.upload(*item, *id, there).await {
                // What the user has erased gives way to what she wants to keep.
                Err(error) if error.problem() == Some(ProblemCode::QuotaExceeded) => {
                    let dispensable = self.with_vault(|vault| vault.blob_api().dispensable())?;
                    if !self.delete_blobs(dispensable, &mut held).await? {
                        return Err(error);
                    }
                    self.upload(*item, *id, there).await?
                }
                outcome => outcome?,
            };
            is_even &= !is_uploaded;
        }
        if is_even {
            self.with_vault(|vault| vault.blob_api().settle(&wanted, server.mark))?;
        }
        Ok(is_even)
    }

    /// Deletes those of `ids` that the server holds. True if there were any.
    async fn delete_blobs(
        &self,
        ids: BTreeSet<BlobId>,
        held: &mut BTreeMap<BlobId, u32>,
    ) -> Result<bool> {
        let count = held.len();
        for id in ids {
            if held.remove(&id).is_some() {
                let route = format!("{}/{id}", self.replica.routes.blobs);
                self.enrolment
                    .call::<()>(&Call::new(Method::DELETE, &route))
                    .await?;
            }
        }
        Ok(held.len() < count)
    }

    /// False if this device has no good copy to give.
    async fn upload(&self, item: ItemId, id: BlobId, from: u32) -> Result<bool> {
        let blobs = self.replica.blobs();
        let Ok(attachment) = self.with_vault(|vault| vault.attachment_api().get(item, id)) else {
            return Ok(false);
        };
        match blocking(|| blobs.check(&attachment)) {
            Err(AttachmentMissing | DamagedAttachment) => return Ok(false),
            checked => checked?,
        }
        for number in from..attachment.chunks() {
            let (route, chunk) = (
                self.replica.chunk_route(id, number),
                blocking(|| blobs.sealed_chunk(id, number))?,
            );
            self.enrolment
                .call::<()>(&Call::new(Method::PUT, &route).bytes(chunk))
                .await?;
        }
        Ok(true)
    }
}
