//! Files that only their owner can read.

use std::fs::{self, DirBuilder, File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

/// Writes a new file, whole or not at all. One that is there is left alone.
pub(crate) fn create(path: &Path, content: &[u8]) -> Result<()> {
    create_with(path, |file| {
        file.write_all(content).map_err(unwritable(path))
    })
}

pub(crate) fn create_with(path: &Path, write: impl FnOnce(&mut File) -> Result<()>) -> Result<()> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options
        .write(true)
        .create_new(true)
        .open(path)
        .map_err(unwritable(path))?;
    let written = write(&mut file).and_then(|()| file.sync_all().map_err(unwritable(path)));
    if written.is_err() {
        let _ = fs::remove_file(path);
    }
    written
}

/// Writes a file in place of any other, and makes its folder if need be.
pub(crate) fn replace(path: &Path, content: &[u8]) -> Result<()> {
    let mut folder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut folder, 0o700);
    let parent = path.parent().unwrap_or(path);
    folder
        .recursive(true)
        .create(parent)
        .map_err(unwritable(path))?;
    replace_with(path, |file| {
        file.write_all(content).map_err(unwritable(path))
    })
}

/// A file that is there stays until the new one is whole.
pub(crate) fn replace_with<T>(
    path: &Path,
    write: impl FnOnce(&mut File) -> Result<T>,
) -> Result<T> {
    if path.metadata().is_ok_and(|it| !it.is_file()) {
        return Err(unwritable(path)(io::Error::other(
            "it is not a regular file",
        )));
    }
    let mut new = NamedTempFile::new_in(path.parent().unwrap_or(path)).map_err(unwritable(path))?;
    let outcome = write(new.as_file_mut())?;
    new.as_file().sync_all().map_err(unwritable(path))?;
    new.persist(path)
        .map_err(|failure| unwritable(path)(failure.error))?;
    Ok(outcome)
}

pub(crate) fn unwritable(path: &Path) -> impl Fn(io::Error) -> Failure {
    |source| Failure::Unwritable {
        path: path.to_owned(),
        source,
    }
}
