//! Lists of items, and what is done to many at once. A row carries no secret.

use serde::{Deserialize, Serialize};
use superid_client::protocol::Timestamp;
use superid_client::vault::{Address, ItemId, ItemSummary, Order, Query, Secret};
use tauri::State;
use ts_rs::TS;

use super::trash::days_left;
use crate::failure::Result;
use crate::preferences::ListOrder;
use crate::shell::Shell;

/// Enough for the tallest screen, and never a whole large vault.
pub(crate) const MOST_ROWS: usize = 250;

#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ListQuery {
    text: String,
    #[ts(optional = nullable)]
    category: Option<String>,
    #[ts(optional = nullable)]
    smart_list: Option<SmartList>,
    #[ts(optional)]
    order: Option<ListOrder>,
}

#[derive(Clone, Copy, PartialEq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
enum SmartList {
    Favourites,
    Trash,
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
pub(crate) struct ItemRow {
    id: String,
    kind: String,
    pub(crate) name: Option<String>,
    detail: Option<String>,
    favourite: bool,
    conflict: bool,
    /// Until it is erased; none unless it is in the trash.
    pub(crate) days_left: Option<u64>,
}

#[tauri::command(async)]
pub(crate) fn list_items(
    shell: State<'_, Shell>,
    query: ListQuery,
    offset: usize,
    limit: usize,
) -> Result<ListWindow> {
    let (query, now) = (query.parse()?, shell.now());
    shell.with_vault(|vault| {
        let items = vault.item_api().list(&query)?;
        let offset = offset.min(items.len());
        let window = items.iter().skip(offset).take(limit.min(MOST_ROWS));
        Ok(ListWindow {
            total: items.len(),
            offset,
            rows: window.map(|item| ItemRow::of(item, now)).collect(),
        })
    })
}

/// For selecting rows that are not on screen.
#[tauri::command(async)]
pub(crate) fn list_ids(shell: State<'_, Shell>, query: ListQuery) -> Result<Vec<String>> {
    shell.with_vault(|vault| {
        Ok(vault
            .item_api()
            .list(&query.parse()?)?
            .iter()
            .map(|item| item.id.to_string())
            .collect())
    })
}

#[tauri::command(async)]
pub(crate) fn move_items(
    shell: State<'_, Shell>,
    ids: Vec<String>,
    category: String,
) -> Result<()> {
    shell.with_vault(|vault| {
        Ok(vault
            .item_api()
            .set_category(&parse_ids(&ids)?, category.parse()?)?)
    })
}

pub(crate) fn parse_ids(ids: &[String]) -> Result<Vec<ItemId>> {
    ids.iter().map(|id| Ok(id.parse()?)).collect()
}

impl ListQuery {
    fn parse(&self) -> Result<Query> {
        let mut query = Query::text(&self.text);
        query.category = self.category.as_deref().map(str::parse).transpose()?;
        query.favourites = self.smart_list == Some(SmartList::Favourites);
        query.trash = self.smart_list == Some(SmartList::Trash);
        query.order = match self.order.unwrap_or_default() {
            ListOrder::Name => Order::Name,
            ListOrder::Modified => Order::Modified,
            ListOrder::Created => Order::Created,
        };
        Ok(query)
    }
}

impl ItemRow {
    /// An item goes by its title, or else its address, or else its username.
    pub(crate) fn of(item: &ItemSummary, now: Timestamp) -> Self {
        let title = item.title.as_ref().map(Secret::expose);
        let address = item.addresses.first().map(Address::label);
        let username = item
            .username
            .as_ref()
            .or(item.caption.as_ref())
            .map(Secret::expose);
        let name = title.or(address).or(username);
        let detail = username.or(address).filter(|detail| Some(*detail) != name);
        Self {
            id: item.id.to_string(),
            kind: item.kind.clone(),
            name: name.map(str::to_owned),
            detail: detail.map(str::to_owned),
            favourite: item.favourite,
            conflict: !item.conflicts.is_empty(),
            days_left: item.trashed.map(|trashed| days_left(trashed, now)),
        }
    }
}
