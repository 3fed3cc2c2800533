//! One value of an item, for revealing or copying, and what is made from one: codes.

use qrcode::{Color, QrCode};
use serde::{Deserialize, Serialize};
use superid_client::ErrorCode;
use superid_client::vault::{Kind, Secret};
use tauri::State;
use ts_rs::TS;

use super::history::earlier_value;
use super::view::{read_item, text};
use crate::clipboard;
use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

#[derive(Deserialize, TS)]
#[serde(tag = "field", rename_all = "camelCase")]
pub(crate) enum ItemValue {
    Username,
    /// Also a keypad's code, or an API's secret.
    Password,
    /// The one-time code. Asking for a counter-based one spends it.
    Code,
    Address {
        index: usize,
    },
    Notes,
    Detail {
        name: String,
    },
    Custom {
        index: usize,
    },
    Earlier {
        version: String,
    },
}

/// A time-based code, and how long it lasts.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct CodeView {
    code: String,
    millis_left: u64,
    period: u64,
}

#[tauri::command(async)]
pub(crate) fn reveal_value(
    shell: State<'_, Shell>,
    id: String,
    value: ItemValue,
) -> Result<String> {
    Ok(text(&value.of(&shell, &id)?))
}

/// Copying the password replaces its access token.
#[tauri::command(async)]
pub(crate) fn copy_value(shell: State<'_, Shell>, id: String, value: ItemValue) -> Result<()> {
    let secret = value.of(&shell, &id)?;
    let is_password = match &value {
        ItemValue::Detail { name } => {
            read_item(&shell, &id)?.content.kind.password_name() == Some(name)
        }
        other => matches!(other, ItemValue::Password),
    };
    if is_password {
        shell.with_vault(|vault| Ok(vault.use_password(id.parse()?)?))?;
    }
    clipboard::copy(shell.app(), secret)
}

/// For what the page shows and no item holds.
#[tauri::command(async)]
pub(crate) fn copy_text(shell: State<'_, Shell>, text: String) -> Result<()> {
    clipboard::copy(shell.app(), text.into())
}

/// None for a counter, whose codes come only when the user asks.
#[tauri::command(async)]
pub(crate) fn view_code(shell: State<'_, Shell>, id: String) -> Result<Option<CodeView>> {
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

#[tauri::command(async)]
pub(crate) fn share_wifi(shell: State<'_, Shell>, id: String) -> Result<Vec<Vec<bool>>> {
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

impl ItemValue {
    fn of(&self, shell: &Shell, id: &str) -> Result<Secret> {
        let mut content = read_item(shell, id)?.content;
        let login = content.kind.as_login();
        let value = match self {
            Self::Username => login.and_then(|login| login.username.clone()),
            Self::Password => content.kind.password().cloned(),
            Self::Code => {
                Some(shell.with_vault(|vault| Ok(vault.use_code(id.parse()?, shell.now())?))?)
            }
            Self::Address { index } => {
                login.and_then(|login| Some(login.addresses.get(*index)?.as_str().into()))
            }
            Self::Notes => content.notes,
            Self::Detail { name } => content.kind.detail_mut(name).cloned(),
            Self::Custom { index } => content.fields.get(*index).map(|field| field.value.clone()),
            Self::Earlier { version } => Some(earlier_value(shell, id, version)?),
        };
        value
            .filter(|value| !value.expose().is_empty())
            .ok_or(ShellCode::NoSuchValue.into())
    }
}
