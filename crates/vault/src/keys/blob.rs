//! An attachment's own key, and the STREAM construction that seals it chunk by chunk.

use std::fmt;

use aead_stream::{NewStream, StreamBE32, StreamPrimitive};
use chacha20poly1305::XChaCha20Poly1305;
use superid_protocol::{BlobId, Random};

use super::{KeyBytes, key_bytes};

/// It seals one blob, once, so the nonces need only count.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct BlobKey(KeyBytes);

/// Where a chunk belongs. It opens nowhere else, so none can be dropped, moved or made the last.
#[derive(Clone, Copy)]
pub(crate) struct ChunkPlace {
    pub(crate) blob: BlobId,
    pub(crate) number: u32,
    pub(crate) is_last: bool,
}

impl BlobKey {
    pub(crate) fn generate(random: &dyn Random) -> Self {
        Self(key_bytes(|key| random.fill(key)))
    }

    pub(crate) fn from_bytes(bytes: &[u8; 32]) -> Self {
        Self(key_bytes(|key| key.copy_from_slice(bytes)))
    }

    pub(crate) fn expose(&self) -> &[u8] {
        self.0.as_slice()
    }

    #[expect(clippy::expect_used, reason = "the cipher refuses only over 256 GiB")]
    pub(crate) fn seal(&self, place: ChunkPlace, chunk: &mut Vec<u8>) {
        self.stream()
            .encrypt_in_place(place.number, place.is_last, place.blob.as_bytes(), chunk)
            .expect("a chunk that fits in memory");
    }

    /// False if the chunk is not the one that was sealed for this place.
    pub(crate) fn open(&self, place: ChunkPlace, chunk: &mut Vec<u8>) -> bool {
        let stream = self.stream();
        stream
            .decrypt_in_place(place.number, place.is_last, place.blob.as_bytes(), chunk)
            .is_ok()
    }

    fn stream(&self) -> StreamBE32<XChaCha20Poly1305> {
        let key: &[u8; 32] = &self.0;
        StreamBE32::new(key.into(), &Default::default())
    }
}

impl fmt::Debug for BlobKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("BlobKey(..)")
    }
}
