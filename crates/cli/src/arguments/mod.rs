//! The commands and their flags. No secret is ever one of them.

mod account;
mod exchange;
mod items;
pub(crate) mod keyring;
mod recovery;

use std::path::PathBuf;

use clap::{Parser, Subcommand};
use clap_complete::Shell;
use superid_client::protocol::Email;
use superid_client::protocol::account::Language;

pub(crate) use account::{AccountCommand, Login, Scan, Signup, Verify};
pub(crate) use exchange::{Export, Import};
pub(crate) use items::{
    Add, AttachCommand, CategoryCommand, Edit, Generate, Listing, Purge, Sort, Values,
};
pub(crate) use recovery::{
    DeviceCommand, DeviceRecovery, Finish, Keep, KitCommand, Merge, NewPassword, Passwd,
    ResetCommand, SecondFactor, Switch,
};

const AFTER_HELP: &str = "\
Environment:
  SUPERID_HOME           The vault's folder; by default the one that the app uses
  SUPERID_PASSWORD_FILE  A file whose first line is the master password; otherwise a prompt
  SUPERID_KEY_FILE       The key file, for a vault that has one beside its master password
  SUPERID_CA_FILE        PEM certificates to trust besides the system's

Exit status:
  0 done, 1 failed, 2 usage, 3 wrong password or code, 4 not found or ambiguous,
  5 server unreachable";

/// A password vault that also signs you in.
#[derive(Parser)]
#[command(name = "superid", version, after_help = AFTER_HELP)]
pub(crate) struct Arguments {
    /// Print the result as JSON
    #[arg(long, global = true)]
    pub(crate) json: bool,

    /// The language of the default categories, the terms and a new account's mails: en or pt-BR
    #[arg(long, global = true, env = "SUPERID_LANGUAGE", default_value = "en", value_parser = language)]
    pub(crate) language: Language,

    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Make a local vault with no account
    Init,
    /// Make an account, for a new vault or the local one that is here
    Signup(Signup),
    /// Join an account on this device, and sync
    Login(Login),
    /// Sync, take this device out of the account, and delete its copy of the vault
    Logout {
        /// Even if changes have not reached the server, and are lost
        #[arg(long)]
        force: bool,
    },
    /// Verify the account's address with the code that was mailed to it; a first address needs no password
    Verify(Verify),
    /// Change the address; a verified one stays until `verify` has the new one's code
    Email {
        /// The new address
        address: Email,
    },
    /// Print the terms of use
    Terms,
    /// Show the account, and how many changes are waiting
    Status,
    /// Exchange changes with the server
    Sync {
        /// Read every record on the server again, and check it
        #[arg(long)]
        verify: bool,
    },
    /// Add a password, or another kind of item
    Add(Add),
    /// Change an item; an empty value clears a field
    Edit(Edit),
    /// Move items to the trash, where they stay for 30 days
    Rm {
        /// Ids or titles
        #[arg(required = true, value_name = "ITEM")]
        items: Vec<String>,
    },
    /// File items under another category
    Mv {
        /// Ids or titles
        #[arg(required = true, value_name = "ITEM")]
        items: Vec<String>,
        /// A category's name or id
        #[arg(long)]
        category: String,
    },
    /// Show the values that an item has had
    History {
        /// An id or a title
        item: String,
        /// Keep the values that show, and take the note of a conflict off the item
        #[arg(long)]
        dismiss: bool,
    },
    /// Bring an item back from the trash, or one of its earlier values
    Restore {
        /// An id or a title
        item: String,
        /// The earlier value, by its id in `history`
        #[arg(long, value_name = "ID")]
        version: Option<String>,
    },
    /// Erase an item in the trash, or all of them, for good and on every device
    Purge(Purge),
    /// Show an item, with its secrets
    Get {
        /// An id or a title
        item: String,
        /// Print this value alone: a key of the item's JSON, a detail or a custom field
        #[arg(long, value_name = "NAME")]
        field: Option<String>,
    },
    /// Print an item's one-time code; a counter-based one is spent
    Totp {
        /// An id or a title
        item: String,
        /// The code of this moment instead of now
        #[arg(long, value_name = "UNIX_SECONDS")]
        at: Option<u64>,
    },
    /// List the items that autofill would offer at an address, the best first
    Match {
        url: String,
        /// Include their secrets
        #[arg(long)]
        reveal: bool,
    },
    /// Print a random password, passphrase or PIN; this needs no vault
    Generate(Generate),
    /// Add the items in another manager's export; its format is recognised from its content
    Import(Import),
    /// Write the vault to a file
    Export(Export),
    /// List the logins that are weak, reused, old or sent over plain HTTP
    Health {
        /// Also ask Pwned Passwords, which learns 5 hexadecimal digits of each password's hash
        #[arg(long)]
        breaches: bool,
    },
    /// Add, fetch and remove an item's files
    #[command(subcommand)]
    Attach(AttachCommand),
    /// List the items
    List(Listing),
    /// Find items by title, username, address, notes or field name, the best first
    Search {
        /// Words that must all occur
        #[arg(required = true)]
        text: Vec<String>,
        #[command(flatten)]
        listing: Listing,
    },
    /// List, add, rename and delete categories
    #[command(subcommand)]
    Category(CategoryCommand),
    /// Sign in to a partner site from an image of its QR code
    Scan(Scan),
    /// List the account's latest QR logins
    Logins,
    /// Change the master password
    Passwd(Passwd),
    /// Make a recovery kit
    #[command(subcommand)]
    Kit(KitCommand),
    /// Reset a forgotten master password
    #[command(subcommand)]
    Reset(ResetCommand),
    /// List, rename and remove the account's devices
    #[command(subcommand)]
    Device(DeviceCommand),
    #[command(flatten)]
    Keyring(keyring::KeyringCommand),
    /// Accept the server's new terms, or lift a suspension
    #[command(subcommand)]
    Account(AccountCommand),
    #[command(flatten)]
    Manual(ManualCommand),
}

#[derive(Subcommand)]
pub(crate) enum ManualCommand {
    /// Print a shell's completion script; this needs no vault
    Completions {
        /// The shell that will read it
        shell: Shell,
    },
    /// Write a man page for each command
    #[command(hide = true)]
    Manual {
        /// The folder for them
        dir: PathBuf,
    },
}

fn language(tag: &str) -> Result<Language, &'static str> {
    match Language::nearest(tag) {
        Language::English if !tag.to_ascii_lowercase().starts_with("en") => Err("use en or pt-BR"),
        language => Ok(language),
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn the_commands_are_consistent() {
        Arguments::command().debug_assert();
    }
}
