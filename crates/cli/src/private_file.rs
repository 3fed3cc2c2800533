//! Files that only their owner can read.

use std::fs::{DirBuilder, File};
use std::io::{self, Write};
use std::path::Path;

use superid_client::vault::NewFile;

use crate::failure::{Failure, Result};

/// Writes a new file, whole or not at all. One that is there is left alone.
pub(crate) fn create(path: &Path, content: &[u8]) -> Result<()> {
    create_with(path, |file| {
        file.write_all(content).map_err(unwritable(path))
    })
}

pub(crate) fn create_with(path: &Path, write: impl FnOnce(&mut File) -> Result<()>) -> Result<()> {
    // Before the work. Only the last step decides.
    if path.symlink_metadata().is_ok() {
        let exists = io::Error::new(io::ErrorKind::AlreadyExists, "File exists");
        return Err(unwritable(path)(exists));
    }
    let mut new = NewFile::start(path).map_err(unwritable(path))?;
    write(new.file())?;
    new.create().map_err(unwritable(path))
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
    let mut new = NewFile::start(path).map_err(unwritable(path))?;
    let outcome = write(new.file())?;
    new.replace().map_err(unwritable(path))?;
    Ok(outcome)
}

pub(crate) fn unwritable(path: &Path) -> impl Fn(io::Error) -> Failure {
    |source| Failure::Unwritable {
        path: path.to_owned(),
        source,
    }
}
