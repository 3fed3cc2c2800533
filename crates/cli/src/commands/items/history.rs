//! What is no longer current: an item's earlier values, and the trash. No network is used.

use serde_json::json;
use superid_client::vault::{self, ItemId, Secret, Vault};

use crate::commands::items::view::field_label;
use crate::commands::items::{find, find_in, print_item};
use crate::failure::{Failure, Result};
use crate::messages::t;
use crate::session::Session;
use crate::terminal::output::{minute, table};

pub(crate) fn show(session: &Session, item: &str, dismiss: bool) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let id = find_anywhere(vault, item)?;
    if dismiss {
        vault.history_api().dismiss_conflicts(id)?;
    }
    let (mut views, mut rows) = (Vec::new(), Vec::new());
    for version in vault.history_api().list(id)? {
        let (id, field) = (version.id.to_string(), version.field.name());
        let name = version.name.as_ref().map(Secret::expose);
        let value = version.value.expose();
        views.push(json!({
            "id": id,
            "field": field,
            "name": name,
            "value": value,
            "saved": version.saved,
            "conflict": version.is_conflict,
            "replaces": version.replaces,
        }));
        let mut label = name.map_or_else(|| field_label(field), str::to_owned);
        if version.is_conflict {
            label = format!("{label} {}", t!("conflict-mark"));
        }
        rows.push(vec![id, minute(version.saved), label, value.to_owned()]);
    }
    session.output.result(&views, |out| table(out, &rows))
}

pub(crate) fn restore(session: &Session, item: &str, version: Option<&str>) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let id = match version {
        Some(version) => {
            let id = find_anywhere(vault, item)?;
            vault.history_api().restore(id, version.parse()?)?;
            id
        }
        None => find_in(vault, item, true)?,
    };
    let restored = vault.trash_api().put_back(&[id])?;
    print_item(session, vault, restored.first().copied().unwrap_or(id))
}

pub(crate) fn purge(session: &Session, item: Option<&str>) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    let erased = match item {
        Some(item) => {
            let id = find_in(vault, item, true)?;
            vault.trash_api().erase(id).map(|()| 1)?
        }
        None => vault.trash_api().empty()?,
    };
    session.output.done(
        &json!({ "erased": erased }),
        t!("items-erased", erased = erased),
    )
}

fn find_anywhere(vault: &mut Vault, item: &str) -> Result<ItemId> {
    match find(vault, item) {
        Err(Failure::Client(superid_client::Error::Vault(vault::Error::ItemNotFound))) => {
            find_in(vault, item, true)
        }
        found => found,
    }
}
