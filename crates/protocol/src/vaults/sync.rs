//! One exchange of a sync: a batch of records goes up, and a page of the log comes down.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::account::Account;
use crate::{Blob, Bytes, Digest, Envelope, RecordId};

/// How far a device has read an account's log, and which history that log had.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Cursor {
    /// Records written up to this position have been served.
    pub position: u64,
    /// The random mark of the log's last write when the cursor was issued; none for an empty log.
    /// A server that does not know the mark has lost writes.
    #[schema(value_type = Option<String>)]
    pub mark: Option<Bytes<16>>,
}

/// A device's half of the exchange.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SyncRequest {
    /// The last answer's cursor; none to read the log from its start.
    pub cursor: Option<Cursor>,
    /// The hash of the device's header. The server refuses any but its own with `header_differs`,
    /// so that headers are agreed on before any record moves.
    #[schema(value_type = String)]
    pub header_hash: Digest,
    /// Records to write, each id at most once.
    pub push: Vec<Push>,
}

/// A compare-and-swap of one record.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct Push {
    /// The record.
    pub id: RecordId,
    /// The hash of the envelope that this one replaces; none if the server should have no such
    /// record.
    #[schema(value_type = Option<String>)]
    pub replaces: Option<Digest>,
    /// Its new content.
    pub envelope: Envelope,
}

/// The server's half of the exchange.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SyncResponse {
    /// The account as it is now.
    pub account: Account,
    /// The server's word on this device and account, for [`Return`](crate::devices::Return).
    pub receipt: Blob,
    /// The hash of the recovery share that the server keeps for this device.
    #[schema(value_type = Option<String>)]
    pub share_hash: Option<Digest>,
    /// Pushed records that lost their compare-and-swap. The server holds all the others as pushed,
    /// whether this request or an earlier copy of it wrote them.
    pub refused: Vec<RecordId>,
    /// The current envelope of each record written after the cursor, oldest write first, leaving
    /// out those that this request pushed successfully.
    pub records: Vec<Served>,
    /// Where the next request goes on.
    pub cursor: Cursor,
    /// How many records the next pages hold.
    pub remaining: u64,
    /// How many records the account has, counted in the same snapshot as the page.
    pub total: u64,
    /// The sum of [`checksum`] over those records, which shows a lost or outdated one.
    pub checksum: u64,
    /// The mark of the account's [`BlobList`](crate::blobs::BlobList).
    #[serde(default)]
    pub blob_mark: u64,
}

/// A record as the server holds it.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct Served {
    /// The record.
    pub id: RecordId,
    /// The hash that the envelope had when it was written, which a push must name to replace it.
    #[schema(value_type = String)]
    pub hash: Digest,
    /// Its content.
    pub envelope: Envelope,
}

/// A record's part in [`SyncResponse::checksum`]: the first four bytes of its hash, big-endian.
pub fn checksum(hash: &Digest) -> u32 {
    u32::from_be_bytes(std::array::from_fn(|n| hash.0[n]))
}
