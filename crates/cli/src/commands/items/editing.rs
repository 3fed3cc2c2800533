//! The commands that change items. None of them uses the network.

use std::path::Path;

use serde_json::json;
use superid_client::protocol::Random;
use superid_client::vault::{
    self, CustomField, ItemContent, ItemId, ItemSummary, Kind, Recipe, Secret, Vault,
    generate_password,
};

use crate::arguments::{Add, Edit, Values};
use crate::commands::items::categories;
use crate::commands::items::{find, print_item, viewer};
use crate::failure::{Failure, Result, Usage};
use crate::messages::t;
use crate::session::Session;
use crate::terminal::input;

pub(crate) fn add(session: &Session, add: Add) -> Result<()> {
    let mut content = ItemContent::new(Kind::named(&add.kind));
    let values = add.values;
    let has_secret = values.password_stdin || values.generate || values.totp_file.is_some();
    if content.kind.as_login().is_some() && !has_secret {
        return Err(Usage::LoginNeedsSecret.into());
    }
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    apply(session, vault, Some(add.title), values, &mut content)?;
    let id = vault.item_api().add(&content)?;
    print_item(session, vault, id)
}

pub(crate) fn edit(session: &Session, edit: Edit) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let id = find(vault, &edit.item)?;
    let opened = vault.item_api().get(id)?.content;
    let mut saved = opened.clone();
    saved.favourite &= !edit.no_favourite;
    saved.totp.take_if(|_| edit.no_totp);
    apply(session, vault, edit.title, edit.values, &mut saved)?;
    vault.item_api().edit(id, &opened, &saved)?;
    print_item(session, vault, id)
}

pub(crate) fn remove(session: &Session, items: &[String]) -> Result<()> {
    change_all(session, items, &t!("items-trashed"), |vault, ids| {
        Ok(vault.trash_api().add_many(ids)?)
    })
}

pub(crate) fn move_to_category(session: &Session, items: &[String], category: &str) -> Result<()> {
    change_all(session, items, &t!("items-moved"), |vault, ids| {
        let category = categories::find(vault, category)?;
        Ok(vault.item_api().set_category(ids, category)?)
    })
}

/// Changes nothing unless every item is found. Prints one item, or an array of several.
fn change_all(
    session: &Session,
    items: &[String],
    done: &str,
    change: impl FnOnce(&mut Vault, &[ItemId]) -> Result<()>,
) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let ids: Vec<ItemId> = items
        .iter()
        .map(|item| find(vault, item))
        .collect::<Result<_>>()?;
    change(vault, &ids)?;
    let changed: Vec<ItemSummary> = vault
        .item_api()
        .get_many(&ids)?
        .into_iter()
        .map(Into::into)
        .collect();
    let viewer = viewer(session, vault)?;
    let views: Vec<_> = changed.iter().map(|item| viewer.concealed(item)).collect();
    let value = if let [one] = &views[..] {
        json!(one)
    } else {
        json!(views)
    };
    session.output.done(&value, done)
}

/// Sets what the flags name, and leaves the rest.
fn apply(
    session: &Session,
    vault: &mut Vault,
    title: Option<String>,
    values: Values,
    item: &mut ItemContent,
) -> Result<()> {
    let set = |field: &mut Option<Secret>, value: Option<String>| {
        if let Some(value) = value {
            *field = Some(value.into());
        }
    };
    set(&mut item.title, title);
    set(&mut item.notes, values.notes);
    item.favourite |= values.favourite;
    if let Some(category) = &values.category {
        item.category = categories::find(vault, category)?;
    }
    if let Some(file) = &values.totp_file {
        item.totp = Some(input::one_time_secret(file)?);
    }
    for (name, value) in values.fields {
        set_field(item, &name, value.into(), false)?;
    }
    for (name, file) in values.field_files {
        set_field(item, &name, input::field_value(Path::new(&file))?, true)?;
    }
    if values.password_stdin || values.generate {
        let password = match values.generate {
            true => generated(&item.kind, &*session.home.sources().random)?,
            false => input::item_password()?,
        };
        *item.kind.password_mut().ok_or(Failure::NotALogin)? = password;
    }

    if values.username.is_none() && values.urls.is_empty() && values.matching.is_none() {
        return Ok(());
    }
    let Kind::Login(login) = &mut item.kind else {
        return Err(Failure::NotALogin);
    };
    set(&mut login.username, values.username);
    login.matching = values.matching.unwrap_or(login.matching);
    if !values.urls.is_empty() {
        let urls = values.urls.iter().filter(|url| !url.is_empty());
        login.addresses = urls.map(|url| url.parse()).collect::<vault::Result<_>>()?;
    }
    Ok(())
}

fn generated(kind: &Kind, random: &dyn Random) -> Result<Secret> {
    Ok(match kind {
        Kind::Keypad(_) => Recipe::Pin { length: 6 }.generate(random)?,
        _ => generate_password(random),
    })
}

/// A value that is hidden in the vault is refused as an argument, which other users can see.
fn set_field(item: &mut ItemContent, name: &str, value: Secret, from_file: bool) -> Result<()> {
    let is_removal = value.expose().is_empty();
    let check = |hidden: bool| match hidden && !from_file && !is_removal {
        true => Err(Usage::SecretAsArgument(name.into())),
        false => Ok(()),
    };
    let mut details = item.kind.details_mut().into_iter();
    if let Some((detail, slot)) = details.find(|(detail, _)| detail.name.eq_ignore_ascii_case(name))
    {
        check(detail.hidden)?;
        *slot = value;
    } else if is_removal {
        item.fields.retain(|field| field.name.expose() != name);
    } else if let Some(field) = item
        .fields
        .iter_mut()
        .find(|field| field.name.expose() == name)
    {
        check(field.hidden)?;
        (field.value, field.hidden) = (value, from_file);
    } else {
        item.fields
            .push(CustomField::new(name.into(), value, from_file));
    }
    Ok(())
}
