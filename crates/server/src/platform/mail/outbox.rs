//! Mails as `.eml` files, for a server with no SMTP settings.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use superid_protocol::{Digest, Timestamp};

use crate::platform::data_folder;

pub(super) struct Outbox {
    folder: PathBuf,
    /// Names begin with the time, moved on where need be so that they sort in order of sending.
    last_stamp: Mutex<u64>,
}

impl Outbox {
    pub(super) fn open(folder: PathBuf) -> io::Result<Self> {
        if let Some(data) = folder.parent() {
            data_folder::create_folder(data)?;
        }
        data_folder::create_folder(&folder)?;
        let stamps = folder.read_dir()?.filter_map(|entry| {
            let name = entry.ok()?.file_name();
            name.to_str()?.split('-').next()?.parse().ok()
        });
        Ok(Self {
            last_stamp: Mutex::new(stamps.max().unwrap_or(0)),
            folder,
        })
    }

    /// The file appears whole or not at all.
    pub(super) fn write(&self, message: &[u8], now: Timestamp) -> io::Result<()> {
        let mut stamp = self
            .last_stamp
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        *stamp = stamp.saturating_add(1).max(now.as_millis());
        // Nodes that share the folder may reach the same stamp.
        let [a, b, c, d, ..] = Digest::of(message).0;
        let name = format!("{stamp:015}-{:08x}", u32::from_be_bytes([a, b, c, d]));

        data_folder::create_folder(&self.folder)?;
        let partial = self.folder.with_file_name(format!(".{name}.partial"));
        let mut file = data_folder::create_file(&partial)?;
        file.write_all(message)
            .and_then(|()| file.sync_all())
            .and_then(|()| fs::rename(&partial, self.folder.join(format!("{name}.eml"))))
            .inspect_err(|_| drop(fs::remove_file(&partial)))
    }
}
