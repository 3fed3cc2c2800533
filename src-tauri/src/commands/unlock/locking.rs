//! Opening and closing the vault on this device.

use superid_agent::{LockReason, Signal};
use tauri::State;
use tokio::task::block_in_place;

use super::password;
use crate::failure::Result;
use crate::phone::biometric;
use crate::shell::Shell;

#[tauri::command(async)]
pub(crate) fn create_vault(shell: State<'_, Shell>, password: String) -> Result<()> {
    let password = password::chosen(password)?;
    password::open_new_vault(&shell, block_in_place(|| shell.home().create(&password))?);
    Ok(())
}

/// Also takes a password that was set on another device.
#[tauri::command]
pub(crate) async fn unlock(shell: State<'_, Shell>, password: String) -> Result<()> {
    let password = password::typed(&shell, password)?;
    shell.agent().unlock(&password).await?;
    biometric::renew(&shell, &password).await;
    Ok(())
}

#[tauri::command(async)]
pub(crate) fn lock(shell: State<'_, Shell>) -> Result<()> {
    shell.agent().lock(LockReason::ByHand);
    Ok(())
}

/// The user is there, so the idle time starts again.
#[tauri::command(async)]
pub(crate) fn note_activity(shell: State<'_, Shell>) -> Result<()> {
    shell.agent().signal(Signal::Activity);
    Ok(())
}
