//! What the editor starts from, and what it saves.

use serde::{Deserialize, Serialize};
use superid_client::vault::{self, Address, ItemContent, Kind, Login, Secret};
use superid_client::{Strength, password_strength};
use tauri::State;
use tokio::task::block_in_place;
use ts_rs::TS;

use super::items::read_item;
use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

/// An item as the editor's fields hold it. Empty text stands for none.
#[derive(Serialize, Deserialize, TS)]
pub(crate) struct Draft {
    title: String,
    category: String,
    /// None for a kind of item from a later version.
    login: Option<LoginDraft>,
    notes: String,
}

#[derive(Serialize, Deserialize, TS)]
struct LoginDraft {
    username: String,
    password: String,
    addresses: Vec<String>,
}

#[tauri::command(async)]
pub(super) fn draft_new_item(category: Option<String>) -> Result<Draft> {
    let mut content = blank();
    if let Some(category) = category {
        content.category = category.parse()?;
    }
    Ok(Draft::of(&content))
}

#[tauri::command(async)]
pub(super) fn draft_item(shell: State<'_, Shell>, id: String) -> Result<Draft> {
    let item = read_item(&shell, &id)?;
    let draft = Draft::of(&item.content);
    *shell.session()?.editing.lock() = Some(item);
    Ok(draft)
}

#[tauri::command(async)]
pub(super) fn add_item(shell: State<'_, Shell>, draft: Draft) -> Result<String> {
    let content = draft.written_over(blank())?;
    shell.with_vault(|vault| Ok(vault.add_item(&content)?.to_string()))
}

#[tauri::command(async)]
pub(super) fn edit_item(shell: State<'_, Shell>, id: String, draft: Draft) -> Result<()> {
    let id = id.parse()?;
    let opened = shell.session()?.editing.lock().clone();
    let opened = opened.filter(|item| item.id == id);
    let opened = opened.ok_or(ShellCode::Internal)?.content;
    let saved = draft.written_over(opened.clone())?;
    shell.with_vault(|vault| Ok(vault.edit_item(id, &opened, &saved)?))
}

/// Lets the editor say which of several addresses is the malformed one.
#[tauri::command(async)]
pub(super) fn is_address(address: String) -> bool {
    address.parse::<Address>().is_ok()
}

#[tauri::command(async)]
pub(super) fn generate_password(shell: State<'_, Shell>) -> String {
    let password = vault::generate_password(&*shell.home().sources().random);
    password.expose().to_owned()
}

#[tauri::command(async)]
pub(super) fn rate_password(password: String, known: Vec<String>) -> Strength {
    let password = Secret::from(password);
    let known: Vec<&str> = known.iter().map(String::as_str).collect();
    block_in_place(|| password_strength(password.expose(), &known))
}

fn blank() -> ItemContent {
    ItemContent::login(Login::new(Secret::default()))
}

impl Draft {
    fn of(content: &ItemContent) -> Self {
        let text = |secret: &Option<Secret>| secret.as_ref().map_or("", Secret::expose).to_owned();
        let address = |address: &Address| address.as_str().to_owned();
        Self {
            title: text(&content.title),
            category: content.category.to_string(),
            login: content.kind.as_login().map(|login| LoginDraft {
                username: text(&login.username),
                password: login.password.expose().to_owned(),
                addresses: login.addresses.iter().map(address).collect(),
            }),
            notes: text(&content.notes),
        }
    }

    /// What the editor has no field for stays as it is in `content`.
    fn written_over(self, mut content: ItemContent) -> Result<ItemContent> {
        let unless_blank = |text: String| (!text.trim().is_empty()).then(|| text.into());
        content.title = unless_blank(self.title);
        content.category = self.category.parse()?;
        content.notes = unless_blank(self.notes);
        if let (Kind::Login(login), Some(draft)) = (&mut content.kind, self.login) {
            login.username = unless_blank(draft.username);
            login.password = draft.password.into();
            // An address that another version stored is kept, even if this one would refuse it.
            let address = |text: &String| {
                let stored = login.addresses.iter().find(|old| old.as_str() == text);
                stored.cloned().map_or_else(|| text.parse(), Ok)
            };
            let filled = draft.addresses.iter().filter(|a| !a.trim().is_empty());
            login.addresses = filled.map(address).collect::<Result<_, _>>()?;
        }
        Ok(content)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_draft_saved_untouched_changes_nothing() {
        let mut login = Login::new(" spaces count ".into());
        login.addresses = vec!["shop.example".parse().unwrap()];
        let mut content = ItemContent::login(login);
        content.notes = Some("two\r\nlines\n".into());
        let saved = Draft::of(&content).written_over(content.clone());
        assert_eq!(saved, Ok(content));
    }

    #[test]
    fn a_kind_from_a_later_version_survives_an_edit() {
        let mut content = blank();
        content.kind = Kind::Unknown("passkey".into());
        let mut draft = Draft::of(&content);
        draft.title = "Renamed".into();
        let saved = draft.written_over(content.clone()).unwrap();
        assert_eq!(saved.title, Some("Renamed".into()));
        assert_eq!(saved.kind, content.kind);
    }
}
