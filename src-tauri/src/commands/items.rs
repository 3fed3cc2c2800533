//! Listing and showing items. A password leaves Rust only when the user reveals it.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use superid_client::ErrorCode;
use superid_client::protocol::Timestamp;
use superid_client::vault::{Address, Item, ItemSummary, Query, Secret};
use tauri::{AppHandle, State};
use tauri_plugin_clipboard_manager::ClipboardExt;
use tauri_plugin_opener::OpenerExt;
use tokio::task::block_in_place;
use ts_rs::TS;

use super::history::{ItemField, earlier_value};
use super::trash::days_left;
use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

/// Enough for the tallest screen, and never a whole large vault.
const MOST_ROWS: usize = 250;
const CLIPBOARD_LIFETIME: Duration = Duration::from_secs(30);

#[derive(Deserialize, TS)]
pub(crate) struct ListQuery {
    text: String,
    category: Option<String>,
    trash: bool,
    offset: usize,
    limit: usize,
}

/// The rows from `offset` on, of a list of `total`.
#[derive(Serialize, TS)]
pub(crate) struct ListWindow {
    total: usize,
    offset: usize,
    rows: Vec<ItemRow>,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(super) struct ItemRow {
    id: String,
    name: Option<String>,
    detail: Option<String>,
    conflict: bool,
    /// Until it is erased; none unless it is in the trash.
    days_left: Option<u64>,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ItemView {
    name: Option<String>,
    category: String,
    /// None for a kind of item from a later version.
    login: Option<LoginView>,
    notes: Option<String>,
    /// Milliseconds since 1970.
    created: u64,
    modified: u64,
    /// Until it is erased; none unless it is in the trash.
    days_left: Option<u64>,
    /// The fields that two devices changed at once.
    conflicts: Vec<ItemField>,
}

#[derive(Serialize, TS)]
struct LoginView {
    username: Option<String>,
    addresses: Vec<AddressView>,
}

#[derive(Serialize, TS)]
struct AddressView {
    text: String,
    /// Whether a browser may open it.
    opens: bool,
}

/// One of an item's values.
#[derive(Deserialize, TS)]
#[serde(tag = "field", rename_all = "camelCase")]
pub(crate) enum ItemValue {
    Username,
    Password,
    Address { index: usize },
    Notes,
    Earlier { version: String },
}

#[tauri::command(async)]
pub(super) fn list_items(shell: State<'_, Shell>, query: ListQuery) -> Result<ListWindow> {
    let mut search = Query::text(&query.text);
    search.category = query.category.as_deref().map(str::parse).transpose()?;
    search.trash = query.trash;
    let now = shell.now();
    shell.with_vault(|vault| {
        let items = vault.list(&search)?;
        let offset = query.offset.min(items.len());
        let window = items.iter().skip(offset).take(query.limit.min(MOST_ROWS));
        Ok(ListWindow {
            total: items.len(),
            offset,
            rows: window.map(|item| ItemRow::of(item, now)).collect(),
        })
    })
}

#[tauri::command(async)]
pub(super) fn view_item(shell: State<'_, Shell>, id: String) -> Result<ItemView> {
    let item = read_item(&shell, &id)?;
    let row = ItemRow::of(&item.clone().into(), shell.now());
    let text = |secret: &Secret| secret.expose().to_owned();
    let address = |address: &Address| AddressView {
        text: address.label().to_owned(),
        opens: address.web_url().is_some(),
    };
    Ok(ItemView {
        category: item.content.category.to_string(),
        login: item.content.kind.as_login().map(|login| LoginView {
            username: login.username.as_ref().map(text),
            addresses: login.addresses.iter().map(address).collect(),
        }),
        notes: item.content.notes.as_ref().map(text),
        created: item.created.as_millis(),
        modified: item.modified.as_millis(),
        conflicts: item.conflicts.into_iter().map(ItemField::from).collect(),
        days_left: row.days_left,
        name: row.name,
    })
}

/// The current password, or the one that `version` names in the history.
#[tauri::command(async)]
pub(super) fn reveal_password(
    shell: State<'_, Shell>,
    id: String,
    version: Option<String>,
) -> Result<String> {
    if let Some(version) = version {
        return Ok(earlier_value(&shell, &id, &version)?.expose().to_owned());
    }
    let item = read_item(&shell, &id)?;
    let login = item.content.kind.as_login();
    let password = login.map(|login| login.password.expose().to_owned());
    password.ok_or(ErrorCode::ItemNotFound.into())
}

/// Every value is marked as a secret, which keeps it out of clipboard histories.
#[tauri::command(async)]
pub(super) fn copy_value(
    app: AppHandle,
    shell: State<'_, Shell>,
    id: String,
    value: ItemValue,
) -> Result<()> {
    let content = read_item(&shell, &id)?.content;
    let login = content.kind.as_login();
    let text = match value {
        ItemValue::Password => Some(shell.with_vault(|v| Ok(v.use_password(id.parse()?)?))?),
        ItemValue::Username => login.and_then(|login| login.username.clone()),
        ItemValue::Address { index } => {
            login.and_then(|login| Some(login.addresses.get(index)?.as_str().into()))
        }
        ItemValue::Notes => content.notes.clone(),
        ItemValue::Earlier { version } => Some(earlier_value(&shell, &id, &version)?),
    };
    let text = text.ok_or(ErrorCode::ItemNotFound)?;
    let written = block_in_place(|| app.clipboard().write_secret(text.expose()));
    written.map_err(|_| ShellCode::ClipboardUnavailable)?;
    let phone = shell.phone().ok();
    phone.map_or(Ok(()), |phone| {
        phone.clear_clipboard_after(CLIPBOARD_LIFETIME)
    })
}

/// Opens `http` and `https` addresses in the system's browser, and no others.
#[tauri::command(async)]
pub(super) fn open_address(app: AppHandle, address: String) -> Result<()> {
    let url = address.parse::<Address>()?.web_url();
    let url = url.ok_or(ShellCode::LinkNotOpened)?;
    let opened = block_in_place(|| app.opener().open_url(url, None::<&str>));
    opened.map_err(|_| ShellCode::LinkNotOpened.into())
}

pub(super) fn read_item(shell: &Shell, id: &str) -> Result<Item> {
    shell.with_vault(|vault| Ok(vault.item(id.parse()?)?))
}

impl ItemRow {
    /// An item goes by its title, or else its address, or else its username.
    pub(super) fn of(item: &ItemSummary, now: Timestamp) -> Self {
        let title = item.title.as_ref().map(Secret::expose);
        let address = item.addresses.first().map(Address::label);
        let username = item.username.as_ref().map(Secret::expose);
        let name = title.or(address).or(username);
        let detail = username.or(address).filter(|detail| Some(*detail) != name);
        Self {
            id: item.id.to_string(),
            name: name.map(str::to_owned),
            detail: detail.map(str::to_owned),
            conflict: !item.conflicts.is_empty(),
            days_left: item.trashed.map(|trashed| days_left(trashed, now)),
        }
    }
}
