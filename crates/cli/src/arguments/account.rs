//! The flags of the commands about the account and its QR logins.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use superid_client::ServerUrl;
use superid_client::protocol::{Email, Name};

use super::{DeviceRecovery, SecondFactor};

#[derive(Args)]
pub(crate) struct Signup {
    #[arg(long, value_name = "URL", env = "SUPERID_SERVER")]
    pub(crate) server: ServerUrl,
    #[arg(long)]
    pub(crate) name: Name,
    #[arg(long)]
    pub(crate) email: Email,
    #[arg(long, required = true)]
    accept_terms: bool,
    #[command(flatten)]
    pub(crate) recovery: DeviceRecovery,
}

#[derive(Args)]
pub(crate) struct Login {
    #[arg(long, value_name = "URL", env = "SUPERID_SERVER")]
    pub(crate) server: ServerUrl,
    #[arg(long)]
    pub(crate) email: Email,
    #[arg(long, value_name = "FILE")]
    pub(crate) local_password_file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) second_factor: SecondFactor,
    #[command(flatten)]
    pub(crate) recovery: DeviceRecovery,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub(crate) struct Verify {
    pub(crate) code: Option<String>,
    #[arg(long)]
    resend: bool,
}

#[derive(Args)]
pub(crate) struct Scan {
    pub(crate) image: PathBuf,
    #[arg(long, conflicts_with = "deny")]
    pub(crate) approve: bool,
    #[arg(long)]
    pub(crate) deny: bool,
    #[arg(long, value_name = "SCOPE")]
    pub(crate) withhold: Vec<String>,
}

#[derive(Subcommand)]
pub(crate) enum AccountCommand {
    Terms {
        #[arg(long, value_name = "VERSION")]
        accept: Option<u32>,
    },
    Resume,
}
