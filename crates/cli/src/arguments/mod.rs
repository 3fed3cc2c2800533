//! The commands and their flags. No secret is ever one of them.
//!
//! What `--help` says of each is in `locales/`, under the ids that [`help`] makes from its name.

mod account;
mod exchange;
pub(crate) mod help;
mod items;
pub(crate) mod keyring;
mod mistakes;
mod recovery;

use std::env;
use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use clap_complete::Shell;
use superid_client::protocol::Email;
use superid_client::protocol::account::Language;

use crate::messages::{self, Locale, t};

pub(crate) use account::{AccountCommand, Login, Scan, Signup, Verify};
pub(crate) use exchange::{Export, Import};
pub(crate) use items::{
    Add, AttachCommand, CategoryCommand, Edit, Generate, Listing, Purge, Sort, Values,
};
pub(crate) use recovery::{
    DeviceCommand, DeviceRecovery, Finish, Keep, KitCommand, Merge, NewPassword, Passwd,
    ResetCommand, SecondFactor, Switch,
};

const LANGUAGE_VARIABLE: &str = "SUPERID_LANGUAGE";

#[derive(Parser)]
#[command(name = "superid", version)]
pub(crate) struct Arguments {
    #[arg(long, global = true)]
    pub(crate) json: bool,

    #[arg(long, global = true, env = LANGUAGE_VARIABLE, default_value = "en", value_parser = language)]
    pub(crate) language: LanguageChoice,

    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    Init,
    Signup(Signup),
    Login(Login),
    Logout {
        #[arg(long)]
        force: bool,
    },
    Verify(Verify),
    Email {
        address: Email,
    },
    Terms,
    Status,
    Sync {
        #[arg(long)]
        verify: bool,
    },
    Add(Add),
    Edit(Edit),
    Rm {
        #[arg(required = true, value_name = "ITEM")]
        items: Vec<String>,
    },
    Mv {
        #[arg(required = true, value_name = "ITEM")]
        items: Vec<String>,
        #[arg(long)]
        category: String,
    },
    History {
        item: String,
        #[arg(long)]
        dismiss: bool,
    },
    Restore {
        item: String,
        #[arg(long, value_name = "ID")]
        version: Option<String>,
    },
    Purge(Purge),
    Get {
        item: String,
        #[arg(long, value_name = "NAME")]
        field: Option<String>,
    },
    Totp {
        item: String,
        #[arg(long, value_name = "UNIX_SECONDS")]
        at: Option<u64>,
    },
    Match {
        url: String,
        #[arg(long)]
        reveal: bool,
    },
    Generate(Generate),
    Import(Import),
    Export(Export),
    Health {
        #[arg(long)]
        breaches: bool,
    },
    #[command(subcommand)]
    Attach(AttachCommand),
    List(Listing),
    Search {
        #[arg(required = true)]
        text: Vec<String>,
        #[command(flatten)]
        listing: Listing,
    },
    #[command(subcommand)]
    Category(CategoryCommand),
    Scan(Scan),
    Logins,
    Passwd(Passwd),
    #[command(subcommand)]
    Kit(KitCommand),
    #[command(subcommand)]
    Reset(ResetCommand),
    #[command(subcommand)]
    Device(DeviceCommand),
    #[command(flatten)]
    Keyring(keyring::KeyringCommand),
    #[command(subcommand)]
    Account(AccountCommand),
    #[command(flatten)]
    Manual(ManualCommand),
}

#[derive(Subcommand)]
pub(crate) enum ManualCommand {
    Completions {
        shell: Shell,
    },
    #[command(hide = true)]
    Manual {
        dir: PathBuf,
    },
}

/// What `--language` names.
#[derive(Clone, Copy)]
pub(crate) struct LanguageChoice {
    /// Of the default categories, the terms, the kit and the mails.
    pub(crate) content: Language,
    messages: Locale,
}

impl Arguments {
    /// Reads the process's arguments and sets the language of its messages. Exits after a mistake,
    /// `--help` or `--version`.
    pub(crate) fn from_environment() -> Self {
        // Without the texts of `--help`, which a command that runs has no use for.
        let parsed = Self::command().try_get_matches().and_then(|matches| {
            let is_named = matches.value_source("language") != Some(ValueSource::DefaultValue);
            Ok((Self::from_arg_matches(&matches)?, is_named))
        });
        let undescribed = match parsed {
            Ok((arguments, is_named)) => {
                messages::choose(is_named.then_some(arguments.language.messages));
                return arguments;
            }
            Err(error) => error,
        };
        messages::choose(language_in_unparsed_arguments());
        let mut command = help::described(messages::locale());
        let described = command.try_get_matches_from_mut(env::args_os()).err();
        mistakes::exit(&described.unwrap_or(undescribed), &command)
    }
}

/// clap stops at `--help` or the first mistake, and the flag may come after that.
fn language_in_unparsed_arguments() -> Option<Locale> {
    let words = env::args_os().map(|word| word.to_string_lossy().into_owned());
    let mut words = words.take_while(|word| word != "--");
    let mut tags = Vec::from_iter(env::var(LANGUAGE_VARIABLE));
    while let Some(word) = words.next() {
        match word.as_str() {
            "--language" => tags.extend(words.next()),
            other => tags.extend(other.strip_prefix("--language=").map(str::to_owned)),
        }
    }
    let choice = tags.iter().rev().find_map(|tag| language(tag).ok());
    choice.map(|choice| choice.messages)
}

fn language(tag: &str) -> Result<LanguageChoice, String> {
    let content = Language::nearest(tag);
    // Spellings such as `english` are taken too.
    let is_known = content != Language::English || tag.to_ascii_lowercase().starts_with("en");
    let locale = messages::nearest(tag).or(messages::nearest(content.tag()).filter(|_| is_known));
    let messages = locale.ok_or_else(|| {
        let tags = messages::locales().map(|locale| locale.tag().to_owned());
        t!(
            "usage-language",
            languages = messages::one_of(messages::locale(), tags)
        )
    })?;
    Ok(LanguageChoice { content, messages })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_commands_are_consistent() {
        Arguments::command().debug_assert();
    }
}
