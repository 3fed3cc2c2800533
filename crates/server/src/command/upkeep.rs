//! `superid-server backup`, `restore` and `secret`. Each command prints one line of JSON.

use std::path::PathBuf;

use clap::builder::BoolishValueParser;
use serde_json::{Value, json, to_value};
use superid_protocol::Sources;
use superid_server::{
    BackupOptions, RestoreOptions, Storage, backup_with, check_secret, reset_secret, restore_with,
    rotate_secret,
};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Write the database, as of one moment, to a file. The server may be running
    Backup {
        /// The file
        #[arg(long, env = "SUPERID_OUT", value_name = "FILE")]
        out: PathBuf,
        /// Replace the file even if it is another server's backup, or no backup
        #[arg(long, env = "SUPERID_REPLACE", value_parser = BoolishValueParser::new())]
        replace: bool,
    },
    /// Replace the database with a backup. Devices then put back what the backup lacks
    Restore {
        /// A file that `backup` wrote
        file: PathBuf,
        /// Go on without the backup's secret, and so without its authenticators and recovery codes
        #[arg(long, env = "SUPERID_SECRET_LOST", value_parser = BoolishValueParser::new())]
        secret_lost: bool,
    },
    /// Manage the server's secret, which no backup holds
    #[command(subcommand)]
    Secret(Secret),
}

#[derive(clap::Subcommand)]
pub(super) enum Secret {
    /// Check that the secret at hand opens the database, and print its fingerprint
    Check,
    /// Put a new secret in use. All that the earlier ones made goes on working
    Rotate {
        /// For a leak: the earlier secrets' receipts, mailed codes and links stop counting
        #[arg(long, env = "SUPERID_NOW", value_parser = BoolishValueParser::new())]
        now: bool,
    },
    /// Go on without a lost secret. Every authenticator and recovery code is deleted
    Reset,
}

impl Command {
    pub(super) async fn apply(self, storage: &Storage) -> anyhow::Result<Value> {
        let sources = Sources::system();
        Ok(match self {
            Self::Backup { out, replace } => {
                let mut options = BackupOptions::default();
                options.replace = replace;
                let mut answer = to_value(backup_with(storage, &out, options, &sources).await?)?;
                answer["backup"] = json!(out.display().to_string());
                answer
            }
            Self::Restore { file, secret_lost } => {
                let mut options = RestoreOptions::default();
                options.secret_lost = secret_lost;
                let mut answer = to_value(restore_with(storage, &file, options, &sources).await?)?;
                answer["restored"] = json!(true);
                answer
            }
            Self::Secret(Secret::Check) => to_value(check_secret(storage).await?)?,
            Self::Secret(Secret::Rotate { now }) => {
                to_value(rotate_secret(storage, now, &sources).await?)?
            }
            Self::Secret(Secret::Reset) => to_value(reset_secret(storage, &sources).await?)?,
        })
    }
}
