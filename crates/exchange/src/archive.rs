//! ZIP files. Nothing is written to disk, and no more is unpacked than the limit allows.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use superid_protocol::limits::IMPORT_BYTES;
use superid_vault::PortableFile;
use zeroize::Zeroizing;
use zip::ZipArchive;
use zip::result::ZipError;

use crate::collector::Collector;
use crate::entry::Entry;
use crate::{Error, Reason, Result};

pub(crate) const MAGIC: &[u8] = b"PK\x03\x04";

pub(crate) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The index of each file that has not been taken, by its path.
    unclaimed: BTreeMap<String, usize>,
    /// The folder of the export's main document, with its final slash.
    root: String,
}

impl<'a> Archive<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self> {
        // The list of files is at the very end.
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| Error::Truncated)?;
        let (mut unclaimed, mut size) = (BTreeMap::new(), 0_u64);
        for index in 0..zip.len() {
            let file = zip.by_index_raw(index).map_err(unreadable)?;
            let path = file.name().map_err(unreadable)?.replace('\\', "/");
            size = size.saturating_add(file.size());
            if !file.is_dir() && !path.starts_with("__MACOSX/") && !path.ends_with(".DS_Store") {
                unclaimed.insert(path, index);
            }
        }
        if size > IMPORT_BYTES as u64 {
            return Err(Error::TooLarge);
        }
        Ok(Self {
            zip,
            unclaimed,
            root: String::new(),
        })
    }

    /// The files that hold entries: a product's main document, or else each that may be an export.
    pub(crate) fn documents(&mut self) -> Result<Vec<String>> {
        let named = |names: &[&str]| {
            let paths = self
                .unclaimed
                .keys()
                .filter(|path| names.contains(&split(path).1));
            paths.min_by_key(|path| path.matches('/').count()).cloned()
        };
        if named(&["[Content_Types].xml", "mimetype"]).is_some() {
            return Err(Error::Unsupported {
                what: "a spreadsheet's or a document's own file",
                instead: "save it as CSV",
            });
        }
        if let Some(main) = named(&["export.data", "data.json", "data.pgp"]) {
            let (root, name) = split(&main);
            self.root = root.to_owned();
            self.unclaimed.remove(&format!("{root}export.attributes"));
            return Ok(vec![name.to_owned()]);
        }
        let is_export = |path: &&String| {
            let extension = path.rsplit('.').next().unwrap_or_default().to_lowercase();
            ["csv", "tsv", "json", "xml", "kdbx"].contains(&&*extension)
                || self.unclaimed.len() == 1
        };
        Ok(self.unclaimed.keys().filter(is_export).cloned().collect())
    }

    /// The content of the file at `path` beside the main document, once.
    pub(crate) fn take(&mut self, path: &str) -> Result<Option<Zeroizing<Vec<u8>>>> {
        let index = self.unclaimed.remove(&format!("{}{path}", self.root));
        index.map(|index| self.unpack(index)).transpose()
    }

    pub(crate) fn put_back(&mut self, path: &str) {
        let path = format!("{}{path}", self.root);
        self.unclaimed
            .extend(self.zip.index_for_name(&path).map(|index| (path, index)));
    }

    /// Each file whose path starts with `prefix`, named by the rest.
    pub(crate) fn take_all(&mut self, prefix: &str) -> Result<Vec<PortableFile>> {
        let prefix = format!("{}{prefix}", self.root);
        let paths = self.unclaimed.range(prefix.clone()..).map(|(path, _)| path);
        let paths: Vec<String> = paths
            .take_while(|path| path.starts_with(&prefix))
            .cloned()
            .collect();
        let mut files = Vec::new();
        for path in paths {
            let content = self.take(&path[self.root.len()..])?;
            files.extend(
                content.map(|content| PortableFile::new(path[prefix.len()..].into(), content)),
            );
        }
        Ok(files)
    }

    /// Gives `entry` the file whose path starts with `prefix`, or a remark that it is not there.
    pub(crate) fn attach(
        archive: Option<&mut Self>,
        prefix: &str,
        name: &str,
        entry: &mut Entry,
    ) -> Result<()> {
        let files = archive
            .map(|archive| archive.take_all(prefix))
            .transpose()?
            .unwrap_or_default();
        if files.is_empty() {
            entry.reasons.push(Reason::AttachmentMissing);
        }
        for mut file in files {
            file.name = name.into();
            entry.files.push(file);
        }
        Ok(())
    }

    /// Forgets the files that are known to be no attachments.
    pub(crate) fn discard(&mut self, is_useless: impl Fn(&str) -> bool) {
        self.unclaimed.retain(|path, _| !is_useless(path));
    }

    /// Each file that no entry has named becomes a note of its own.
    pub(crate) fn keep_unclaimed(mut self, found: &mut Collector) -> Result<()> {
        for (path, index) in std::mem::take(&mut self.unclaimed) {
            let mut entry = Entry::titled(path.strip_prefix(&self.root).unwrap_or(&path));
            entry.files.push(PortableFile::new(
                split(&path).1.into(),
                self.unpack(index)?,
            ));
            entry.reasons.push(Reason::StrayFile);
            if entry.files.iter().any(|file| file.size() > 0) {
                found.add(entry)?;
            }
        }
        Ok(())
    }

    fn unpack(&mut self, index: usize) -> Result<Zeroizing<Vec<u8>>> {
        let file = self.zip.by_index(index).map_err(unreadable)?;
        // The sizes that were added up are only what the archive says of itself.
        let size = file.size();
        let mut content = Zeroizing::new(Vec::with_capacity(size as usize));
        match file.take(size + 1).read_to_end(&mut content) {
            Ok(length) if length as u64 == size => Ok(content),
            _ => Err(Error::damaged(
                "a file in the archive does not unpack to its stated size and checksum",
            )),
        }
    }
}

/// The folder, with its final slash, and the name.
fn split(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |slash| slash + 1))
}

fn unreadable(error: ZipError) -> Error {
    match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            Error::Unsupported {
                what: "an archive that is encrypted or unusually compressed",
                instead: "unpack it first",
            }
        }
        _ => Error::damaged("the archive's list of files is broken"),
    }
}
