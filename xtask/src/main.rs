//! The project's own commands: `cargo xtask demo`, `test`, `compat`, `bench` and `package`.

mod bench;
mod compat;
mod demo;
mod interrupt;
mod package;
mod packages;
mod test;
mod workspace;

use anyhow::Result;
use clap::Parser;

use workspace::Workspace;

/// Each command installs what it needs.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Start the server, a partner site and the app, with throwaway data
    Demo {
        /// Play the journey through the CLI and HTTP instead, and exit
        #[arg(long)]
        headless: bool,
    },
    /// Run the formatters, the linters and every test
    Test,
    /// Check that the library crates offer all that the last release did
    Compat,
    /// Build in release and measure
    Bench,
    /// Build a .deb of the app, and archives of the CLI and the server
    Package,
}

fn main() -> Result<()> {
    let task = Task::parse();
    let workspace = Workspace::find()?;
    interrupt::catch()?;
    match task {
        Task::Demo { headless } => demo::run(&workspace, headless),
        Task::Package => package::run(&workspace),
        Task::Test => test::run(&workspace),
        Task::Compat => compat::run(&workspace),
        Task::Bench => bench::run(&workspace),
    }
}
