//! One value of an item, for revealing or copying, and what is made from one: codes.

use qrcode::{Color, QrCode};
use serde::Serialize;
use superid_agent::{Action, ItemValue};
use superid_client::ErrorCode;
use superid_client::vault::{Kind, Secret};
use tauri::State;
use ts_rs::TS;

use super::view::{read_item, text};
use crate::clipboard;
use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

/// A time-based code, and how long it lasts.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct CodeView {
    code: String,
    millis_left: u64,
    period: u64,
}

#[tauri::command]
pub(crate) async fn reveal_value(
    shell: State<'_, Shell>,
    id: String,
    value: ItemValue,
) -> Result<String> {
    let secret = shell.agent().value_to_reveal(id.parse()?, &value).await?;
    Ok(text(&secret))
}

/// Copying the password replaces its access token.
#[tauri::command]
pub(crate) async fn copy_value(
    shell: State<'_, Shell>,
    id: String,
    value: ItemValue,
) -> Result<()> {
    let secret = shell.agent().value_to_copy(id.parse()?, &value).await?;
    clipboard::copy(shell.app(), secret)
}

/// For what the page shows and no item holds.
#[tauri::command(async)]
pub(crate) fn copy_text(shell: State<'_, Shell>, text: String) -> Result<()> {
    clipboard::copy(shell.app(), text.into())
}

/// None for a counter, whose codes come only when the user asks.
#[tauri::command]
pub(crate) async fn view_code(shell: State<'_, Shell>, id: String) -> Result<Option<CodeView>> {
    shell.agent().authorize(Action::Reveal, None).await?;
    let (codes, now) = (
        read_item(&shell, &id)?
            .one_time()
            .ok_or(ErrorCode::NoTotp)??,
        shell.now(),
    );
    Ok(codes.period().map(|period| {
        let millis = period.saturating_mul(1000);
        CodeView {
            code: text(&codes.code_at(now)),
            millis_left: millis - now.as_millis() % millis,
            period,
        }
    }))
}

#[tauri::command]
pub(crate) async fn share_wifi(shell: State<'_, Shell>, id: String) -> Result<Vec<Vec<bool>>> {
    shell.agent().authorize(Action::Reveal, None).await?;
    match read_item(&shell, &id)?.content.kind {
        Kind::Wifi(wifi) => qr_modules(&wifi.share_text()),
        _ => Err(ErrorCode::ItemNotFound.into()),
    }
}

/// A QR code by rows: true is dark. The page takes no markup and no image data.
pub(crate) fn qr_modules(text: &Secret) -> Result<Vec<Vec<bool>>> {
    let code = QrCode::new(text.expose()).map_err(|_| ShellCode::TooLongForQr)?;
    let row = |row: &[Color]| row.iter().map(|color| *color == Color::Dark).collect();
    Ok(code.to_colors().chunks(code.width()).map(row).collect())
}
