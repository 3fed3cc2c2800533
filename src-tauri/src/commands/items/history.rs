//! An item's earlier values, and the conflicts among them.

use serde::Serialize;
use superid_client::vault::{Field, Version};
use tauri::State;
use ts_rs::TS;

use super::view::text;
use crate::failure::Result;
use crate::shell::Shell;

#[derive(Serialize, TS)]
pub(crate) struct VersionView {
    id: String,
    #[ts(type = "FieldName")]
    field: &'static str,
    /// A custom field's own name.
    name: Option<String>,
    /// None if it is hidden: that is sent only when it is revealed.
    value: Option<String>,
    /// Milliseconds since 1970.
    saved: u64,
    conflict: bool,
    /// Whether restoring it replaces a value.
    replaces: bool,
}

#[derive(PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) enum ItemField {
    Title,
    Username,
    Password,
    Address,
    Notes,
    Other,
}

#[tauri::command(async)]
pub(crate) fn list_history(shell: State<'_, Shell>, id: String) -> Result<Vec<VersionView>> {
    let versions = shell.with_vault(|vault| Ok(vault.history_api().list(id.parse()?)?))?;
    Ok(versions.iter().map(VersionView::of).collect())
}

#[tauri::command(async)]
pub(crate) fn restore_version(shell: State<'_, Shell>, id: String, version: String) -> Result<()> {
    shell.with_vault(|vault| Ok(vault.history_api().restore(id.parse()?, version.parse()?)?))
}

#[tauri::command(async)]
pub(crate) fn dismiss_conflicts(shell: State<'_, Shell>, id: String) -> Result<()> {
    shell.with_vault(|vault| Ok(vault.history_api().dismiss_conflicts(id.parse()?)?))
}

impl VersionView {
    fn of(version: &Version) -> Self {
        Self {
            id: version.id.to_string(),
            field: version.field.name(),
            name: version.name.as_ref().map(text),
            value: (!version.hidden).then(|| text(&version.value)),
            saved: version.saved.as_millis(),
            conflict: version.is_conflict,
            replaces: version.replaces,
        }
    }
}

impl From<Field> for ItemField {
    fn from(field: Field) -> Self {
        match field {
            Field::Title => Self::Title,
            Field::Username => Self::Username,
            Field::Password => Self::Password,
            Field::Address => Self::Address,
            Field::Notes => Self::Notes,
            _ => Self::Other,
        }
    }
}
