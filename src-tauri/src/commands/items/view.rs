//! Showing an item. What is hidden in it stays in Rust: `values.rs` gives that out on demand.

use serde::Serialize;
use superid_agent::Action;
use superid_client::vault::{Address, Attachment, CustomField, Detail, Item, Kind, Secret};
use tauri::{AppHandle, State};
use tauri_plugin_opener::OpenerExt;
use tokio::task::block_in_place;
use ts_rs::TS;

use super::history::ItemField;
use super::listing::ItemRow;
use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ItemView {
    name: Option<String>,
    /// None for a kind from a later version.
    #[ts(type = "KindName | null")]
    kind: Option<String>,
    category: String,
    favourite: bool,
    login: Option<LoginView>,
    /// Those of its kind that are filled in.
    details: Vec<DetailView>,
    has_code: bool,
    fields: Vec<FieldView>,
    notes: Option<String>,
    attachments: Vec<AttachmentView>,
    /// Milliseconds since 1970.
    created: u64,
    modified: u64,
    /// Until it is erased; none unless it is in the trash.
    days_left: Option<u64>,
    /// If it is a removed attachment, the item that a restore gives it back to.
    removed_from: Option<OwnerView>,
    /// The fields that two devices changed at once.
    conflicts: Vec<ItemField>,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
struct LoginView {
    username: Option<String>,
    has_password: bool,
    addresses: Vec<AddressView>,
}

#[derive(Serialize, TS)]
struct OwnerView {
    id: String,
    name: Option<String>,
}

#[derive(Serialize, TS)]
struct AddressView {
    text: String,
    /// Whether a browser may open it.
    opens: bool,
}

#[derive(Serialize, TS)]
struct DetailView {
    #[ts(type = "FieldName")]
    name: &'static str,
    /// None if it is hidden.
    text: Option<String>,
}

#[derive(Serialize, TS)]
struct FieldView {
    name: String,
    /// None if it is hidden.
    text: Option<String>,
}

#[derive(Serialize, TS)]
struct AttachmentView {
    id: String,
    name: String,
    size: u64,
}

#[tauri::command]
pub(crate) async fn view_item(shell: State<'_, Shell>, id: String) -> Result<ItemView> {
    shell.agent().authorize(Action::Reveal, None).await?;
    let item = read_item(&shell, &id)?;
    let (row, content) = (
        ItemRow::of(&item.clone().into(), shell.now()),
        &item.content,
    );
    let mut conflicts: Vec<ItemField> =
        item.conflicts.iter().map(|field| (*field).into()).collect();
    conflicts.dedup();
    let owner = item
        .removed_from
        .map(|id| read_item(&shell, &id.to_string()));
    Ok(ItemView {
        removed_from: owner.and_then(Result::ok).map(|owner| OwnerView {
            id: owner.id.to_string(),
            name: ItemRow::of(&owner.into(), shell.now()).name,
        }),
        kind: (!matches!(content.kind, Kind::Unknown(_))).then(|| content.kind.name().to_owned()),
        category: content.category.to_string(),
        favourite: content.favourite,
        login: content.kind.as_login().map(|login| LoginView {
            username: login.username.as_ref().map(text),
            has_password: !login.password.expose().is_empty(),
            addresses: login.addresses.iter().map(AddressView::of).collect(),
        }),
        details: content
            .kind
            .details()
            .into_iter()
            .filter_map(DetailView::of)
            .collect(),
        has_code: content.totp.is_some(),
        fields: content.fields.iter().map(FieldView::of).collect(),
        notes: content.notes.as_ref().map(text),
        attachments: item.attachments.iter().map(AttachmentView::of).collect(),
        created: item.created.as_millis(),
        modified: item.modified.as_millis(),
        conflicts,
        days_left: row.days_left,
        name: row.name,
    })
}

#[tauri::command(async)]
pub(crate) fn set_favourite(shell: State<'_, Shell>, id: String, favourite: bool) -> Result<()> {
    let item = read_item(&shell, &id)?;
    let mut starred = item.content.clone();
    starred.favourite = favourite;
    shell.with_vault(|vault| Ok(vault.item_api().edit(item.id, &item.content, &starred)?))
}

/// Opens `http` and `https` addresses in the system's browser, and no others.
#[tauri::command(async)]
pub(crate) fn open_address(app: AppHandle, address: String) -> Result<()> {
    let url = address.parse::<Address>()?.web_url();
    let url = url.ok_or(ShellCode::LinkNotOpened)?;
    #[cfg(target_os = "linux")]
    if let Ok(mut browser) = crate::desktop::wiping::ordinary_command("xdg-open")
        .arg(url.as_str())
        .spawn()
    {
        std::thread::spawn(move || browser.wait());
        return Ok(());
    }
    let opened = block_in_place(|| app.opener().open_url(url, None::<&str>));
    opened.map_err(|_| ShellCode::LinkNotOpened.into())
}

pub(crate) fn read_item(shell: &Shell, id: &str) -> Result<Item> {
    shell.with_vault(|vault| Ok(vault.item_api().get(id.parse()?)?))
}

pub(crate) fn text(secret: &Secret) -> String {
    secret.expose().to_owned()
}

impl AddressView {
    fn of(address: &Address) -> Self {
        Self {
            text: address.label().to_owned(),
            opens: address.web_url().is_some(),
        }
    }
}

impl DetailView {
    fn of((detail, value): (Detail, &Secret)) -> Option<Self> {
        let text = (!detail.hidden).then(|| text(value));
        (!value.expose().is_empty()).then_some(Self {
            name: detail.name,
            text,
        })
    }
}

impl FieldView {
    fn of(field: &CustomField) -> Self {
        Self {
            name: text(&field.name),
            text: (!field.hidden).then(|| text(&field.value)),
        }
    }
}

impl AttachmentView {
    fn of(file: &Attachment) -> Self {
        Self {
            id: file.id.to_string(),
            name: text(&file.name),
            size: file.size,
        }
    }
}
