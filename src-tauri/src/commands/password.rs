//! Changing the master password, following a change, and this device's recovery.

use serde::Deserialize;
use superid_client::Client;
use superid_client::vault::{MasterPassword, Reach, Secret};
use tauri::State;
use ts_rs::TS;

use super::key_file;
use crate::failure::Result;
use crate::phone::biometric;
use crate::shell::Shell;

/// The key file of a new master password.
#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) enum NextKeyFile {
    Same,
    None,
    Picked,
}

#[tauri::command]
pub(super) async fn change_password(
    shell: State<'_, Shell>,
    current: String,
    password: String,
    rotate: bool,
    key_file: NextKeyFile,
) -> Result<()> {
    let password = Secret::from(password);
    check(&shell, current)?;
    let path = match key_file {
        NextKeyFile::Same => shell.preferences().key_file,
        NextKeyFile::None => None,
        NextKeyFile::Picked => key_file::other(&shell)?,
    };
    let password = MasterPassword::choose(password.expose())?;
    let password = password.with_key_file(key_file::read(&shell, path.clone())?);
    let reach = if rotate {
        Reach::RotateKey
    } else {
        Reach::Password
    };
    let session = shell.session()?;
    session.client.change_password(&password, reach).await?;
    // The password has changed, and Unlock can be told of the file again.
    let _ = key_file::remember(&shell, path);
    biometric::renew(&shell, &password);
    Ok(())
}

/// Takes the password that was set on another device.
#[tauri::command]
pub(super) async fn give_new_password(shell: State<'_, Shell>, password: String) -> Result<()> {
    let (password, session) = (typed(&shell, password)?, shell.session()?);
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
    let password = typed(shell, password)?;
    shell.with_vault(|vault| Ok(vault.check_password(&password).map(drop)?))
}

/// With the key file, if the user has named one.
pub(super) fn typed(shell: &Shell, password: String) -> Result<MasterPassword> {
    let password = MasterPassword::typed(Secret::from(password).expose());
    Ok(password.with_key_file(key_file::read(shell, shell.preferences().key_file)?))
}

/// Opens a vault whose password was just chosen, and so has no key file.
pub(super) fn begin_afresh(shell: &Shell, client: Client) {
    shell.begin_session(client);
    // Unlock shows a file that is still named, and lets the user take it off.
    let _ = key_file::remember(shell, None);
}

pub(super) fn chosen(password: String) -> Result<MasterPassword> {
    Ok(MasterPassword::choose(Secret::from(password).expose())?)
}
