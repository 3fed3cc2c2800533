//! Files that only their owner can read.

use std::fs::{self, DirBuilder, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use crate::failure::{Failure, Result};

/// Writes a new file, whole or not at all. One that is there is left alone.
pub(crate) fn create(path: &Path, content: &[u8]) -> Result<()> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options
        .write(true)
        .create_new(true)
        .open(path)
        .map_err(unwritable(path))?;
    let written = file.write_all(content).and_then(|()| file.sync_all());
    if written.is_err() {
        let _ = fs::remove_file(path);
    }
    written.map_err(unwritable(path))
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
    // If it cannot be removed, creating it says why.
    let _ = fs::remove_file(path);
    create(path, content)
}

fn unwritable(path: &Path) -> impl Fn(io::Error) -> Failure {
    |source| Failure::Unwritable {
        path: path.to_owned(),
        source,
    }
}
