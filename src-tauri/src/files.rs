//! The system's file pickers. On a phone they give `content://` addresses, so a file is opened
//! through the plugin and never by path.

use std::fs::File;
use std::io;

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

/// Asks where, and has `write` fill a file that only its owner can read. None if the user thinks
/// better of it.
pub(crate) fn save(
    app: &AppHandle,
    name: &str,
    write: impl FnOnce(&mut File) -> Result<()>,
) -> Result<Option<FilePath>> {
    block_in_place(|| {
        let Some(path) = app.dialog().file().set_file_name(name).blocking_save_file() else {
            return Ok(None);
        };
        let mut options = OpenOptions::new();
        options.write(true).create(true).truncate(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let file = app.fs().open(path.clone(), options);
        let mut file = file.map_err(|_| ShellCode::FileNotSaved)?;
        // A file that is replaced keeps its old mode. Some disks, and a phone's pickers, have none.
        #[cfg(unix)]
        let _ = file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600));
        write(&mut file)?;
        Ok(Some(path))
    })
}

pub(crate) fn save_bytes(app: &AppHandle, name: &str, content: &[u8]) -> Result<Option<FilePath>> {
    save(app, name, |file| {
        Ok(io::Write::write_all(file, content).map_err(|_| ShellCode::FileNotSaved)?)
    })
}
