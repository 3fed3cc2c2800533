//! Opening and closing the vault on this device.

use std::time::Duration;

use superid_client::ErrorCode;
use tauri::State;
use tokio::task::block_in_place;
use tokio::time::sleep;

use super::password;
use crate::failure::Result;
use crate::phone::biometric;
use crate::shell::Shell;

/// How long a password that does not open this copy waits for the server's word on it.
const PATIENCE: Duration = Duration::from_secs(3);
const STEPS: u32 = 30;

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
    tokio::select! {
        biased;
        client = shell.home().unlock_online(&password) => shell.begin_session(client?),
        () = lose_patience() => return Err(ErrorCode::WrongPassword.into()),
    }
    biometric::renew(&shell, &password);
    Ok(())
}

#[tauri::command(async)]
pub(crate) fn lock(shell: State<'_, Shell>) -> Result<()> {
    shell.lock_by_hand()
}

/// The user is there, so the idle time starts again.
#[tauri::command(async)]
pub(crate) fn note_activity(shell: State<'_, Shell>) {
    shell
        .session()
        .iter()
        .for_each(|session| session.note_activity());
}

/// Waits in steps, so that a slow KDF, which blocks this task, uses up one step and not all.
async fn lose_patience() {
    for _ in 0..STEPS {
        sleep(PATIENCE / STEPS).await;
    }
}
