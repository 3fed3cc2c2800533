//! Measures the release binaries beside it, as whole processes, and prints each figure by its target.

mod app;
mod attachment;
mod fetch;
mod logins;
mod memory;
mod search;
mod server;
mod sync;
mod timing;
mod tokens;
mod vault;

use anyhow::{Result, ensure};

type Part = (&'static str, fn() -> Result<()>);

/// The attachment is first, while this process has no freed memory to reuse.
const PARTS: [Part; 8] = [
    ("attachment", attachment::measure),
    ("vault", vault::measure),
    ("search", search::measure),
    ("sync", sync::measure),
    ("server", server::measure),
    ("tokens", tokens::measure),
    ("fetch", fetch::measure),
    ("app", app::measure),
];

/// Runs the parts that are named, or all of them.
fn main() -> Result<()> {
    let (named, names): (Vec<_>, _) = (
        std::env::args().skip(1).collect(),
        PARTS.map(|(name, _)| name),
    );
    ensure!(
        named.iter().all(|name| names.contains(&&**name)),
        "the parts are {}",
        names.join(", ")
    );
    let mut wanted = PARTS
        .iter()
        .filter(|(name, _)| named.is_empty() || named.iter().any(|it| it == name));
    wanted.try_for_each(|(_, measure)| measure())
}
