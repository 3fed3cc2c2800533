//! The command line: what all commands share.

mod defence;
mod logging;
mod manual;
mod partner;
mod people;
mod provider;
mod serve;
mod sign_in;
mod upkeep;

use std::env;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Context;
use clap::{Parser, Subcommand};
use secrecy::SecretString;
use superid_protocol::Sources;
use superid_server::{Operator, Storage};

/// SuperID's server: ciphertext sync, QR login and OpenID Connect.
#[derive(Parser)]
#[command(version)]
pub(crate) struct Arguments {
    /// The folder of the SQLite database, the secret and the outbox [default: superid-server in
    /// the user's data folder]
    #[arg(long, global = true, env = "SUPERID_DATA", value_name = "DIR")]
    data: Option<PathBuf>,

    /// Use PostgreSQL in place of SQLite. If the URL holds a password, set the variable instead
    #[arg(long, global = true, value_name = "URL")]
    #[arg(env = "SUPERID_DATABASE_URL", hide_env_values = true)]
    database_url: Option<SecretString>,

    /// The file of the server's secret, made if a new one is needed. SUPERID_SECRET may hold the
    /// secret instead [default: secret.key in the data folder]
    #[arg(long, global = true, env = "SUPERID_SECRET_FILE", value_name = "FILE")]
    secret_file: Option<PathBuf>,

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
    #[command(flatten)]
    Upkeep(upkeep::Command),
    #[command(flatten)]
    Manual(manual::Command),
}

impl Arguments {
    pub(crate) async fn run(self) -> anyhow::Result<()> {
        let default = || Some(dirs::data_local_dir()?.join("superid-server"));
        let data = self.data.or_else(default);
        let mut storage = Storage::new(data.context("this user has no data folder; give --data")?);
        storage.database_url = self.database_url;
        storage.secret_file = self.secret_file;
        storage.secret = match env::var("SUPERID_SECRET") {
            Err(env::VarError::NotUnicode(_)) => anyhow::bail!("SUPERID_SECRET is not UTF-8"),
            secret => secret.ok().map(Into::into),
        };
        match self.command {
            Command::Serve(serve) => serve.run(storage).await,
            Command::Partner(command) => command.run(&storage).await,
            Command::Provider(command) => {
                operate(&storage, async |it| Ok(command.apply(it).await?)).await
            }
            Command::People(command) => operate(&storage, async |it| command.apply(it).await).await,
            Command::Manual(command) => command.run(),
            Command::Upkeep(command) => {
                let file = env::var_os("SUPERID_SEALING_KEY_FILE").map(PathBuf::from);
                storage.stand_in_secret = sign_in::sealing_key(file)?;
                let answer = command.apply(&storage).await?;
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
