//! The flags of the commands about items.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{ArgGroup, Args, Subcommand, ValueEnum};
use superid_client::protocol::Name;
use superid_client::vault::{Kind, MatchRule};

#[derive(Args)]
pub(crate) struct Add {
    /// Its title, which may be empty
    pub(crate) title: String,
    /// What it is. A login needs a password or a one-time secret
    #[arg(long, default_value = "login", value_parser = PossibleValuesParser::new(Kind::NAMES))]
    pub(crate) kind: String,
    #[command(flatten)]
    pub(crate) values: Values,
}

#[derive(Args)]
#[command(group = ArgGroup::new("change").required(true).multiple(true).args([
    "title", "username", "urls", "matching", "category", "notes", "password_stdin", "generate",
    "totp_file", "no_totp", "fields", "field_files", "favourite", "no_favourite",
]))]
pub(crate) struct Edit {
    /// An id or a title
    pub(crate) item: String,
    /// Its new title
    #[arg(long)]
    pub(crate) title: Option<String>,
    /// Remove its one-time secret
    #[arg(long, conflicts_with = "totp_file")]
    pub(crate) no_totp: bool,
    /// Take its star off
    #[arg(long, conflicts_with = "favourite")]
    pub(crate) no_favourite: bool,
    #[command(flatten)]
    pub(crate) values: Values,
}

#[derive(Args)]
pub(crate) struct Values {
    /// Who signs in
    #[arg(long)]
    pub(crate) username: Option<String>,
    /// Where it is used; repeat for several. In an edit, these replace the item's addresses
    #[arg(long = "url", value_name = "URL")]
    pub(crate) urls: Vec<String>,
    /// Which pages its addresses stand for: domain, host, exact or never
    #[arg(long = "match", value_name = "RULE", value_parser = rule)]
    pub(crate) matching: Option<MatchRule>,
    /// A category's name or id
    #[arg(long)]
    pub(crate) category: Option<String>,
    /// A description
    #[arg(long, allow_hyphen_values = true)]
    pub(crate) notes: Option<String>,
    /// Read the password from standard input, less one final line end
    #[arg(long, conflicts_with = "generate")]
    pub(crate) password_stdin: bool,
    /// Make a random password, or for a keypad six digits
    #[arg(long)]
    pub(crate) generate: bool,
    /// A file with the secret of its one-time codes: Base32, otpauth:// or steam://
    #[arg(long, value_name = "FILE")]
    pub(crate) totp_file: Option<PathBuf>,
    /// Set a detail of its kind, or a plain custom field; with no value, remove it
    #[arg(long = "field", value_name = "NAME=VALUE", value_parser = named)]
    pub(crate) fields: Vec<(String, String)>,
    /// Set a detail, or a hidden custom field, to a file's text less one final line end
    #[arg(long = "field-file", value_name = "NAME=FILE", value_parser = named)]
    pub(crate) field_files: Vec<(String, String)>,
    /// Star it
    #[arg(long)]
    pub(crate) favourite: bool,
}

#[derive(Args)]
pub(crate) struct Listing {
    /// Include passwords, notes and every other secret
    #[arg(long)]
    pub(crate) reveal: bool,
    /// The items in the trash instead
    #[arg(long)]
    pub(crate) trash: bool,
    /// Only this category, by name or id
    #[arg(long)]
    pub(crate) category: Option<String>,
    /// Only this kind
    #[arg(long, value_parser = PossibleValuesParser::new(Kind::NAMES))]
    pub(crate) kind: Option<String>,
    /// Only starred items
    #[arg(long)]
    pub(crate) favourites: bool,
    /// The order; times go newest first
    #[arg(long, default_value = "name")]
    pub(crate) sort: Sort,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Sort {
    Name,
    Modified,
    Created,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub(crate) struct Purge {
    /// An id or a title
    pub(crate) item: Option<String>,
    /// Empty the trash
    #[arg(long)]
    all: bool,
}

#[derive(Args)]
pub(crate) struct Generate {
    /// Characters: 20 for a password, 6 for a PIN
    #[arg(long, conflicts_with_all = ["words", "passphrase"])]
    pub(crate) length: Option<usize>,
    /// Make a passphrase, in the language of --language
    #[arg(long, conflicts_with = "pin")]
    pub(crate) passphrase: bool,
    /// Make a passphrase of this many words instead of 7
    #[arg(long, conflicts_with = "pin")]
    pub(crate) words: Option<usize>,
    /// What stands between the words
    #[arg(long, default_value_t = '-')]
    pub(crate) separator: char,
    /// Make a PIN
    #[arg(long)]
    pub(crate) pin: bool,
    /// Leave out capital letters
    #[arg(long)]
    pub(crate) no_capitals: bool,
    /// Leave out digits
    #[arg(long)]
    pub(crate) no_digits: bool,
    /// Leave out symbols
    #[arg(long)]
    pub(crate) no_symbols: bool,
}

#[derive(Subcommand)]
pub(crate) enum AttachCommand {
    /// Add a file of up to 100 MiB to an item
    Add {
        /// An id or a title
        item: String,
        file: PathBuf,
        /// Its name in the item, instead of the file's
        #[arg(long)]
        name: Option<String>,
    },
    /// Write out an attachment, fetching it if it is not on this device
    Get {
        /// An id or a title
        item: String,
        /// Its name or id
        attachment: String,
        /// A new file; otherwise standard output
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
    },
    /// Put a removed attachment back on its item
    Restore {
        /// An id or a title
        item: String,
        /// Its name or id
        attachment: String,
    },
    /// Move an attachment to the trash
    Rm {
        /// An id or a title
        item: String,
        /// Its name or id
        attachment: String,
    },
}

#[derive(Subcommand)]
pub(crate) enum CategoryCommand {
    /// List the categories, each with its number of items
    List,
    /// Add a category
    Add { name: Name },
    /// Rename a category
    Rename { old: String, new: Name },
    /// Delete a category; its items move to Websites
    Rm { name: String },
}

fn rule(name: &str) -> Result<MatchRule, &'static str> {
    MatchRule::named(name).ok_or("use domain, host, exact or never")
}

fn named(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("put = after the name")?;
    Ok((name.to_owned(), value.to_owned()))
}
