//! The content of attachments on this device: a file of sealed chunks for each, beside the vault.
//!
//! Nothing here needs the vault, so a long transfer holds up no edit.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use superid_protocol::limits::{ATTACHMENT_BYTES, CHUNK_BYTES, SEALED_CHUNK_BYTES};
use superid_protocol::{BlobId, Random};
use zeroize::Zeroizing;

use crate::keys::{BlobKey, ChunkPlace};
use crate::new_file::{NewFile, clear_abandoned};
use crate::store::create_private_folder;
use crate::{Attachment, Error, Result, Secret};

/// The last chunk is filled up to a multiple of this, which hides a small file's length.
const PADDING_STEP: usize = 4096;

/// The folder of a vault's blobs.
#[derive(Debug, Clone)]
pub struct Blobs(PathBuf);

/// A blob that is being written. Dropping it leaves nothing behind.
pub struct NewBlob {
    pub(crate) attachment: Attachment,
    file: NewFile,
    chunks: u32,
}

impl Blobs {
    pub(crate) fn beside(vault: &Path) -> Self {
        Self(vault.with_extension("files"))
    }

    /// Seals all of `content` under a new key, for
    /// [`AttachmentApi::add`](crate::api::AttachmentApi::add).
    pub fn seal(&self, name: Secret, content: impl Read, random: &dyn Random) -> Result<NewBlob> {
        let (id, key) = (BlobId::generate(random), BlobKey::generate(random));
        let mut blob = self.receive(&Attachment::new(id, name, 0, key))?;
        let mut content = BufReader::new(content);
        let mut chunk = Zeroizing::new(Vec::with_capacity(SEALED_CHUNK_BYTES));
        loop {
            chunk.clear();
            let mut next = content.by_ref().take(CHUNK_BYTES as u64);
            let length = next.read_to_end(&mut chunk).map_err(Error::Transfer)?;
            blob.attachment.size += length as u64;
            if blob.attachment.size > ATTACHMENT_BYTES {
                return Err(Error::AttachmentTooLarge);
            }
            let is_last = content.fill_buf().map_err(Error::Transfer)?.is_empty();
            chunk.resize(length.next_multiple_of(PADDING_STEP), 0);
            let place = ChunkPlace {
                blob: id,
                number: blob.chunks,
                is_last,
            };
            blob.attachment.key.seal(place, &mut chunk);
            blob.file.file().write_all(&chunk)?;
            blob.chunks += 1;
            if is_last {
                return Ok(blob);
            }
        }
    }

    /// Starts a copy of a blob that another device made.
    pub fn receive(&self, attachment: &Attachment) -> Result<NewBlob> {
        create_private_folder(&self.0)?;
        Ok(NewBlob {
            attachment: attachment.clone(),
            file: NewFile::start_untidily(&self.path(attachment.id))?,
            chunks: 0,
        })
    }

    /// Puts a whole blob in its place.
    pub fn keep(&self, blob: NewBlob) -> Result<()> {
        if blob.chunks != blob.attachment.chunks() {
            return Err(Error::DamagedAttachment);
        }
        blob.file.replace()?;
        // The item that names it is written next, and must not outlast it in a power cut.
        #[cfg(unix)]
        File::open(&self.0)?.sync_all()?;
        Ok(())
    }

    /// Checks that this device has all of it, unchanged.
    pub fn check(&self, attachment: &Attachment) -> Result<()> {
        self.read(attachment, io::sink())
    }

    /// Writes the content to `out`. After an error, what was written is only its beginning.
    pub fn read(&self, attachment: &Attachment, mut out: impl Write) -> Result<()> {
        let mut left = attachment.size as usize;
        for number in 0..attachment.chunks() {
            let chunk = opened(
                attachment,
                number,
                self.sealed_chunk(attachment.id, number)?,
            )?;
            let content = chunk
                .get(..left.min(CHUNK_BYTES))
                .ok_or(Error::DamagedAttachment)?;
            out.write_all(content).map_err(Error::Transfer)?;
            left -= content.len();
        }
        out.flush().map_err(Error::Transfer)
    }

    /// One chunk, as the server keeps it.
    pub fn sealed_chunk(&self, id: BlobId, number: u32) -> Result<Vec<u8>> {
        let mut file = match File::open(self.path(id)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return Err(Error::AttachmentMissing);
            }
            file => file?,
        };
        file.seek(SeekFrom::Start(
            u64::from(number) * SEALED_CHUNK_BYTES as u64,
        ))?;
        let mut chunk = Vec::with_capacity(SEALED_CHUNK_BYTES);
        file.take(SEALED_CHUNK_BYTES as u64)
            .read_to_end(&mut chunk)?;
        Ok(chunk)
    }

    /// The blobs that are on this device.
    pub(crate) fn list(&self) -> io::Result<BTreeSet<BlobId>> {
        let mut ids = BTreeSet::new();
        for entry in fs::read_dir(&self.0).into_iter().flatten() {
            ids.extend(entry?.file_name().to_string_lossy().parse::<BlobId>());
        }
        Ok(ids)
    }

    pub(crate) fn delete<'a>(&self, ids: impl IntoIterator<Item = &'a BlobId>) -> io::Result<()> {
        ids.into_iter()
            .try_for_each(|id| match fs::remove_file(self.path(*id)) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
                removed => removed,
            })
    }

    /// Deletes what a killed process left unfinished.
    pub(crate) fn clear_abandoned(&self) {
        clear_abandoned(&self.0, true);
    }

    fn path(&self, id: BlobId) -> PathBuf {
        self.0.join(id.to_string())
    }
}

impl NewBlob {
    /// Takes the next sealed chunk, if it is that.
    pub fn push(&mut self, sealed: &[u8]) -> Result<()> {
        opened(&self.attachment, self.chunks, sealed.to_vec())?;
        self.chunks += 1;
        Ok(self.file.file().write_all(sealed)?)
    }
}

fn opened(attachment: &Attachment, number: u32, sealed: Vec<u8>) -> Result<Zeroizing<Vec<u8>>> {
    let place = ChunkPlace {
        blob: attachment.id,
        number,
        is_last: number + 1 == attachment.chunks(),
    };
    let mut chunk = Zeroizing::new(sealed);
    let opens = attachment.key.open(place, &mut chunk);
    opens.then_some(chunk).ok_or(Error::DamagedAttachment)
}
