//! What the editor starts from, and what it saves.

use serde::{Deserialize, Serialize};
use superid_agent::Action;
use superid_client::vault::{
    self, Address, CategoryId, CustomField, ItemContent, Kind, Login, MatchRule, Secret,
};
use tauri::State;
use ts_rs::TS;

use super::view::{read_item, text};
use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

/// An item as the editor's fields hold it. Empty text stands for none.
#[derive(Serialize, Deserialize, TS)]
pub(crate) struct Draft {
    kind: String,
    title: String,
    category: String,
    login: Option<LoginDraft>,
    details: Vec<DetailDraft>,
    totp: String,
    fields: Vec<FieldDraft>,
    notes: String,
}

#[derive(Serialize, Deserialize, TS)]
struct LoginDraft {
    username: String,
    password: String,
    addresses: Vec<String>,
    #[ts(type = "MatchRule")]
    matching: String,
}

#[derive(Serialize, Deserialize, TS)]
struct DetailDraft {
    #[ts(type = "FieldName")]
    name: String,
    value: String,
    hidden: bool,
}

#[derive(Serialize, Deserialize, TS)]
struct FieldDraft {
    /// Empty for one that the user has added. None in a draft that version 0.1 stashed.
    #[serde(default)]
    id: Option<String>,
    name: String,
    value: String,
    hidden: bool,
}

/// An open editor.
#[derive(Serialize, Deserialize, TS)]
pub(crate) struct Editing {
    /// None for a new item.
    id: Option<String>,
    /// What it started from, so that saving writes only what the user changed.
    opened: Draft,
    draft: Draft,
}

/// With no `kind`, it is the one that the category suggests.
#[tauri::command(async)]
pub(crate) fn draft_new_item(category: Option<String>, kind: Option<String>) -> Result<Draft> {
    let category = category.as_deref().map(str::parse).transpose()?;
    let usual = if category == Some(CategoryId::KEYPADS) {
        "keypad"
    } else {
        "login"
    };
    let mut content = ItemContent::new(Kind::named(kind.as_deref().unwrap_or(usual)));
    content.category = category.unwrap_or(content.category);
    Ok(Draft::of(&content))
}

#[tauri::command]
pub(crate) async fn draft_item(shell: State<'_, Shell>, id: String) -> Result<Draft> {
    shell.agent().authorize(Action::Edit, None).await?;
    Ok(Draft::of(&read_item(&shell, &id)?.content))
}

/// Gives the item's id, which is a new one if it has been erased meanwhile.
#[tauri::command(async)]
pub(crate) fn save_item(shell: State<'_, Shell>, editing: Editing) -> Result<String> {
    let Editing { id, opened, draft } = editing;
    let Some(id) = id else {
        let content = draft.written_over(ItemContent::new(Kind::named(&draft.kind)))?;
        return shell.with_vault(|vault| Ok(vault.item_api().add(&content)?.to_string()));
    };
    let id = id.parse()?;
    shell.with_vault(|vault| {
        let stored = match vault.item_api().get(id) {
            Err(vault::Error::ItemNotFound) => ItemContent::new(Kind::named(&opened.kind)),
            item => item?.content,
        };
        let (opened, saved) = (
            opened.written_over(stored.clone())?,
            draft.written_over(stored)?,
        );
        Ok(vault.item_api().save(id, &opened, &saved)?.to_string())
    })
}

/// The page's answer to the notice that the vault is locking itself.
#[tauri::command(async)]
pub(crate) fn stash_editor(shell: State<'_, Shell>, editing: Option<Editing>) -> Result<()> {
    if let Some(editing) = editing {
        let json = serde_json::to_vec(&editing).map_err(|_| ShellCode::Internal)?;
        shell.with_vault(|vault| Ok(vault.park(&json)?))?;
    }
    shell.while_unlocked()?.stashing = None;
    Ok(())
}

