//! The flags of the commands about items.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{ArgGroup, Args, Subcommand, ValueEnum};
use superid_client::protocol::Name;
use superid_client::vault::{Kind, MatchRule};

use crate::messages::t;

#[derive(Args)]
pub(crate) struct Add {
    pub(crate) title: String,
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
    pub(crate) item: String,
    #[arg(long)]
    pub(crate) title: Option<String>,
    #[arg(long, conflicts_with = "totp_file")]
    pub(crate) no_totp: bool,
    #[arg(long, conflicts_with = "favourite")]
    pub(crate) no_favourite: bool,
    #[command(flatten)]
    pub(crate) values: Values,
}

#[derive(Args)]
pub(crate) struct Values {
    #[arg(long)]
    pub(crate) username: Option<String>,
    #[arg(long = "url", value_name = "URL")]
    pub(crate) urls: Vec<String>,
    #[arg(long = "match", value_name = "RULE", value_parser = rule)]
    pub(crate) matching: Option<MatchRule>,
    #[arg(long)]
    pub(crate) category: Option<String>,
    #[arg(long, allow_hyphen_values = true)]
    pub(crate) notes: Option<String>,
    #[arg(long, conflicts_with = "generate")]
    pub(crate) password_stdin: bool,
    #[arg(long)]
    pub(crate) generate: bool,
    #[arg(long, value_name = "FILE")]
    pub(crate) totp_file: Option<PathBuf>,
    #[arg(long = "field", value_name = "NAME=VALUE", value_parser = named)]
    pub(crate) fields: Vec<(String, String)>,
    #[arg(long = "field-file", value_name = "NAME=FILE", value_parser = named)]
    pub(crate) field_files: Vec<(String, String)>,
    #[arg(long)]
    pub(crate) favourite: bool,
}

#[derive(Args)]
pub(crate) struct Listing {
    #[arg(long)]
    pub(crate) reveal: bool,
    #[arg(long)]
    pub(crate) trash: bool,
    #[arg(long)]
    pub(crate) category: Option<String>,
    #[arg(long, value_parser = PossibleValuesParser::new(Kind::NAMES))]
    pub(crate) kind: Option<String>,
    #[arg(long)]
    pub(crate) favourites: bool,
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
    pub(crate) item: Option<String>,
    #[arg(long)]
    all: bool,
}

#[derive(Args)]
pub(crate) struct Generate {
    #[arg(long, conflicts_with_all = ["words", "passphrase"])]
    pub(crate) length: Option<usize>,
    #[arg(long, conflicts_with = "pin")]
    pub(crate) passphrase: bool,
    #[arg(long, conflicts_with = "pin")]
    pub(crate) words: Option<usize>,
    #[arg(long, default_value_t = '-')]
    pub(crate) separator: char,
    #[arg(long)]
    pub(crate) pin: bool,
    #[arg(long)]
    pub(crate) no_capitals: bool,
    #[arg(long)]
    pub(crate) no_digits: bool,
    #[arg(long)]
    pub(crate) no_symbols: bool,
}

#[derive(Subcommand)]
pub(crate) enum AttachCommand {
    Add {
        item: String,
        file: PathBuf,
        #[arg(long)]
        name: Option<String>,
    },
    Get {
        item: String,
        attachment: String,
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
    },
    Restore {
        item: String,
        attachment: String,
    },
    Rm {
        item: String,
        attachment: String,
    },
}

#[derive(Subcommand)]
pub(crate) enum CategoryCommand {
    List,
    Add { name: Name },
    Rename { old: String, new: Name },
    Rm { name: String },
}

fn rule(name: &str) -> Result<MatchRule, String> {
    MatchRule::named(name).ok_or_else(|| t!("usage-match-rule"))
}

fn named(text: &str) -> Result<(String, String), String> {
    let (name, value) = text
        .split_once('=')
        .ok_or_else(|| t!("usage-name-and-value"))?;
    Ok((name.to_owned(), value.to_owned()))
}
