//! The system's file pickers. On a phone they give `content://` addresses, so a file is opened
//! through the plugin and never by path.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::Path;

use superid_client::vault::NewFile;
use tauri::{AppHandle, Manager};
use tauri_plugin_dialog::DialogExt;
use tauri_plugin_fs::{FilePath, FsExt, OpenOptions};
use tokio::task::block_in_place;

use crate::failure::{Result, ShellCode};

/// None if the user thinks better of it.
pub(crate) fn pick(app: &AppHandle) -> Option<FilePath> {
    block_in_place(|| app.dialog().file().blocking_pick_file())
}

pub(crate) fn open(app: &AppHandle, path: FilePath) -> io::Result<File> {
    app.fs().open(path, OpenOptions::new().read(true).clone())
}

pub(crate) fn name_of(app: &AppHandle, path: &FilePath) -> String {
    app.path().file_name(&path.to_string()).unwrap_or_default()
}

/// Asks where, and has `write` fill a file that only its owner can read. A file that is there
/// stays as it is until `write` has succeeded. None if the user thinks better of it.
pub(crate) fn save(
    app: &AppHandle,
    name: &str,
    write: impl FnOnce(&mut File) -> Result<()>,
) -> Result<Option<FilePath>> {
    block_in_place(|| {
        let Some(path) = app.dialog().file().set_file_name(name).blocking_save_file() else {
            return Ok(None);
        };
        let saved = match path.as_path().and_then(replacement_for) {
            Some(mut new) => {
                write(new.file())?;
                new.replace()
            }
            None => {
                let mut whole = scratch_file(app).map_err(|_| ShellCode::FileNotSaved)?;
                write(&mut whole)?;
                copy(app, whole, path.clone())
            }
        };
        saved.map_err(|_| ShellCode::FileNotSaved)?;
        Ok(Some(path))
    })
}

/// None where only the file itself may be written, as in a sandbox, or where it is a device.
fn replacement_for(path: &Path) -> Option<NewFile> {
    if path.metadata().is_ok_and(|it| !it.is_file()) {
        return None;
    }
    NewFile::start(&path.canonicalize().unwrap_or_else(|_| path.to_owned())).ok()
}

/// It has no name, so it goes when it is closed.
fn scratch_file(app: &AppHandle) -> io::Result<File> {
    let folder = app.path().app_cache_dir().map_err(io::Error::other)?;
    fs::create_dir_all(&folder)?;
    tempfile::tempfile_in(folder)
}

fn copy(app: &AppHandle, mut whole: File, path: FilePath) -> io::Result<()> {
    whole.rewind()?;
    let mut options = OpenOptions::new();
    options.write(true).create(true).truncate(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = app.fs().open(path, options)?;
    // A file that is replaced keeps its old mode. Some disks, and a phone's pickers, have none.
    #[cfg(unix)]
    let _ = file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600));
    io::copy(&mut whole, &mut file)?;
    match file.sync_all() {
        // A phone's pickers may give a pipe, which cannot be synced.
        Err(error) if error.kind() == io::ErrorKind::InvalidInput => Ok(()),
        synced => synced,
    }
}

pub(crate) fn save_bytes(app: &AppHandle, name: &str, content: &[u8]) -> Result<Option<FilePath>> {
    save(app, name, |file| {
        Ok(io::Write::write_all(file, content).map_err(|_| ShellCode::FileNotSaved)?)
    })
}
