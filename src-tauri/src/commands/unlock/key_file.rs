//! Naming a key file. The app remembers where it is, and reads it whenever a password is typed.

use superid_client::vault::KeyFile;
use tauri::State;
use tauri_plugin_fs::FilePath;
use tokio::task::block_in_place;

use crate::failure::{Result, ShellCode};
use crate::files;
use crate::shell::Shell;

/// Picks the one that goes with the current master password.
#[tauri::command(async)]
pub(crate) fn pick_key_file(shell: State<'_, Shell>) -> Result<()> {
    files::pick(shell.app()).map_or(Ok(()), |path| remember(&shell, Some(path)))
}

/// Picks or makes one for a new password, or picks an earlier vault's. Gives its name.
#[tauri::command(async)]
pub(crate) fn pick_other_key_file(shell: State<'_, Shell>, create: bool) -> Result<Option<String>> {
    let path = match create {
        true => files::save_bytes(
            shell.app(),
            "SuperID.key",
            &shell.home().sources().random.bytes::<64>(),
        )?,
        false => files::pick(shell.app()),
    };
    let Some(path) = path else {
        return Ok(None);
    };
    let name = files::name_of(shell.app(), &path);
    shell.while_unlocked()?.other_key_file = Some(path);
    Ok(Some(name))
}

pub(crate) fn other(shell: &Shell) -> Result<Option<FilePath>> {
    Ok(shell.while_unlocked()?.other_key_file.clone())
}

pub(crate) fn remember(shell: &Shell, path: Option<FilePath>) -> Result<()> {
    shell.prefer(|preferences| preferences.key_file = path)
}

pub(crate) fn read(shell: &Shell, path: Option<FilePath>) -> Result<Option<KeyFile>> {
    let read = |path| {
        let file = files::open(shell.app(), path).map_err(|_| ShellCode::KeyFileUnreadable)?;
        Ok(KeyFile::read(file)?)
    };
    block_in_place(|| path.map(read).transpose())
}
