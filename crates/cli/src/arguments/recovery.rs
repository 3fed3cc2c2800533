//! The commands and flags for the master password, its recovery, and devices.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};
use superid_client::ServerUrl;
use superid_client::protocol::{Email, Name};

#[derive(Args)]
pub(crate) struct NewPassword {
    #[arg(long = "new-password-file", value_name = "FILE")]
    pub(crate) file: Option<PathBuf>,
}

#[derive(Args, Clone, Copy)]
pub(crate) struct DeviceRecovery {
    #[arg(long = "no-device-recovery")]
    pub(crate) off: bool,
}

#[derive(Args)]
pub(crate) struct SecondFactor {
    #[arg(
        id = "second_factor_file",
        long = "second-factor-file",
        value_name = "FILE"
    )]
    pub(crate) file: Option<PathBuf>,
    #[arg(long, conflicts_with = "second_factor_file")]
    pub(crate) sms: bool,
    #[arg(long = "wait-for-approval", conflicts_with = "second_factor_file")]
    pub(crate) wait: bool,
}

#[derive(Args)]
pub(crate) struct Keep {
    #[arg(id = "keep", long = "keep", value_name = "NAME")]
    pub(crate) names: Vec<String>,
}

#[derive(Args)]
pub(crate) struct Passwd {
    #[command(flatten)]
    pub(crate) password: NewPassword,
    #[arg(long)]
    pub(crate) rotate_key: bool,
    #[command(flatten)]
    pub(crate) keep: Keep,
    #[arg(long, value_name = "FILE", conflicts_with = "no_key_file")]
    pub(crate) new_key_file: Option<PathBuf>,
    #[arg(long)]
    pub(crate) no_key_file: bool,
}

#[derive(Subcommand)]
pub(crate) enum KitCommand {
    Create {
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
}

#[derive(Subcommand)]
pub(crate) enum ResetCommand {
    Request {
        #[arg(long, value_name = "URL", env = "SUPERID_SERVER")]
        server: ServerUrl,
        #[arg(long)]
        email: Email,
    },
    Finish(Finish),
    Offline {
        #[arg(long, value_name = "FILE")]
        kit: PathBuf,
        #[command(flatten)]
        password: NewPassword,
    },
    SetAside,
    Merge(Merge),
    Discard,
}

#[derive(Args)]
pub(crate) struct Finish {
    pub(crate) code: String,
    #[command(flatten)]
    pub(crate) password: NewPassword,
    #[arg(long, value_name = "FILE", conflicts_with = "empty")]
    pub(crate) kit: Option<PathBuf>,
    #[arg(long)]
    pub(crate) empty: bool,
    #[command(flatten)]
    pub(crate) keep: Keep,
    #[arg(long, value_name = "URL", requires = "email")]
    pub(crate) server: Option<ServerUrl>,
    #[arg(long, requires = "server")]
    pub(crate) email: Option<Email>,
    #[command(flatten)]
    pub(crate) second_factor: SecondFactor,
    #[command(flatten)]
    pub(crate) recovery: DeviceRecovery,
}

#[derive(Args)]
#[group(multiple = false)]
pub(crate) struct Merge {
    #[arg(long, value_name = "FILE")]
    pub(crate) old_password_file: Option<PathBuf>,
    #[arg(long, value_name = "FILE")]
    pub(crate) kit: Option<PathBuf>,
}

#[derive(Subcommand)]
pub(crate) enum DeviceCommand {
    List,
    Rename { device: String, name: Name },
    Rm { device: String },
    Approve { number: Option<String> },
    Recovery { switch: Switch },
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Switch {
    On,
    Off,
}
