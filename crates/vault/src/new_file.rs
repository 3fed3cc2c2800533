//! A file that appears whole or not at all, and leaves nothing behind if its writer is killed.

use std::fs::{self, DirEntry, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::{Builder, TempPath};

const PREFIX: &str = ".superid-unfinished-";
/// Where no lock tells, an unfinished file this old was left by a process that died.
const ABANDONED: Duration = Duration::from_hours(24);

/// A file that is being written, for its owner alone. Dropping it deletes it.
///
/// On Linux it has no name until it is whole. Elsewhere it has a hidden one and is locked, and
/// the next such file in that folder clears away those that nobody holds.
pub struct NewFile {
    file: File,
    name: Option<TempPath>,
    path: PathBuf,
}

impl NewFile {
    /// Starts the file that is to be at `path`. What is there stays as it is.
    pub fn start(path: &Path) -> io::Result<Self> {
        clear_abandoned(folder_of(path), false);
        Self::start_untidily(path)
    }

    /// For a folder of many files, which its owner tidies now and then.
    pub(crate) fn start_untidily(path: &Path) -> io::Result<Self> {
        let (file, name) = match nameless::open(folder_of(path)) {
            Some(file) => (file, None),
            None => {
                let named = Builder::new().prefix(PREFIX).tempfile_in(folder_of(path))?;
                let (file, name) = named.into_parts();
                (file, Some(name))
            }
        };
        // Some disks have no locks. There its age has to tell.
        let _ = file.try_lock();
        let path = path.to_owned();
        Ok(Self { file, name, path })
    }

    /// Where its content is written.
    pub fn file(&mut self) -> &mut File {
        &mut self.file
    }

    /// Puts it in place of any file at its path.
    pub fn replace(self) -> io::Result<()> {
        self.finish(|name, path| name.persist(path))
    }

    /// Puts it at its path, unless something is there.
    pub fn create(self) -> io::Result<()> {
        self.finish(|name, path| name.persist_noclobber(path))
    }

    fn finish(
        self,
        persist: impl FnOnce(TempPath, &Path) -> Result<(), tempfile::PathPersistError>,
    ) -> io::Result<()> {
        self.file.sync_all()?;
        let name = match self.name {
            Some(name) => name,
            None => Builder::new()
                .prefix(PREFIX)
                .make_in(folder_of(&self.path), |name| {
                    nameless::link(&self.file, name)
                })?
                .into_temp_path(),
        };
        Ok(persist(name, &self.path)?)
    }
}

/// Deletes the unfinished files that no process is writing. In a folder that `is_ours`, that
/// includes version 0.1's, which have no lock.
pub(crate) fn clear_abandoned(folder: &Path, is_ours: bool) {
    let is_abandoned = |entry: &DirEntry| -> io::Result<bool> {
        let name = entry.file_name().to_string_lossy().into_owned();
        let has_lock = name.starts_with(PREFIX);
        if !(has_lock || is_ours && name.starts_with(".tmp")) || !entry.file_type()?.is_file() {
            return Ok(false);
        }
        let metadata = entry.metadata()?;
        let age = metadata.modified()?.elapsed().unwrap_or_default();
        Ok(match File::open(entry.path())?.try_lock() {
            Err(TryLockError::WouldBlock) => false,
            // An empty one may be about to be locked.
            Ok(()) if has_lock && metadata.len() > 0 => true,
            _ => age > ABANDONED,
        })
    };
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if is_abandoned(&entry).unwrap_or(false) {
            // The next look tries again.
            let _ = fs::remove_file(entry.path());
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    /// None if the file system has no such files, or there is no way to name one later.
    pub(super) fn open(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        let file = rustix::fs::open(folder, flags, Mode::RUSR | Mode::WUSR).ok()?;
        Some(File::from(file)).filter(|file| handle(file).exists())
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        let linked = rustix::fs::linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW);
        Ok(linked?)
    }

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub(super) fn open(_folder: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_file: &File, _name: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
