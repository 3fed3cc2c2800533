//! The categories, with their counts.

use serde::Serialize;
use superid_client::vault::{Category, CategoryId};
use tauri::State;
use ts_rs::TS;

use crate::failure::Result;
use crate::shell::Shell;

#[derive(Serialize, TS)]
pub(crate) struct CategoryView {
    id: String,
    name: String,
    role: CategoryRole,
    items: usize,
}

/// Which of the default categories it is, whatever it is called by now.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
enum CategoryRole {
    Websites,
    Apps,
    Keypads,
    Own,
}

#[tauri::command(async)]
pub(crate) fn list_categories(shell: State<'_, Shell>) -> Result<Vec<CategoryView>> {
    let language = shell.preferences().language();
    shell.with_vault(|vault| {
        let counts = vault.item_api().count_by_category()?;
        let view = |category: &Category| CategoryView {
            id: category.id().to_string(),
            name: category.name(language).to_owned(),
            role: match category.id() {
                CategoryId::WEBSITES => CategoryRole::Websites,
                CategoryId::APPS => CategoryRole::Apps,
                CategoryId::KEYPADS => CategoryRole::Keypads,
                _ => CategoryRole::Own,
            },
            items: counts.get(&category.id()).copied().unwrap_or_default(),
        };
        Ok(vault.category_api().list()?.iter().map(view).collect())
    })
}

#[tauri::command(async)]
pub(crate) fn add_category(shell: State<'_, Shell>, name: String) -> Result<String> {
    shell.with_vault(|vault| Ok(vault.category_api().add(&name.parse()?)?.to_string()))
}

#[tauri::command(async)]
pub(crate) fn rename_category(shell: State<'_, Shell>, id: String, name: String) -> Result<()> {
    shell.with_vault(|vault| Ok(vault.category_api().rename(id.parse()?, &name.parse()?)?))
}

#[tauri::command(async)]
pub(crate) fn delete_category(shell: State<'_, Shell>, id: String) -> Result<()> {
    shell.with_vault(|vault| Ok(vault.category_api().delete(id.parse()?)?))
}

#[tauri::command(async)]
pub(crate) fn restore_category(shell: State<'_, Shell>, id: String) -> Result<()> {
    shell.with_vault(|vault| Ok(vault.category_api().restore(id.parse()?)?))
}
