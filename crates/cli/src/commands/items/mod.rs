//! The commands that read items. None of them uses the network.

pub(crate) mod attachments;
pub(crate) mod categories;
pub(crate) mod editing;
pub(crate) mod generate;
pub(crate) mod health;
pub(crate) mod history;
pub(crate) mod view;

use std::io::{self, IsTerminal};

use serde_json::{Value, json};
use superid_client::protocol::Timestamp;
use superid_client::vault::{self, ItemId, ItemSummary, Order, Place, Query, Vault};

use crate::arguments::{Listing, Sort};
use crate::commands::items::view::{ItemView, Viewer};
use crate::failure::{Failure, Result};
use crate::session::Session;
use crate::terminal::output::printable;

pub(crate) fn get(session: &Session, item: &str, field: Option<&str>) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let id = find(vault, item)?;
    let Some(name) = field else {
        return print_item(session, vault, id);
    };
    let item = json!(viewer(session, vault)?.revealed(&vault.item_api().get(id)?));
    let value = value_named(&item, name).ok_or(Failure::NoSuchField)?;
    let lines = value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice);
    session.output.result(value, |out| {
        for line in lines.iter().filter(|line| !line.is_null()) {
            let line = line
                .as_str()
                .map_or_else(|| line.to_string(), str::to_owned);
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

/// A key of the item or of its details, in any case, or else a custom field.
pub(crate) fn value_named<'a>(item: &'a Value, name: &str) -> Option<&'a Value> {
    let wanted = name.replace(['-', '_'], "");
    let wanted = if wanted.eq_ignore_ascii_case("url") {
        "urls"
    } else {
        &wanted
    };
    let mut keys = [item, &item["details"]]
        .into_iter()
        .filter_map(Value::as_object)
        .flatten();
    let built_in = keys
        .find(|(key, _)| key.eq_ignore_ascii_case(wanted))
        .map(|(_, value)| value);
    let custom = item["fields"]
        .as_array()?
        .iter()
        .find(|field| field["name"] == name);
    built_in
        .filter(|value| !value.is_null())
        .or(custom.map(|field| &field["value"]))
        .or(built_in)
}

pub(crate) fn code(session: &Session, item: &str, at: Option<u64>) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let id = find(vault, item)?;
    let at = at.map(|seconds| Timestamp::from_millis(seconds.saturating_mul(1000)));
    let code = vault
        .item_api()
        .use_code(id, at.unwrap_or_else(|| session.home.sources().clock.now()))?;
    session.output.done(&code.expose(), code.expose())
}

pub(crate) fn list(session: &Session, text: &str, listing: &Listing) -> Result<()> {
    let client = session.unlock()?;
    let mut vault = client.vault();
    let mut query = Query::text(text);
    (query.trash, query.favourites) = (listing.trash, listing.favourites);
    query.kind.clone_from(&listing.kind);
    query.order = match listing.sort {
        Sort::Name => Order::Name,
        Sort::Modified => Order::Modified,
        Sort::Created => Order::Created,
    };
    if let Some(category) = &listing.category {
        query.category = Some(categories::find(&mut vault, category)?);
    }
    print_list(session, &mut vault, listing.reveal, |vault| {
        vault.item_api().list(&query)
    })?;
    drop(vault);
    session.warn_of_damage(&client)
}

pub(crate) fn matching(session: &Session, url: &str, reveal: bool) -> Result<()> {
    let place = Place::Web(url.parse()?);
    let client = session.unlock()?;
    print_list(session, &mut client.vault(), reveal, |vault| {
        vault.item_api().matching(&place)
    })
}

fn print_list(
    session: &Session,
    vault: &mut Vault,
    reveal: bool,
    find: impl FnOnce(&mut Vault) -> vault::Result<Vec<&ItemSummary>>,
) -> Result<()> {
    let viewer = viewer(session, vault)?;
    let print = |views: Vec<ItemView<'_>>| {
        session
            .output
            .result(&views, |out| ItemView::write_list(out, &views))
    };
    let found = find(vault)?;
    if !reveal {
        return print(
            found
                .into_iter()
                .map(|item| viewer.concealed(item))
                .collect(),
        );
    }
    let ids: Vec<ItemId> = found.iter().map(|item| item.id).collect();
    let items = vault.item_api().get_many(&ids)?;
    print(items.iter().map(|item| viewer.revealed(item)).collect())
}

/// The item with this id or title, unless it is in the trash.
pub(crate) fn find(vault: &mut Vault, text: &str) -> Result<ItemId> {
    find_in(vault, text, false)
}

pub(crate) fn find_in(vault: &mut Vault, text: &str, trash: bool) -> Result<ItemId> {
    if let Ok(id) = text.parse() {
        match vault.item_api().get(id) {
            Ok(item) if item.trashed.is_some() == trash => return Ok(id),
            Ok(_) | Err(vault::Error::ItemNotFound) => {}
            Err(error) => return Err(error.into()),
        }
    }
    match vault.item_api().titled(text, trash)?.as_slice() {
        [] => Err(vault::Error::ItemNotFound.into()),
        [item] => Ok(item.id),
        several => {
            let ids: Vec<_> = several.iter().map(|item| item.id.to_string()).collect();
            Err(Failure::Ambiguous(ids.join(", ")))
        }
    }
}

pub(crate) fn print_item(session: &Session, vault: &mut Vault, id: ItemId) -> Result<()> {
    let (viewer, item) = (viewer(session, vault)?, vault.item_api().get(id)?);
    let view = viewer.revealed(&item);
    session.output.result(&view, |out| view.write_detail(out))
}

pub(crate) fn viewer(session: &Session, vault: &mut Vault) -> Result<Viewer> {
    Ok(Viewer {
        categories: vault.category_api().list()?,
        language: session.language,
    })
}
