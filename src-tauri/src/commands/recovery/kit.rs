//! Making a recovery kit, saving it, and reading one back.

use serde::Serialize;
use superid_client::vault::{RecoveryKit, Secret};
use tauri::{AppHandle, State};
use tokio::task::block_in_place;
use ts_rs::TS;

use crate::commands::items::values::qr_modules;
use crate::commands::qr::pictures::{self, Frame, ImageFile};
use crate::commands::unlock::password;
use crate::failure::{Result, ShellCode};
use crate::files;
use crate::shell::Shell;

#[derive(Serialize, TS)]
pub(crate) struct KitView {
    key: String,
    /// The key's QR code.
    modules: Vec<Vec<bool>>,
}

/// A kit to show. The old one goes on working until it is activated.
#[tauri::command]
pub(crate) async fn make_kit(shell: State<'_, Shell>, password: String) -> Result<KitView> {
    let password = password::typed(&shell, password)?;
    let language = shell.preferences().language();
    let key = shell.agent().new_kit(&password, language).await?;
    Ok(KitView {
        modules: qr_modules(&key)?,
        key: key.expose().to_owned(),
    })
}

/// The user has the kit that is showing. False while the server has yet to say that it took it.
#[tauri::command]
pub(crate) async fn activate_kit(shell: State<'_, Shell>) -> Result<bool> {
    Ok(shell.agent().activate_kit().await?)
}

/// Asks where to save the kit that is showing. False if the user thinks better of it.
#[tauri::command(async)]
pub(crate) fn save_kit(shell: State<'_, Shell>, name: String) -> Result<bool> {
    let page = shell.agent().kit_page()?.ok_or(ShellCode::FileNotSaved)?;
    let saved = files::save_bytes(
        shell.app(),
        &format!("{name}.html"),
        page.expose().as_bytes(),
    );
    Ok(saved?.is_some())
}

#[tauri::command(async)]
pub(crate) fn forget_kit(shell: State<'_, Shell>) -> Result<()> {
    Ok(shell.agent().discard_kit()?)
}

/// Finds the key in the text of a kit's file.
#[tauri::command(async)]
pub(crate) fn find_kit_key(text: String) -> Result<String> {
    Ok(key_of(&parse(text)?))
}

#[tauri::command]
pub(crate) async fn scan_kit_image(file: ImageFile<'_>) -> Result<String> {
    block_in_place(|| Ok(key_of(&pictures::file(&file)?.kit()?)))
}

#[tauri::command]
pub(crate) async fn scan_kit_frame(frame: Frame<'_>) -> Result<String> {
    block_in_place(|| Ok(key_of(&pictures::frame(&frame)?.kit_at_a_glance()?)))
}

#[tauri::command]
pub(crate) async fn scan_kit_clipboard(app: AppHandle) -> Result<String> {
    block_in_place(|| Ok(key_of(&pictures::clipboard(&app)?.kit()?)))
}

fn key_of(kit: &RecoveryKit) -> String {
    kit.to_text().expose().to_owned()
}

pub(crate) fn parse(text: String) -> Result<RecoveryKit> {
    Ok(Secret::from(text).expose().parse::<RecoveryKit>()?)
}
