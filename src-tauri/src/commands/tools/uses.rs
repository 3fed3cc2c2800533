//! The log of what programs have used the vault for.

use serde::Serialize;
use superid_client::vault::Use;
use tauri::State;
use ts_rs::TS;

use crate::failure::Result;
use crate::shell::Shell;

#[derive(Serialize, TS)]
pub(crate) struct UseView {
    time: String,
    action: String,
    item: String,
    target: String,
    program: String,
    count: u32,
}

#[tauri::command]
pub(crate) async fn list_uses(shell: State<'_, Shell>) -> Result<Vec<UseView>> {
    let view = |it: &Use| UseView {
        time: it.time.to_string(),
        action: it.action.clone(),
        item: it.item.clone(),
        target: it.target.clone(),
        program: it.program.clone(),
        count: it.count.try_into().unwrap_or(u32::MAX),
    };
    Ok(shell
        .client()?
        .vault()
        .usage_api()
        .list()?
        .iter()
        .map(view)
        .collect())
}
