//! The commands that read and change items. None of them uses the network.

use std::io::{self, IsTerminal};

use clap::ValueEnum;
use serde_json::{Value, json};
use superid_client::vault::{
    self, ItemContent, ItemId, ItemSummary, Kind, Login, Query, Secret, Vault, generate_password,
};

use crate::arguments::{Add, Edit, Field, Listing, Values};
use crate::failure::{Failure, Result};
use crate::item_view::{ItemView, Viewer};
use crate::output::printable;
use crate::session::Session;
use crate::{categories, input};

pub(crate) fn add(session: &Session, add: Add) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let mut content = ItemContent::login(Login::new(Secret::default()));
    apply(session, vault, Some(add.title), add.values, &mut content)?;
    let id = vault.add_item(&content)?;
    print_item(session, vault, id)
}

pub(crate) fn edit(session: &Session, edit: Edit) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let id = find(vault, &edit.item)?;
    let opened = vault.item(id)?.content;
    let mut saved = opened.clone();
    apply(session, vault, edit.title, edit.values, &mut saved)?;
    vault.edit_item(id, &opened, &saved)?;
    print_item(session, vault, id)
}

pub(crate) fn remove(session: &Session, item: &str) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let id = find(vault, item)?;
    vault.trash_item(id)?;
    let summary = ItemSummary::from(vault.item(id)?);
    let viewer = viewer(session, vault)?;
    session.output.done(
        &viewer.concealed(&summary),
        format_args!("Moved to the trash. For 30 days, `superid restore {id}` brings it back."),
    )
}

pub(crate) fn get(session: &Session, item: &str, field: Option<Field>) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let id = find(vault, item)?;
    let Some(key) = field.and_then(|field| field.to_possible_value()) else {
        return print_item(session, vault, id);
    };
    let item = json!(viewer(session, vault)?.revealed(&vault.item(id)?));
    let value = &item[key.get_name()];
    let lines = value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice);
    session.output.result(value, |out| {
        for line in lines.iter().filter_map(Value::as_str) {
            // A script gets the value exactly; a terminal gets it as text.
            if io::stdout().is_terminal() {
                line.lines()
                    .try_for_each(|line| writeln!(out, "{}", printable(line)))?;
            } else {
                writeln!(out, "{line}")?;
            }
        }
        Ok(())
    })
}

pub(crate) fn list(session: &Session, text: &str, listing: &Listing) -> Result<()> {
    let client = session.unlock()?;
    let mut vault = client.vault();
    let mut query = Query::text(text);
    query.trash = listing.trash;
    if let Some(category) = &listing.category {
        query.category = Some(categories::find(&mut vault, category)?);
    }
    let viewer = viewer(session, &mut vault)?;
    let print = |views: Vec<ItemView<'_>>| {
        session
            .output
            .result(&views, |out| ItemView::write_list(out, &views))
    };
    let found = vault.list(&query)?;
    if listing.reveal {
        let ids: Vec<ItemId> = found.iter().map(|item| item.id).collect();
        print(
            vault
                .items(&ids)?
                .iter()
                .map(|item| viewer.revealed(item))
                .collect(),
        )?;
    } else {
        print(
            found
                .into_iter()
                .map(|item| viewer.concealed(item))
                .collect(),
        )?;
    }
    drop(vault);
    session.warn_of_damage(&client)
}

/// The item with this id or title, unless it is in the trash.
pub(crate) fn find(vault: &mut Vault, text: &str) -> Result<ItemId> {
    find_in(vault, text, false)
}

pub(crate) fn find_in(vault: &mut Vault, text: &str, trash: bool) -> Result<ItemId> {
    if let Ok(id) = text.parse() {
        match vault.item(id) {
            Ok(item) if item.trashed.is_some() == trash => return Ok(id),
            Ok(_) | Err(vault::Error::ItemNotFound) => {}
            Err(error) => return Err(error.into()),
        }
    }
    match vault.titled(text, trash)?.as_slice() {
        [] => Err(vault::Error::ItemNotFound.into()),
        [item] => Ok(item.id),
        several => {
            let ids: Vec<_> = several.iter().map(|item| item.id.to_string()).collect();
            Err(Failure::Ambiguous(ids.join(", ")))
        }
    }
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
    if let Some(category) = &values.category {
        item.category = categories::find(vault, category)?;
    }

    let sets_password = values.password_stdin || values.generate;
    if values.username.is_none() && values.urls.is_empty() && !sets_password {
        return Ok(());
    }
    let Kind::Login(login) = &mut item.kind else {
        return Err(Failure::NotALogin);
    };
    set(&mut login.username, values.username);
    if !values.urls.is_empty() {
        let urls = values.urls.iter().filter(|url| !url.is_empty());
        login.addresses = urls.map(|url| url.parse()).collect::<vault::Result<_>>()?;
    }
    if values.password_stdin {
        login.password = input::item_password()?;
    } else if values.generate {
        login.password = generate_password(&*session.home.sources().random);
    }
    Ok(())
}

pub(crate) fn print_item(session: &Session, vault: &mut Vault, id: ItemId) -> Result<()> {
    let (viewer, item) = (viewer(session, vault)?, vault.item(id)?);
    let view = viewer.revealed(&item);
    session.output.result(&view, |out| view.write_detail(out))
}

fn viewer(session: &Session, vault: &mut Vault) -> Result<Viewer> {
    Ok(Viewer {
        categories: vault.categories()?,
        language: session.language,
    })
}
