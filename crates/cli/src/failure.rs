//! Why a command failed, and the exit status that says so.

use std::io;
use std::process::ExitCode;

use serde_json::{Value, json};
use superid_client::protocol::Invalid;
use superid_client::{Error, ErrorCode, vault};

pub(crate) type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Client(#[from] Error),
    #[error("there is no vault in {0}; run `superid init`, `superid signup` or `superid login`")]
    NoVault(String),
    #[error("no terminal to ask for the master password; name a file in SUPERID_PASSWORD_FILE")]
    NoPassword,
    #[error("the two passwords differ; nothing was changed")]
    PasswordsDiffer,
    #[error("the vault here has another master password; name its file with --local-password-file")]
    LocalPassword,
    #[error("{0} is not UTF-8 or UTF-16 text; save it as UTF-8")]
    NotText(String),
    #[error("several items have that title; use one of their ids: {0}")]
    Ambiguous(String),
    #[error("this kind of item has no username, password or address")]
    NotALogin,
    #[error("{0}")]
    Io(#[from] io::Error),
}

impl Failure {
    pub(crate) fn exit_code(&self) -> ExitCode {
        use ErrorCode::*;
        ExitCode::from(match self {
            Self::NoPassword => 2,
            Self::LocalPassword => 3,
            Self::Ambiguous(_) => 4,
            Self::Client(error) => match error.code() {
                MalformedAddress => 2,
                WrongPassword | WrongCredentials | WrongCode | CodeExpired | MalformedCode => 3,
                ItemNotFound | CategoryNotFound | LoginExpired | LoginForeign => 4,
                Unreachable => 5,
                _ => 1,
            },
            _ => 1,
        })
    }

    /// The failure's stable name.
    pub(crate) fn code(&self) -> Value {
        match self {
            Self::Client(error) => json!(error.code()),
            Self::NoVault(_) => json!(ErrorCode::NoVault),
            Self::NoPassword => json!("no_password"),
            Self::PasswordsDiffer => json!("passwords_differ"),
            Self::LocalPassword => json!(ErrorCode::WrongPassword),
            Self::NotText(_) => json!("not_text"),
            Self::Ambiguous(_) => json!("ambiguous"),
            Self::NotALogin => json!("not_a_login"),
            Self::Io(_) => json!("io"),
        }
    }
}

impl From<vault::Error> for Failure {
    fn from(error: vault::Error) -> Self {
        Self::Client(error.into())
    }
}

impl From<Invalid> for Failure {
    fn from(error: Invalid) -> Self {
        Self::Client(error.into())
    }
}
