//! Exporting the vault, for whoever knows the master password.

use serde::Deserialize;
use superid_agent::Action;
use superid_client::ErrorCode;
use superid_client::exchange::{ExportFormat, WriteOptions, Written};
use superid_client::vault::Secret;
use tauri::State;
use ts_rs::TS;

use crate::commands::unlock::password;
use crate::failure::Result;
use crate::files;
use crate::shell::Shell;

#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ExportForm {
    format: ExportFormat,
    master_password: String,
    file_password: String,
    raw: bool,
}

/// None if the user thinks better of it.
#[tauri::command]
pub(crate) async fn export_vault(
    shell: State<'_, Shell>,
    form: ExportForm,
) -> Result<Option<Written>> {
    let mut options = WriteOptions::new(form.format);
    if form.format.is_encrypted() && form.file_password.is_empty() {
        return Err(ErrorCode::FilePasswordNeeded.into());
    }
    (options.password, options.raw) = (Some(Secret::from(form.file_password)), form.raw);
    let client = password::authorize(&shell, Action::Export, form.master_password).await?;
    let export = client
        .export_api()
        .prepare(options, shell.preferences().language())
        .await?;
    drop(client);
    let mut written = None;
    files::save(
        shell.app(),
        &format!("SuperID.{}", form.format.extension()),
        |file| {
            // The vault may have locked while the dialog was open.
            shell.client()?;
            written = Some(export.write(&mut *file)?);
            Ok(())
        },
    )?;
    Ok(written)
}
