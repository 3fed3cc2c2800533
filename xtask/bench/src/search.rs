//! Each keystroke of a search in an open vault.

use anyhow::Result;
use superid_client::vault::Query;

use crate::logins::device_with;
use crate::sync::unlock;
use crate::timing::{medians, report};

/// Common letters, several words, a typo, and nothing at all.
const TYPED: [&str; 4] = ["musica forum 12", "site4711", "travle bank", "qqqqq"];

pub(crate) fn measure() -> Result<()> {
    let device = device_with(100_000)?;
    let client = unlock(&device)?;
    let so_far: Vec<&str> = TYPED
        .iter()
        .flat_map(|text| (1..=text.len()).map(|n| &text[..n]))
        .collect();
    let times = medians(&so_far, |text| {
        Ok(client
            .vault()
            .item_api()
            .list(&Query::text(text))
            .map(drop)?)
    })?;
    let slowest = times.into_iter().fold(0.0, f64::max);
    report(
        "The slowest keystroke at 100,000 items",
        slowest,
        30.0,
        "ms",
    );
    Ok(())
}