#[tauri::command(async)]
pub(crate) fn take_stashed_editor(shell: State<'_, Shell>) -> Result<Option<Editing>> {
    let json = shell.with_vault(|vault| Ok(vault.unpark()?))?;
    Ok(json.and_then(|json| serde_json::from_slice(&json).ok()))
}

/// Lets the editor say which of several addresses is the malformed one.
#[tauri::command(async)]
pub(crate) fn is_address(address: String) -> Result<bool> {
    Ok(address.parse::<Address>().is_ok())
}

impl Draft {
    fn of(content: &ItemContent) -> Self {
        let or_empty = |secret: &Option<Secret>| secret.as_ref().map(text).unwrap_or_default();
        let details = content
            .kind
            .details()
            .into_iter()
            .map(|(detail, value)| DetailDraft {
                name: detail.name.to_owned(),
                value: text(value),
                hidden: detail.hidden,
            });
        let fields = content.fields.iter().map(|field| FieldDraft {
            id: field.id().map(str::to_owned),
            name: text(&field.name),
            value: text(&field.value),
            hidden: field.hidden,
        });
        Self {
            kind: content.kind.name().to_owned(),
            title: or_empty(&content.title),
            category: content.category.to_string(),
            login: content.kind.as_login().map(|login| LoginDraft {
                username: or_empty(&login.username),
                password: text(&login.password),
                addresses: login
                    .addresses
                    .iter()
                    .map(|address| address.as_str().to_owned())
                    .collect(),
                matching: login.matching.name().to_owned(),
            }),
            details: details.collect(),
            totp: or_empty(&content.totp),
            fields: fields.collect(),
            notes: or_empty(&content.notes),
        }
    }

    /// What the editor has no field for stays as it is in `content`.
    fn written_over(&self, mut content: ItemContent) -> Result<ItemContent> {
        content.title = unless_blank(&self.title, content.title);
        content.category = self.category.parse()?;
        content.notes = unless_blank(&self.notes, content.notes);
        content.totp = unless_blank(&self.totp, content.totp);
        let fields = self
            .fields
            .iter()
            .filter(|field| !(field.name.is_empty() && field.value.is_empty()));
        let field = |field: &FieldDraft| {
            let new = CustomField::new((*field.name).into(), (*field.value).into(), field.hidden);
            match &field.id {
                Some(id) => new.with_id(id),
                None => new,
            }
        };
        content.fields = fields.map(field).collect();
        for detail in &self.details {
            *content
                .kind
                .detail_mut(&detail.name)
                .ok_or(ShellCode::Internal)? = (*detail.value).into();
        }
        if let (Kind::Login(login), Some(draft)) = (&mut content.kind, &self.login) {
            draft.write_over(login)?;
        }
        Ok(content)
    }
}

impl LoginDraft {
    fn write_over(&self, login: &mut Login) -> Result<()> {
        login.username = unless_blank(&self.username, login.username.take());
        login.password = (*self.password).into();
        login.matching = MatchRule::named(&self.matching).ok_or(ShellCode::Internal)?;
        // An address that another version stored is kept, even if this one would refuse it.
        let address = |text: &String| {
            let stored = login.addresses.iter().find(|old| old.as_str() == text);
            stored.cloned().map_or_else(|| text.parse(), Ok)
        };
        let filled = self.addresses.iter().filter(|text| !text.trim().is_empty());
        login.addresses = filled.map(address).collect::<Result<_, _>>()?;
        Ok(())
    }
}

/// Blanks that are stored already stay, or they would look like another device's change.
fn unless_blank(text: &str, stored: Option<Secret>) -> Option<Secret> {
    let stored = stored.filter(|stored| stored.expose() == text);
    stored.or_else(|| (!text.trim().is_empty()).then(|| text.into()))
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
        let content = ItemContent::new(Kind::named("passkey"));
        let mut draft = Draft::of(&content);
        draft.title = "Renamed".into();
        let saved = draft.written_over(content.clone()).unwrap();
        assert_eq!(saved.title, Some("Renamed".into()));
        assert_eq!(saved.kind, content.kind);
    }
}
