//! Changing the master password, following a change, and this device's recovery.

use superid_client::vault::{MasterPassword, Reach, Secret};
use tauri::State;

use crate::failure::Result;
use crate::phone::biometric;
use crate::shell::Shell;

#[tauri::command]
pub(super) async fn change_password(
    shell: State<'_, Shell>,
    current: String,
    password: String,
    rotate: bool,
) -> Result<()> {
    let password = Secret::from(password);
    check(&shell, current)?;
    let password = MasterPassword::choose(password.expose())?;
    let reach = if rotate {
        Reach::RotateKey
    } else {
        Reach::Password
    };
    let session = shell.session()?;
    session.client.change_password(&password, reach).await?;
    biometric::renew(&shell, &password);
    Ok(())
}

/// Takes the password that was set on another device.
#[tauri::command]
pub(super) async fn give_new_password(shell: State<'_, Shell>, password: String) -> Result<()> {
    let (password, session) = (typed(password), shell.session()?);
    session.client.give_new_password(&password).await?;
    biometric::renew(&shell, &password);
    Ok(())
}

#[tauri::command(async)]
pub(super) fn set_recovery(shell: State<'_, Shell>, on: bool) -> Result<()> {
    shell.with_vault(|vault| Ok(vault.set_recovery(on)?))
}

/// Leaves a recovery that is already on as it is: the server holds its share.
pub(super) fn keep_recovery(shell: &Shell, on: bool) -> Result<()> {
    shell.with_vault(|vault| {
        if vault.recovery_share()?.is_some() != on {
            vault.prefer_recovery(on)?;
        }
        Ok(())
    })
}

/// An unlocked window is not proof enough for what would let someone else in.
pub(super) fn check(shell: &Shell, password: String) -> Result<()> {
    let password = typed(password);
    shell.with_vault(|vault| Ok(vault.check_password(&password).map(drop)?))
}

pub(super) fn typed(password: String) -> MasterPassword {
    MasterPassword::typed(Secret::from(password).expose())
}

pub(super) fn chosen(password: String) -> Result<MasterPassword> {
    Ok(MasterPassword::choose(Secret::from(password).expose())?)
}
