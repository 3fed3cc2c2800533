//! Making a recovery kit, saving it, and reading one back.

use std::io::{self, Write};

use qrcode::{Color, QrCode};
use serde::Serialize;
use superid_client::ErrorCode;
use superid_client::vault::{RecoveryKit, Secret};
use tauri::{AppHandle, State};
use tauri_plugin_dialog::DialogExt;
use tauri_plugin_fs::{FilePath, FsExt, OpenOptions};
use tokio::task::block_in_place;
use ts_rs::TS;

use super::password;
use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

#[derive(Serialize, TS)]
pub(crate) struct KitView {
    key: String,
    /// The key's QR code, by rows: true is dark. The page takes no markup and no image data.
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
    let code = QrCode::new(key.expose()).map_err(|_| ShellCode::Internal)?;
    let confirmed = match session.client.activate_kit(&sheet).await {
        Ok(()) => true,
        // The next sync makes it the only kit that works, so it must not be withheld.
        Err(error) if error.code() == ErrorCode::Unconfirmed => false,
        Err(error) => return Err(error.into()),
    };
    *session.kit.lock() = Some(sheet);
    let row = |row: &[Color]| row.iter().map(|color| *color == Color::Dark).collect();
    Ok(KitView {
        key: key.expose().to_owned(),
        modules: code.to_colors().chunks(code.width()).map(row).collect(),
        confirmed,
    })
}

/// Asks where to save the kit that is showing. False if the user thinks better of it.
#[tauri::command(async)]
pub(super) fn save_kit(app: AppHandle, shell: State<'_, Shell>, name: String) -> Result<bool> {
    let dialog = app.dialog().file().set_file_name(format!("{name}.html"));
    let Some(path) = block_in_place(|| dialog.blocking_save_file()) else {
        return Ok(false);
    };
    let page = shell
        .session()?
        .kit
        .lock()
        .as_ref()
        .map(|kit| kit.to_html());
    let page = page.ok_or(ShellCode::FileNotSaved)?;
    block_in_place(|| write_private(&app, path, &page)).map_err(|_| ShellCode::FileNotSaved)?;
    Ok(true)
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

/// Goes through the plugin because a phone's dialog gives no path.
fn write_private(app: &AppHandle, path: FilePath, content: &Secret) -> io::Result<()> {
    let mut options = OpenOptions::new();
    options.write(true).create(true).truncate(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = app.fs().open(path, options)?;
    file.write_all(content.expose().as_bytes())
}
