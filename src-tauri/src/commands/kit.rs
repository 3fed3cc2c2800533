//! Making a recovery kit, saving it, and reading one back.

use serde::Serialize;
use superid_client::vault::{RecoveryKit, Secret};
use superid_client::{ErrorCode, KitSheet};
use tauri::State;
use ts_rs::TS;

use super::password;
use super::values::qr_modules;
use crate::failure::{Result, ShellCode};
use crate::files;
use crate::shell::Shell;

#[derive(Serialize, TS)]
pub(crate) struct KitView {
    key: String,
    /// The key's QR code.
    modules: Vec<Vec<bool>>,
    /// False while the server has yet to say that it took the kit.
    confirmed: bool,
}

/// The kit is active before it is shown, so nobody prints one that opens nothing.
#[tauri::command]
pub(super) async fn make_kit(shell: State<'_, Shell>, password: String) -> Result<KitView> {
    password::check(&shell, password)?;
    let session = shell.session()?;
    let sheet = session.client.new_kit(shell.preferences().language())?;
    let key = sheet.key();
    let modules = qr_modules(&key)?;
    let confirmed = match session.client.activate_kit(&sheet).await {
        Ok(()) => true,
        // The next sync makes it the only kit that works, so it must not be withheld.
        Err(error) if error.code() == ErrorCode::Unconfirmed => false,
        Err(error) => return Err(error.into()),
    };
    *session.kit.lock() = Some(sheet);
    Ok(KitView {
        key: key.expose().to_owned(),
        modules,
        confirmed,
    })
}

/// Asks where to save the kit that is showing. False if the user thinks better of it.
#[tauri::command(async)]
pub(super) fn save_kit(shell: State<'_, Shell>, name: String) -> Result<bool> {
    let page = shell.session()?.kit.lock().as_ref().map(KitSheet::to_html);
    let page = page.ok_or(ShellCode::FileNotSaved)?;
    let saved = files::save_bytes(
        shell.app(),
        &format!("{name}.html"),
        page.expose().as_bytes(),
    );
    Ok(saved?.is_some())
}

#[tauri::command(async)]
pub(super) fn forget_kit(shell: State<'_, Shell>) -> Result<()> {
    shell.session()?.kit.lock().take();
    Ok(())
}

/// Finds the key in the text of a kit's file.
#[tauri::command(async)]
pub(super) fn find_kit_key(text: String) -> Result<String> {
    Ok(parse(text)?.to_text().expose().to_owned())
}

pub(super) fn parse(text: String) -> Result<RecoveryKit> {
    Ok(Secret::from(text).expose().parse::<RecoveryKit>()?)
}
