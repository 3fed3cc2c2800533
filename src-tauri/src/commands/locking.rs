//! Opening and closing the vault on this device.

use superid_client::vault::{MasterPassword, Secret};
use tauri::{State, WebviewWindow};
use tokio::task::block_in_place;

use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

#[tauri::command(async)]
pub(super) fn create_vault(shell: State<'_, Shell>, password: String) -> Result<()> {
    let password = MasterPassword::choose(Secret::from(password).expose())?;
    shell.begin_session(block_in_place(|| shell.home().create(&password))?);
    Ok(())
}

#[tauri::command(async)]
pub(super) fn unlock(shell: State<'_, Shell>, password: String) -> Result<()> {
    let password = MasterPassword::typed(Secret::from(password).expose());
    shell.begin_session(block_in_place(|| shell.home().unlock(&password))?);
    Ok(())
}

/// Reloading makes the page forget all that it was shown.
#[tauri::command(async)]
pub(super) fn lock(shell: State<'_, Shell>, window: WebviewWindow) -> Result<()> {
    shell.end_session();
    window.reload().map_err(|_| ShellCode::Internal.into())
}
