//! The command line: what all commands share.

mod defence;
mod logging;
mod manual;
mod partner;
mod people;
mod provider;
mod serve;
mod sign_in;

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Context;
use clap::{Parser, Subcommand};
use secrecy::SecretString;
use serde_json::json;
use superid_protocol::Sources;
use superid_server::{Operator, Storage, backup, restore};

/// SuperID's server: ciphertext sync, QR login and OpenID Connect.
#[derive(Parser)]
#[command(version)]
pub(crate) struct Arguments {
    /// The folder of the SQLite database and the outbox [default: superid-server in the user's
    /// data folder]
    #[arg(long, global = true, env = "SUPERID_DATA", value_name = "DIR")]
    data: Option<PathBuf>,

    /// Use PostgreSQL in place of SQLite. If the URL holds a password, set the variable instead
    #[arg(long, global = true, value_name = "URL")]
    #[arg(env = "SUPERID_DATABASE_URL", hide_env_values = true)]
    database_url: Option<SecretString>,

    #[command(flatten)]
    pub(crate) logging: logging::Logging,

    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the server
    Serve(Box<serve::Serve>),
    /// Manage the sites that may sign users in
    #[command(subcommand)]
    Partner(partner::Command),
    #[command(flatten)]
    Provider(provider::Command),
    #[command(flatten)]
    People(people::Command),
    /// Write the database, as of one moment, to a file. The server may be running
    Backup {
        /// The file
        #[arg(long, env = "SUPERID_OUT", value_name = "FILE")]
        out: PathBuf,
    },
    /// Replace the database with a backup. Devices then put back what the backup lacks
    Restore {
        /// A file that `backup` wrote
        file: PathBuf,
    },
    #[command(flatten)]
    Manual(manual::Command),
}

impl Arguments {
    pub(crate) async fn run(self) -> anyhow::Result<()> {
        let default = || Some(dirs::data_local_dir()?.join("superid-server"));
        let data = self.data.or_else(default);
        let mut storage = Storage::new(data.context("this user has no data folder; give --data")?);
        storage.database_url = self.database_url;
        match self.command {
            Command::Serve(serve) => serve.run(storage).await,
            Command::Partner(command) => command.run(&storage).await,
            Command::Provider(command) => {
                operate(&storage, async |it| Ok(command.apply(it).await?)).await
            }
            Command::People(command) => operate(&storage, async |it| command.apply(it).await).await,
            Command::Manual(command) => command.run(),
            Command::Backup { out } => {
                backup(&storage, &out, &Sources::system()).await?;
                let answer = json!({ "backup": out.display().to_string() });
                Ok(writeln!(io::stdout(), "{answer}")?)
            }
            Command::Restore { file } => {
                let saved = restore(&storage, &file, &Sources::system()).await?;
                let answer = json!({ "restored": true, "replaced": saved.display().to_string() });
                Ok(writeln!(io::stdout(), "{answer}")?)
            }
        }
    }
}

async fn operate(
    storage: &Storage,
    command: impl AsyncFnOnce(&Operator) -> anyhow::Result<serde_json::Value>,
) -> anyhow::Result<()> {
    let operator = Operator::open(storage, Sources::system()).await?;
    let answer = command(&operator).await;
    operator.close().await;
    Ok(writeln!(io::stdout(), "{}", answer?)?)
}
