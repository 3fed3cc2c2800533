//! Getting back in after forgetting the master password, and merging back what that left behind.

use serde::{Deserialize, Serialize};
use superid_agent::{Action, LockReason};
use superid_client::protocol::{Email, EntryId};
use superid_client::vault::MasterPassword;
use superid_client::{EarlierKey, Home, Reset, ResetMethod, ServerUrl};
use tauri::State;
use tokio::task::block_in_place;
use ts_rs::TS;

use super::kit;
use crate::commands::account::sign_in::{SecondForm, remember};
use crate::commands::unlock::key_file;
use crate::commands::unlock::password;
use crate::commands::unlock::password::CredentialView;
use crate::failure::Result;
use crate::phone::biometric;
use crate::shell::Shell;

/// What the locked vault on this device offers.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct WaysIn {
    /// None for a vault with no account.
    server: Option<String>,
    this_device: bool,
    kit: bool,
}

#[derive(Deserialize, TS)]
pub(crate) struct ResetForm {
    server: String,
    email: String,
    code: String,
    password: String,
    way: KeySource,
    second: SecondForm,
    /// Whether this device's recovery is on afterwards.
    recovery: bool,
    /// The passkeys and API keys that go on working.
    kept: Vec<EntryId>,
}

#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase")]
enum KeySource {
    ThisDevice,
    Kit(String),
    Empty,
}

/// What opens an earlier vault.
#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) enum OldKey {
    Password(String),
    /// With the key file that was picked for it.
    PasswordAndFile(String),
    Kit(String),
}

#[tauri::command(async)]
pub(crate) fn ways_in(shell: State<'_, Shell>) -> Result<WaysIn> {
    let ways = block_in_place(|| shell.home().ways_in())?;
    Ok(WaysIn {
        server: ways.server.map(|server| server.to_string()),
        this_device: ways.this_device,
        kit: ways.kit,
    })
}

#[tauri::command]
pub(crate) async fn request_reset(
    shell: State<'_, Shell>,
    server: String,
    email: String,
) -> Result<()> {
    let (email, server) = (email.parse()?, server.parse()?);
    Ok(shell.home().request_reset(&server, email).await?)
}

/// For someone who has a code already. Mistakes are found while their fields are on screen.
#[tauri::command(async)]
pub(crate) fn check_reset_address(server: String, email: String) -> Result<()> {
    email.parse::<Email>()?;
    server.parse::<ServerUrl>()?;
    Ok(())
}

impl ResetForm {
    /// Finds mistakes in the order of the fields on screen.
    fn parse(self, shell: &Shell) -> Result<(Home, Reset, ResetMethod, MasterPassword)> {
        let password = password::chosen_with_key_file(shell, self.password);
        let (server, email) = (self.server.parse()?, self.email.parse()?);
        let (mut reset, password) = (Reset::new(server, email, self.code.parse()?), password?);
        reset.kept = self.kept;
        let way = match self.way {
            KeySource::ThisDevice => ResetMethod::ThisDevice,
            KeySource::Kit(text) => ResetMethod::Kit(kit::parse(text)?),
            KeySource::Empty => ResetMethod::Empty,
        };
        let home = shell.home().clone().with_device_recovery(self.recovery);
        let home = home.with_second_step(self.second.step(shell));
        Ok((home, reset, way, password))
    }
}

/// What the reset would end. The form is checked, and its code is not spent.
#[tauri::command]
pub(crate) async fn list_reset_credentials(
    shell: State<'_, Shell>,
    form: ResetForm,
) -> Result<Vec<CredentialView>> {
    let (home, reset, ..) = form.parse(&shell)?;
    let credentials = home.credentials_before_reset(&reset).await?;
    Ok(CredentialView::list(&credentials))
}

#[tauri::command]
pub(crate) async fn finish_reset(shell: State<'_, Shell>, form: ResetForm) -> Result<()> {
    let (home, reset, way, password) = form.parse(&shell)?;
    shell
        .agent()
        .start_session(home.finish_reset(&reset, &way, &password).await?);
    remember(&shell, &reset.server);
    Ok(())
}

#[tauri::command(async)]
pub(crate) fn reset_offline(shell: State<'_, Shell>, kit: String, password: String) -> Result<()> {
    let password = password::chosen_with_key_file(&shell, password);
    let (kit, password) = (kit::parse(kit)?, password?);
    shell.agent().start_session(block_in_place(|| {
        shell.home().reset_offline(&kit, &password)
    })?);
    Ok(())
}

/// For a vault that does not open. Its key file and its biometric unlock are no next vault's.
#[tauri::command(async)]
pub(crate) fn set_vault_aside(shell: State<'_, Shell>) -> Result<()> {
    block_in_place(|| shell.home().set_aside())?;
    let _ = key_file::remember(&shell, None);
    let _ = biometric::turn_off(&shell);
    shell.agent().lock(LockReason::SetAside);
    Ok(())
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct EarlierVaults {
    all: usize,
    on_server: usize,
}

#[tauri::command]
pub(crate) async fn count_earlier_vaults(shell: State<'_, Shell>) -> Result<EarlierVaults> {
    let client = shell.client()?;
    let all = client.earlier_vault_api().count().await?;
    let on_server = match all {
        0 => 0,
        _ => client.earlier_vault_api().count_on_server().await?,
    };
    Ok(EarlierVaults { all, on_server })
}

#[tauri::command]
pub(crate) async fn discard_earlier_vaults(
    shell: State<'_, Shell>,
    password: String,
) -> Result<()> {
    let client = password::authorize(&shell, Action::DiscardEarlierVaults, password).await?;
    Ok(client.earlier_vault_api().discard().await?)
}

/// Gives the number of records that did not open.
#[tauri::command]
pub(crate) async fn merge_earlier_vaults(shell: State<'_, Shell>, key: OldKey) -> Result<u64> {
    let key = match key {
        OldKey::Password(text) => EarlierKey::Password(MasterPassword::typed(&text)),
        OldKey::PasswordAndFile(text) => {
            let file = key_file::read(&shell, key_file::other(&shell)?)?;
            EarlierKey::Password(MasterPassword::typed(&text).with_key_file(file))
        }
        OldKey::Kit(text) => EarlierKey::Kit(kit::parse(text)?),
    };
    Ok(shell
        .client()?
        .earlier_vault_api()
        .merge(&key)
        .await?
        .damaged)
}
