//! The commands and flags for the master password, its recovery, and devices.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};
use superid_client::ServerUrl;
use superid_client::protocol::{Email, Name};

#[derive(Args)]
pub(crate) struct NewPassword {
    /// A file whose first line is the new master password; otherwise a prompt
    #[arg(long = "new-password-file", value_name = "FILE")]
    pub(crate) file: Option<PathBuf>,
}

#[derive(Args, Clone, Copy)]
pub(crate) struct DeviceRecovery {
    /// Do not let this device reset the master password. With device recovery, whoever has both
    /// this device and your mailbox can open the vault
    #[arg(long = "no-device-recovery")]
    pub(crate) off: bool,
}

#[derive(Args)]
pub(crate) struct SecondFactor {
    /// A file whose first line is a second factor's code, or a recovery code; otherwise a prompt
    #[arg(
        id = "second_factor_file",
        long = "second-factor-file",
        value_name = "FILE"
    )]
    pub(crate) file: Option<PathBuf>,
    /// Have that code sent by SMS
    #[arg(long, conflicts_with = "second_factor_file")]
    pub(crate) sms: bool,
    /// Wait for another of the account's devices to approve instead
    #[arg(long = "wait-for-approval", conflicts_with = "second_factor_file")]
    pub(crate) wait: bool,
}

#[derive(Args)]
pub(crate) struct Keep {
    /// A passkey or API key that goes on working, by its name or id; a new vault key or a reset
    /// ends the others. Without this, a terminal asks about each
    #[arg(id = "keep", long = "keep", value_name = "NAME")]
    pub(crate) names: Vec<String>,
}

#[derive(Args)]
pub(crate) struct Passwd {
    #[command(flatten)]
    pub(crate) password: NewPassword,
    /// Also replace the vault key. That signs out the other devices, and ends the recovery kit,
    /// passkeys and API keys
    #[arg(long)]
    pub(crate) rotate_key: bool,
    #[command(flatten)]
    pub(crate) keep: Keep,
    /// From now on also need this file, which must never change; otherwise the key file stays
    #[arg(long, value_name = "FILE", conflicts_with = "no_key_file")]
    pub(crate) new_key_file: Option<PathBuf>,
    /// From now on need no key file
    #[arg(long)]
    pub(crate) no_key_file: bool,
}

#[derive(Subcommand)]
pub(crate) enum KitCommand {
    /// Write a new kit, which replaces any earlier one
    Create {
        /// A new file: a page to print, or plain text if the name ends in .txt
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
}

#[derive(Subcommand)]
pub(crate) enum ResetCommand {
    /// Have a code mailed to the account's verified address
    Request {
        /// The server's address
        #[arg(long, value_name = "URL", env = "SUPERID_SERVER")]
        server: ServerUrl,
        /// The account's address
        #[arg(long)]
        email: Email,
    },
    /// Set a new master password with that code, sign out the other devices, and end passkeys and
    /// API keys
    Finish(Finish),
    /// Open this device's copy with the recovery kit, with no server and no code
    Offline {
        /// The kit's file, a picture of its QR code, or a text file with its key
        #[arg(long, value_name = "FILE")]
        kit: PathBuf,
        #[command(flatten)]
        password: NewPassword,
    },
    /// Move a vault that you cannot open to a file beside it, so that you can start again or sign in
    SetAside,
    /// Bring back the items of a vault that was set aside, or that a reset to an empty one left behind
    Merge(Merge),
    /// Have the server delete, in 30 days, what a reset to an empty vault left behind
    Discard,
}

#[derive(Args)]
pub(crate) struct Finish {
    /// The 8 digits in the mail
    pub(crate) code: String,
    #[command(flatten)]
    pub(crate) password: NewPassword,
    /// Recover the vault with the kit's file, picture or typed key, not with this device
    #[arg(long, value_name = "FILE", conflicts_with = "empty")]
    pub(crate) kit: Option<PathBuf>,
    /// Go on with an empty vault. Every saved item is out of reach until `reset merge` is given
    /// the old password or kit
    #[arg(long)]
    pub(crate) empty: bool,
    #[command(flatten)]
    pub(crate) keep: Keep,
    /// The server's address, if `reset request` was run elsewhere
    #[arg(long, value_name = "URL", requires = "email")]
    pub(crate) server: Option<ServerUrl>,
    /// The account's address, if `reset request` was run elsewhere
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
    /// A file whose first line is the old master password; otherwise a prompt
    #[arg(long, value_name = "FILE")]
    pub(crate) old_password_file: Option<PathBuf>,
    /// The old vault's kit, or a text file with its key
    #[arg(long, value_name = "FILE")]
    pub(crate) kit: Option<PathBuf>,
}

#[derive(Subcommand)]
pub(crate) enum DeviceCommand {
    /// List the devices, each with its last use
    List,
    /// Rename a device
    Rename {
        /// An id or a name
        device: String,
        /// Its new name
        name: Name,
    },
    /// Stop a device from syncing, recovering and approving logins
    Rm {
        /// An id or a name
        device: String,
    },
    /// List the requests that wait for a second factor, or let one through without it
    Approve {
        /// The four digits that the asking device shows
        number: Option<String>,
    },
    /// Whether this device, with a mailed code, can reset the master password
    Recovery { switch: Switch },
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Switch {
    On,
    Off,
}
