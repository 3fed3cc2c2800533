//! Measures the release binaries beside it, as whole processes, and prints each figure by its target.

mod app;
mod attachment;
mod memory;
mod search;
mod server;
mod sync;
mod timing;
mod vault;

use anyhow::Result;

fn main() -> Result<()> {
    // First, while this process has no freed memory to reuse.
    attachment::measure()?;
    vault::measure()?;
    search::measure()?;
    sync::measure()?;
    server::measure()?;
    app::measure()
}
