//! The commands for scripts and programs.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Subcommand};
use superid_client::protocol::Name;
use superid_keyring::{Prefix, Url};

#[derive(Subcommand)]
pub(crate) enum KeyringCommand {
    Fetch(Fetch),
    Connect(Box<Connect>),
    Connections,
    Disconnect(Disconnect),
    Grant(Box<Grant>),
    Run(Run),
    GitCredential { operation: String },
    Uses,
}

#[derive(Args)]
pub(crate) struct Fetch {
    pub(crate) uri: String,
    #[arg(long)]
    pub(crate) username: Option<String>,
    #[arg(long, value_name = "FILE")]
    pub(crate) out: Option<PathBuf>,
    #[arg(long)]
    pub(crate) signed_in: bool,
}

#[derive(Args)]
pub(crate) struct Connect {
    pub(crate) name: Name,
    #[arg(long, value_name = "URL", required_unless_present = "token_endpoint")]
    pub(crate) issuer: Option<Url>,
    #[arg(long, value_name = "ID")]
    pub(crate) client_id: String,
    #[arg(long, value_name = "FILE")]
    pub(crate) client_secret_file: Option<PathBuf>,
    #[arg(long = "scope", value_name = "SCOPE")]
    pub(crate) scopes: Vec<String>,
    #[arg(long = "prefix", value_name = "URL", required = true)]
    pub(crate) prefixes: Vec<Prefix>,
    #[arg(long)]
    pub(crate) device: bool,
    #[arg(long, conflicts_with = "device")]
    pub(crate) port: Option<u16>,
    #[arg(long)]
    pub(crate) no_browser: bool,
    #[arg(long, value_name = "URL")]
    pub(crate) authorization_endpoint: Option<Url>,
    #[arg(long, value_name = "URL")]
    pub(crate) device_endpoint: Option<Url>,
    #[arg(long, value_name = "URL")]
    pub(crate) token_endpoint: Option<Url>,
    #[arg(long, value_name = "URL")]
    pub(crate) revocation_endpoint: Option<Url>,
}

#[derive(Args)]
pub(crate) struct Disconnect {
    #[arg(required_unless_present = "all")]
    pub(crate) name: Option<String>,
    #[arg(long, conflicts_with = "name")]
    pub(crate) all: bool,
    #[arg(long)]
    pub(crate) force: bool,
}

#[derive(Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub(crate) struct Grant {
    #[command(subcommand)]
    pub(crate) manage: Option<GrantCommand>,
    #[arg(required = true)]
    pub(crate) prefix: Option<Prefix>,
    #[arg(long, default_value = "10m", value_parser = humantime::parse_duration)]
    pub(crate) ttl: Duration,
    #[arg(long)]
    pub(crate) uses: Option<u64>,
    #[arg(long)]
    pub(crate) write: bool,
    #[arg(long)]
    pub(crate) username: Option<String>,
    #[arg(last = true, required = true, value_name = "COMMAND")]
    pub(crate) program: Vec<OsString>,
}

#[derive(Subcommand)]
pub(crate) enum GrantCommand {
    List,
    Edit {
        id: String,
        #[arg(long, value_name = "URL", required_unless_present = "ttl")]
        prefix: Option<Prefix>,
        #[arg(long, value_parser = humantime::parse_duration)]
        ttl: Option<Duration>,
    },
    Revoke {
        id: String,
    },
}

#[derive(Args)]
pub(crate) struct Run {
    #[arg(long = "env", value_name = "NAME=ITEM/FIELD")]
    pub(crate) variables: Vec<String>,
    #[arg(last = true, required = true, value_name = "COMMAND")]
    pub(crate) program: Vec<OsString>,
}
