//! `superid-server admin`, `account`, `attribute` and `terms`. Each command prints one line of JSON.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;
use serde_json::{Value, json};
use superid_protocol::{AccountState, Email, Name};
use superid_server::{Access, AttributeDefinition, Operator};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Name who may use the console at /admin
    #[command(subcommand)]
    Admin(Admin),
    /// Change an account's state. Its owner gets no mail
    #[command(subcommand)]
    Account(Account),
    /// Manage what is kept about each user
    #[command(subcommand)]
    Attribute(Attribute),
    /// Manage the server's own terms of use
    #[command(subcommand)]
    Terms(Terms),
}

#[derive(clap::Args)]
pub(super) struct Who {
    /// The account's address
    #[arg(long, env = "SUPERID_EMAIL")]
    email: Email,
}

#[derive(clap::Subcommand)]
pub(super) enum Admin {
    /// Make an administrator. An address with no account is invited to make one
    Add(Who),
    /// Take the role away
    Rm(Who),
}

#[derive(clap::Subcommand)]
pub(super) enum Account {
    /// Lift a suspension, or enable it again
    Activate(Who),
    /// Stop its sign-ins and its sync
    Disable(Who),
    /// Erase it for good
    Rm(Who),
}

#[derive(clap::Subcommand)]
pub(super) enum Attribute {
    /// Define an attribute, or define one anew
    Add {
        /// Its claim in tokens, such as department
        name: String,
        /// Its label
        #[arg(long, env = "SUPERID_ENGLISH", value_name = "TEXT")]
        english: Name,
        /// The same in Portuguese [default: the English]
        #[arg(long, env = "SUPERID_PORTUGUESE", value_name = "TEXT")]
        portuguese: Option<Name>,
        /// For its owner: editable, read-only or hidden
        #[arg(long, env = "SUPERID_ACCESS", default_value = "read-only")]
        access: Access,
        /// The scope that gives it to a site
        #[arg(long, env = "SUPERID_SCOPE")]
        scope: Option<String>,
    },
    /// List the attributes
    List,
    /// Remove an attribute, and every user's value of it
    Rm {
        /// Its name
        name: String,
    },
}

#[derive(clap::Subcommand)]
pub(super) enum Terms {
    /// Publish a new version, which each user is asked to accept at their next sign-in
    Publish {
        /// A file of plain text in UTF-8
        english: PathBuf,
        /// The same in Portuguese [default: the English]
        portuguese: Option<PathBuf>,
    },
}

impl Command {
    pub(super) async fn apply(self, operator: &Operator) -> anyhow::Result<Value> {
        Ok(match self {
            Self::Admin(command) => {
                let (Admin::Add(Who { email }) | Admin::Rm(Who { email })) = &command;
                let is_admin = matches!(command, Admin::Add(_));
                operator.set_admin(email, is_admin).await?;
                json!({ "email": email, "admin": is_admin })
            }
            Self::Account(command) => {
                let (Who { email }, state) = match command {
                    Account::Activate(who) => (who, AccountState::Active),
                    Account::Disable(who) => (who, AccountState::Disabled),
                    Account::Rm(who) => (who, AccountState::Removed),
                };
                operator.set_state(&email, state).await?;
                json!({ "email": email, "changed": true })
            }
            Self::Attribute(Attribute::Add {
                name,
                english,
                portuguese,
                access,
                scope,
            }) => {
                let portuguese = portuguese.unwrap_or_else(|| english.clone());
                let mut attribute = AttributeDefinition::new(&name, english, portuguese, access);
                attribute.scope = scope;
                operator.put_attribute(&attribute).await?;
                json!(attribute)
            }
            Self::Attribute(Attribute::List) => json!(operator.attributes().await?),
            Self::Attribute(Attribute::Rm { name }) => {
                operator.remove_attribute(&name).await?;
                json!({ "name": name, "removed": true })
            }
            Self::Terms(Terms::Publish {
                english,
                portuguese,
            }) => {
                let read = |file: &Path| {
                    fs::read_to_string(file)
                        .with_context(|| format!("cannot read {} as UTF-8", file.display()))
                };
                let portuguese = read(portuguese.as_ref().unwrap_or(&english))?;
                json!({ "version": operator.publish_terms(&read(&english)?, &portuguese).await?.version })
            }
        })
    }
}
