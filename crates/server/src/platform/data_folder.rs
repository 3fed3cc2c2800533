//! Folders and files that only their owner can read.

use std::fs::{DirBuilder, File, OpenOptions};
use std::io::{self, Write};
#[cfg(unix)]
use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt, PermissionsExt};
use std::path::Path;

use crate::platform::error::Error;

pub(crate) fn create_folder(path: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    builder.mode(0o700);
    builder.recursive(true).create(path)?;

    // An empty folder was made for us. One with other things in it is not ours to close.
    #[cfg(unix)]
    if path.read_dir()?.next().is_none() {
        match std::fs::set_permissions(path, PermissionsExt::from_mode(0o700)) {
            // A mounted volume may belong to another user. Our files in it are still private.
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {}
            outcome => outcome?,
        }
    }
    Ok(())
}

/// Fails if the file exists.
pub(crate) fn create_file(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    options.mode(0o600);
    options.write(true).create_new(true).open(path)
}

/// Makes a file of one line, which appears whole or not at all. False if the file exists.
pub(super) fn create_whole(path: &Path, line: &str) -> io::Result<bool> {
    if path.try_exists()? {
        return Ok(false);
    }
    let path = std::path::absolute(path)?;
    let folder = path.parent().unwrap_or(&path);
    create_folder(folder)?;
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    writeln!(file, "{line}")?;
    file.as_file().sync_all()?;
    match file.persist_noclobber(&path) {
        Err(lost) if lost.error.kind() == io::ErrorKind::AlreadyExists => return Ok(false),
        persisted => persisted.map_err(|lost| lost.error)?,
    };
    #[cfg(unix)]
    File::open(folder)?.sync_all()?;
    Ok(true)
}

pub(crate) fn unusable(path: &Path) -> impl Fn(io::Error) -> Error {
    |cause| Error::DataFolder {
        path: path.to_owned(),
        cause,
    }
}
