//! What only a phone has: biometric unlock, Back, and the choice of autofill service.

use tauri::State;

use crate::commands::unlock::password;
use crate::failure::Result;
use crate::phone::biometric;
use crate::shell::Shell;

#[tauri::command]
pub(crate) async fn turn_biometric_on(shell: State<'_, Shell>, password: String) -> Result<()> {
    biometric::turn_on(&shell, &password::typed(&shell, password)?).await
}

#[tauri::command(async)]
pub(crate) fn turn_biometric_off(shell: State<'_, Shell>) -> Result<()> {
    biometric::turn_off(&shell)
}

#[tauri::command(async)]
pub(crate) fn unlock_by_biometric(shell: State<'_, Shell>) -> Result<()> {
    biometric::unlock(&shell)
}

#[tauri::command(async)]
pub(crate) fn step_back(shell: State<'_, Shell>) -> Result<()> {
    shell.phone()?.step_back()
}

#[tauri::command(async)]
pub(crate) fn choose_autofill(shell: State<'_, Shell>) -> Result<()> {
    shell.phone()?.choose_autofill()
}
