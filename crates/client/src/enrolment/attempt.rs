//! Joining an account in a way that can be repeated when the server's answer is lost.
//!
//! The device's id and key derive from the master password and a nonce, which stays in the home
//! until the vault is written. The nonce alone is of no use, not even for guessing the password.

use std::fs::{self, DirBuilder, File};
use std::io::{self, Write};
use std::path::PathBuf;

use superid_vault::{DeviceKey, PasswordKeys};

use crate::{Error, Home, Result};

pub(crate) struct EnrolmentAttempt {
    pub(crate) nonce: [u8; 32],
    /// An earlier attempt may have reached the server.
    pub(crate) is_repeated: bool,
    path: PathBuf,
    /// The home's folder was made for the nonce.
    made_folder: bool,
}

impl EnrolmentAttempt {
    /// Goes on with the attempt whose outcome is unknown, or else begins one.
    pub(crate) fn begin(home: &Home) -> Result<Self> {
        let path = home.folder().join("enrolment");
        let earlier = fs::read(&path).ok().and_then(|bytes| bytes.try_into().ok());
        let attempt = Self {
            nonce: earlier.unwrap_or_else(|| home.sources().random.bytes()),
            is_repeated: earlier.is_some(),
            path,
            made_folder: !home.folder().exists(),
        };
        if !attempt.is_repeated {
            attempt.store(home).map_err(superid_vault::Error::from)?;
        }
        Ok(attempt)
    }

    pub(crate) fn device(&self, password: &PasswordKeys) -> DeviceKey {
        DeviceKey::derive(password, &self.nonce)
    }

    /// Forgets the nonce, unless the server may have a device that this home has not stored.
    pub(crate) fn end<T>(self, outcome: Result<T>) -> Result<T> {
        let is_settled = |error: &Error| error.is_refusal() && !self.is_repeated;
        if outcome.as_ref().err().is_none_or(is_settled) {
            self.abandon();
        }
        outcome
    }

    /// A nonce that cannot be deleted gives the same device once more, which the server refuses.
    pub(crate) fn abandon(&self) {
        let _ = fs::remove_file(&self.path);
        if let Some(folder) = self.path.parent().filter(|_| self.made_folder) {
            // This fails, as it should, if a vault is in it by now.
            let _ = fs::remove_dir(folder);
        }
    }

    fn store(&self, home: &Home) -> io::Result<()> {
        let mut folder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut folder, 0o700);
        folder.recursive(true).create(home.folder())?;
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let mut file = options
            .write(true)
            .create(true)
            .truncate(true)
            .open(&self.path)?;
        file.write_all(&self.nonce)?;
        file.sync_all()
    }
}
