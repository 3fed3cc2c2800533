//! Attachments, as the server sees them: numbered chunks of ciphertext.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::BlobId;

/// The blobs of the account's current vault.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct BlobList {
    /// Changes, at random, whenever a chunk is stored or deleted. It starts at zero.
    pub mark: u64,
    /// Each blob that has a chunk.
    pub blobs: Vec<HeldBlob>,
}

/// How much the server has of one blob.
#[derive(Debug, Clone, Copy, Serialize, Deserialize, ToSchema)]
pub struct HeldBlob {
    /// Which.
    pub id: BlobId,
    /// The number of chunks. They go up in order, so an upload resumes here.
    pub chunks: u32,
}
