//! Measures the release binaries beside it, as whole processes, and prints each figure by its target.

mod server;
mod sync;
mod timing;
mod vault;

use anyhow::Result;

fn main() -> Result<()> {
    vault::measure()?;
    sync::measure()?;
    server::measure()
}
