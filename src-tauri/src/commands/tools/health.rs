//! Which logins are at risk.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use superid_client::Risk;
use tauri::State;
use tokio::task::block_in_place;
use ts_rs::TS;

use crate::commands::items::listing::{ItemRow, MOST_ROWS};
use crate::failure::Result;
use crate::shell::Shell;

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct HealthView {
    logins: usize,
    /// Each login at risk counts once, under its worst.
    counts: Vec<(Risk, usize)>,
    /// The worst of them. Mending these brings up the next.
    findings: Vec<(ItemRow, BTreeSet<Risk>)>,
    breaches_checked: bool,
}

#[tauri::command(async)]
pub(crate) fn view_health(shell: State<'_, Shell>) -> Result<HealthView> {
    let (client, breaches) = (shell.client()?, shell.agent().breaches()?);
    let health = block_in_place(|| {
        client
            .health_api()
            .report(&breaches.clone().unwrap_or_default())
    })?;
    let mut counts = BTreeMap::new();
    for worst in health
        .findings
        .iter()
        .filter_map(|(_, risks)| risks.first())
    {
        *counts.entry(*worst).or_default() += 1;
    }
    let findings = health.findings.into_iter().take(MOST_ROWS);
    Ok(HealthView {
        logins: health.logins,
        counts: counts.into_iter().collect(),
        findings: findings
            .map(|(item, risks)| (ItemRow::of(&item, shell.now()), risks))
            .collect(),
        breaches_checked: breaches.is_some(),
    })
}

#[tauri::command]
pub(crate) async fn check_breaches(shell: State<'_, Shell>) -> Result<()> {
    Ok(shell.agent().check_breaches().await?)
}
