//! The account's devices, the logins that they decided, and signing this one out.

use serde::Serialize;
use superid_agent::{Action, LockReason};
use superid_client::protocol::devices::EnrolledDevice;
use superid_client::protocol::login::{Decision, PastLogin};
use superid_client::{Error, vault};
use tauri::State;
use tokio::task::block_in_place;
use ts_rs::TS;

use crate::commands::unlock::password;
use crate::failure::Result;
use crate::phone::biometric;
use crate::shell::Shell;

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct DeviceView {
    id: String,
    name: String,
    platform: String,
    /// Milliseconds since 1970.
    last_used: u64,
    current: bool,
}

#[derive(Serialize, TS)]
pub(crate) struct PastLoginView {
    site: String,
    /// Milliseconds since 1970.
    time: u64,
    device: Option<String>,
    approved: bool,
}

#[tauri::command]
pub(crate) async fn list_devices(shell: State<'_, Shell>) -> Result<Vec<DeviceView>> {
    let client = shell.client()?;
    let this_device = block_in_place(|| client.device_api().own_id())?;
    let view = |device: EnrolledDevice| DeviceView {
        id: device.id.to_string(),
        name: device.name.to_string(),
        platform: device.platform.to_string(),
        last_used: device.last_used.as_millis(),
        current: device.id == this_device,
    };
    let devices = client.device_api().list().await?;
    Ok(devices.into_iter().map(view).collect())
}

#[tauri::command]
pub(crate) async fn rename_device(shell: State<'_, Shell>, id: String, name: String) -> Result<()> {
    let (id, name) = (id.parse()?, name.parse()?);
    Ok(shell.client()?.device_api().rename(id, name).await?)
}

#[tauri::command]
pub(crate) async fn remove_device(
    shell: State<'_, Shell>,
    id: String,
    password: String,
) -> Result<()> {
    let client = password::authorize(&shell, Action::RemoveDevices, password).await?;
    Ok(client.device_api().remove(id.parse()?).await?)
}

#[tauri::command]
pub(crate) async fn remove_other_devices(shell: State<'_, Shell>, password: String) -> Result<()> {
    let client = password::authorize(&shell, Action::RemoveDevices, password).await?;
    Ok(client.device_api().remove_others().await?)
}

#[tauri::command]
pub(crate) async fn list_logins(shell: State<'_, Shell>) -> Result<Vec<PastLoginView>> {
    let view = |login: PastLogin| PastLoginView {
        site: login.site.to_string(),
        time: login.time.as_millis(),
        device: login.device.map(|name| name.to_string()),
        approved: matches!(login.decision, Decision::Approve),
    };
    let logins = shell.client()?.login_api().history().await?;
    Ok(logins.into_iter().map(view).collect())
}

/// Deletes the vault and starts afresh, or else gives the number of unsynced changes in the way.
#[tauri::command]
pub(crate) async fn sign_out(shell: State<'_, Shell>, force: bool) -> Result<Option<u64>> {
    let outcome = match shell.client()?.device_api().sign_out(force).await {
        Ok(outcome) => outcome,
        Err(Error::Vault(vault::Error::Unsynced(changes))) => return Ok(Some(changes)),
        Err(error) => return Err(error.into()),
    };
    // The vault is gone, so a ticket that stays behind opens nothing here.
    let _ = biometric::turn_off(&shell);
    shell.agent().lock(LockReason::SignedOut(outcome));
    Ok(None)
}
