//! The trash: deleting, restoring, and erasing for good.

use std::time::Duration;

use superid_client::protocol::{Timestamp, limits};
use superid_client::vault::Query;
use tauri::State;

use super::listing::parse_ids;
use crate::failure::Result;
use crate::shell::Shell;

const DAY: Duration = Duration::from_hours(24);

#[tauri::command(async)]
pub(crate) fn trash_items(shell: State<'_, Shell>, ids: Vec<String>) -> Result<()> {
    shell.with_vault(|vault| Ok(vault.trash_api().add_many(&parse_ids(&ids)?)?))
}

#[tauri::command(async)]
pub(crate) fn restore_items(shell: State<'_, Shell>, ids: Vec<String>) -> Result<()> {
    shell.with_vault(|vault| Ok(vault.trash_api().put_back(&parse_ids(&ids)?).map(drop)?))
}

#[tauri::command(async)]
pub(crate) fn erase_item(shell: State<'_, Shell>, id: String) -> Result<()> {
    shell.with_vault(|vault| Ok(vault.trash_api().erase(id.parse()?)?))
}

#[tauri::command(async)]
pub(crate) fn empty_trash(shell: State<'_, Shell>) -> Result<()> {
    shell.with_vault(|vault| Ok(vault.trash_api().empty().map(drop)?))
}

#[tauri::command(async)]
pub(crate) fn count_trash(shell: State<'_, Shell>) -> Result<usize> {
    let mut query = Query::default();
    query.trash = true;
    shell.with_vault(|vault| Ok(vault.item_api().list(&query)?.len()))
}

/// Counts a day that has begun. The deletion's time may come from another device's wrong clock.
pub(crate) fn days_left(trashed: Timestamp, now: Timestamp) -> u64 {
    let left = limits::TRASH_LIFETIME.saturating_sub(now.since(trashed));
    left.as_secs().div_ceil(DAY.as_secs()).max(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_days_left_stay_between_one_and_thirty_whatever_the_clocks_say() {
        let now = Timestamp::from_millis(1_700_000_000_000);
        assert_eq!(days_left(now - DAY / 2, now), 30);
        assert_eq!(days_left(now - DAY * 10, now), 20);
        assert_eq!(days_left(now - DAY * 365, now), 1);
        assert_eq!(days_left(now + DAY * 365, now), 30);
    }
}
