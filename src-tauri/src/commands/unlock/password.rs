//! Changing the master password, following a change, and this device's recovery.

use serde::{Deserialize, Serialize};
use superid_agent::Action;
use superid_client::Client;
use superid_client::protocol::recovery::Credentials;
use superid_client::protocol::{EntryId, Name, Timestamp};
use superid_client::vault::{ChangeScope, MasterPassword, Secret};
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

/// A passkey or an API key, which a new vault key or a reset ends unless it is kept.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct CredentialView {
    id: EntryId,
    name: String,
    is_passkey: bool,
    /// Milliseconds since 1970.
    last_used: Option<u64>,
}

impl CredentialView {
    pub(crate) fn list(credentials: &Credentials) -> Vec<Self> {
        let view = |id, name: &Name, last_used: Option<Timestamp>, is_passkey| Self {
            id,
            name: name.to_string(),
            is_passkey,
            last_used: last_used.map(Timestamp::as_millis),
        };
        let (passkeys, api_keys) = (credentials.passkeys.iter(), credentials.api_keys.iter());
        (passkeys.map(|it| view(it.id, &it.name, it.last_used, true)))
            .chain(api_keys.map(|it| view(it.id, &it.name, it.last_used, false)))
            .collect()
    }
}

#[tauri::command]
pub(crate) async fn list_credentials(shell: State<'_, Shell>) -> Result<Vec<CredentialView>> {
    let credentials = shell.client()?.access_api().credentials().await?;
    Ok(CredentialView::list(&credentials))
}

#[tauri::command]
pub(crate) async fn change_password(
    shell: State<'_, Shell>,
    current: String,
    password: String,
    rotate: bool,
    key_file: NextKeyFile,
    kept: Vec<EntryId>,
) -> Result<()> {
    let password = Secret::from(password);
    let client = authorize(&shell, Action::ChangePassword, current).await?;
    let path = match key_file {
        NextKeyFile::Same => shell.preferences().key_file,
        NextKeyFile::None => None,
        NextKeyFile::Picked => key_file::other(&shell)?,
    };
    let password = MasterPassword::choose(password.expose())?;
    let password = password.with_key_file(key_file::read(&shell, path.clone())?);
    let reach = if rotate {
        ChangeScope::RotateKey
    } else {
        ChangeScope::Password
    };
    client
        .password_api()
        .change_keeping(&password, reach, &kept)
        .await?;
    // The password has changed, and Unlock can be told of the file again.
    let _ = key_file::remember(&shell, path);
    biometric::renew(&shell, &password).await;
    Ok(())
}

/// Takes the password that was set on another device.
#[tauri::command]
pub(crate) async fn give_new_password(shell: State<'_, Shell>, password: String) -> Result<()> {
    let password = typed(&shell, password)?;
    shell.client()?.password_api().enter_new(&password).await?;
    biometric::renew(&shell, &password).await;
    Ok(())
}

/// With it, this device and the mailbox can set a new master password.
#[tauri::command]
pub(crate) async fn turn_recovery_on(shell: State<'_, Shell>, password: String) -> Result<()> {
    authorize(&shell, Action::TurnRecoveryOn, password).await?;
    shell.with_vault(|vault| Ok(vault.recovery_api().set(true)?))
}

#[tauri::command]
pub(crate) async fn turn_recovery_off(shell: State<'_, Shell>) -> Result<()> {
    shell
        .agent()
        .authorize(Action::TurnRecoveryOff, None)
        .await?;
    shell.with_vault(|vault| Ok(vault.recovery_api().set(false)?))
}

/// Puts an action to the agent, with the master password that the user has typed for it.
pub(crate) async fn authorize(shell: &Shell, action: Action, password: String) -> Result<Client> {
    let password = typed(shell, password)?;
    Ok(shell.agent().authorize(action, Some(&password)).await?)
}

/// A new password that keeps the key file, if the user has named one.
pub(crate) fn chosen_with_key_file(shell: &Shell, password: String) -> Result<MasterPassword> {
    Ok(chosen(password)?.with_key_file(key_file::read(shell, shell.preferences().key_file)?))
}

/// With the key file, if the user has named one.
pub(crate) fn typed(shell: &Shell, password: String) -> Result<MasterPassword> {
    let password = MasterPassword::typed(Secret::from(password).expose());
    Ok(password.with_key_file(key_file::read(shell, shell.preferences().key_file)?))
}

/// Opens a vault whose password was just chosen, and so has no key file.
pub(crate) fn open_new_vault(shell: &Shell, client: Client) {
    shell.agent().start_session(client);
    // Unlock shows a file that is still named, and lets the user take it off.
    let _ = key_file::remember(shell, None);
}

pub(crate) fn chosen(password: String) -> Result<MasterPassword> {
    Ok(MasterPassword::choose(Secret::from(password).expose())?)
}
