//! The flags of the commands about the account and its QR logins.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use superid_client::ServerUrl;
use superid_client::protocol::{Email, Name};

use super::{DeviceRecovery, SecondFactor};

#[derive(Args)]
pub(crate) struct Signup {
    /// The server's address
    #[arg(long, value_name = "URL", env = "SUPERID_SERVER")]
    pub(crate) server: ServerUrl,
    /// Your name, which partner sites are told
    #[arg(long)]
    pub(crate) name: Name,
    /// Where the verification code goes
    #[arg(long)]
    pub(crate) email: Email,
    /// Accept the terms of use, which `superid terms` prints
    #[arg(long, required = true)]
    accept_terms: bool,
    #[command(flatten)]
    pub(crate) recovery: DeviceRecovery,
}

#[derive(Args)]
pub(crate) struct Login {
    /// The server's address
    #[arg(long, value_name = "URL", env = "SUPERID_SERVER")]
    pub(crate) server: ServerUrl,
    /// The account's address
    #[arg(long)]
    pub(crate) email: Email,
    /// The master password of the local vault that is here, if it is not the account's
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
    /// The 8 digits in the mail
    pub(crate) code: Option<String>,
    /// Have a new code mailed
    #[arg(long)]
    resend: bool,
}

#[derive(Args)]
pub(crate) struct Scan {
    /// A PNG, JPEG, WebP, GIF or BMP file; a whole screenshot will do
    pub(crate) image: PathBuf,
    /// Approve without asking
    #[arg(long, conflicts_with = "deny")]
    pub(crate) approve: bool,
    /// Deny without asking
    #[arg(long)]
    pub(crate) deny: bool,
    /// Withhold a scope that the site has marked as optional
    #[arg(long, value_name = "SCOPE")]
    pub(crate) withhold: Vec<String>,
}

#[derive(Subcommand)]
pub(crate) enum AccountCommand {
    /// Print the server's new terms of use, if it has any
    Terms {
        /// Accept them, by the version that was printed
        #[arg(long, value_name = "VERSION")]
        accept: Option<u32>,
    },
    /// Lift a suspension of signing in
    Resume,
}
