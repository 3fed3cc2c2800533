//! The commands for scripts and programs.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Subcommand};
use superid_client::protocol::Name;
use superid_keyring::{Prefix, Url};

#[derive(Subcommand)]
pub(crate) enum KeyringCommand {
    /// Print a file or an address, with the vault's credential if it needs one
    Fetch(Fetch),
    /// Sign in to an OAuth 2.0 service, for `fetch` and `grant`
    Connect(Box<Connect>),
    /// List the services that are connected
    Connections,
    /// Revoke a connection's tokens at its service, and forget them
    Disconnect(Disconnect),
    /// Run a program with access to some addresses, and without their credential
    Grant(Box<Grant>),
    /// Run a program with secrets in its environment
    Run(Run),
    /// Be git's credential helper: git config --global credential.helper '!superid git-credential'
    GitCredential {
        /// get, store or erase
        operation: String,
    },
    /// Show what programs on this device have used the vault for
    Uses,
}

#[derive(Args)]
pub(crate) struct Fetch {
    /// A path, or a file, http or https address
    pub(crate) uri: String,
    /// Choose among several logins
    #[arg(long)]
    pub(crate) username: Option<String>,
    /// Write this file, whole or not at all
    #[arg(long, value_name = "FILE")]
    pub(crate) out: Option<PathBuf>,
    /// Send the credential unasked, for a service that answers strangers with a 404 or a login page
    #[arg(long)]
    pub(crate) signed_in: bool,
}

#[derive(Args)]
pub(crate) struct Connect {
    /// What you will know it by
    pub(crate) name: Name,
    /// Find the service's endpoints from this address
    #[arg(long, value_name = "URL", required_unless_present = "token_endpoint")]
    pub(crate) issuer: Option<Url>,
    /// As it is registered at the service
    #[arg(long, value_name = "ID")]
    pub(crate) client_id: String,
    /// A file whose first line is the client's secret, if it has one
    #[arg(long, value_name = "FILE")]
    pub(crate) client_secret_file: Option<PathBuf>,
    /// A scope to ask for; most services renew tokens only with offline_access
    #[arg(long = "scope", value_name = "SCOPE")]
    pub(crate) scopes: Vec<String>,
    /// An address that the token may go to, with all below it
    #[arg(long = "prefix", value_name = "URL", required = true)]
    pub(crate) prefixes: Vec<Prefix>,
    /// Use the device grant, with a browser on any machine
    #[arg(long)]
    pub(crate) device: bool,
    /// The port of http://127.0.0.1:PORT/callback, for a service that takes only one
    #[arg(long, conflicts_with = "device")]
    pub(crate) port: Option<u16>,
    /// Only print the address to open
    #[arg(long)]
    pub(crate) no_browser: bool,
    /// For a service with no discovery
    #[arg(long, value_name = "URL")]
    pub(crate) authorization_endpoint: Option<Url>,
    /// For a service with no discovery
    #[arg(long, value_name = "URL")]
    pub(crate) device_endpoint: Option<Url>,
    /// For a service with no discovery
    #[arg(long, value_name = "URL")]
    pub(crate) token_endpoint: Option<Url>,
    /// For a service with no discovery
    #[arg(long, value_name = "URL")]
    pub(crate) revocation_endpoint: Option<Url>,
}

#[derive(Args)]
pub(crate) struct Disconnect {
    /// The connection
    #[arg(required_unless_present = "all")]
    pub(crate) name: Option<String>,
    /// Every connection
    #[arg(long, conflicts_with = "name")]
    pub(crate) all: bool,
    /// Forget the tokens even if the service does not revoke them
    #[arg(long)]
    pub(crate) force: bool,
}

#[derive(Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub(crate) struct Grant {
    #[command(subcommand)]
    pub(crate) manage: Option<GrantCommand>,
    /// The address that the program may reach, with all below it
    #[arg(required = true)]
    pub(crate) prefix: Option<Prefix>,
    /// For how long, such as 90s, 10m or 2h
    #[arg(long, default_value = "10m", value_parser = humantime::parse_duration)]
    pub(crate) ttl: Duration,
    /// For how many requests [default: any number]
    #[arg(long)]
    pub(crate) uses: Option<u64>,
    /// Also allow POST, PUT, PATCH and DELETE
    #[arg(long)]
    pub(crate) write: bool,
    /// Choose among several logins
    #[arg(long)]
    pub(crate) username: Option<String>,
    /// The program, which finds SUPERID_GRANT_URL and SUPERID_GRANT_TOKEN in its environment
    #[arg(last = true, required = true, value_name = "COMMAND")]
    pub(crate) program: Vec<OsString>,
}

#[derive(Subcommand)]
pub(crate) enum GrantCommand {
    /// Show the running grants, and their use
    List,
    /// Change a running grant
    Edit {
        /// As `grant list` shows it
        id: String,
        /// Another prefix of the same origin
        #[arg(long, value_name = "URL", required_unless_present = "ttl")]
        prefix: Option<Prefix>,
        /// For how long from now
        #[arg(long, value_parser = humantime::parse_duration)]
        ttl: Option<Duration>,
    },
    /// End a grant; its program runs on
    Revoke {
        /// As `grant list` shows it
        id: String,
    },
}

#[derive(Args)]
pub(crate) struct Run {
    /// A variable, and the field that `superid get ITEM --field FIELD` would print
    #[arg(long = "env", value_name = "NAME=ITEM/FIELD")]
    pub(crate) variables: Vec<String>,
    /// The program
    #[arg(last = true, required = true, value_name = "COMMAND")]
    pub(crate) program: Vec<OsString>,
}
