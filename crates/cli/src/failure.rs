//! Why a command failed, and the exit status that says so.

use std::path::PathBuf;
use std::process::ExitCode;
use std::{fmt, io};

use serde_json::{Value, json};
use superid_client::exchange::ExportFormat;
use superid_client::protocol::Invalid;
use superid_client::protocol::recovery::Credentials;
use superid_client::{Error, ErrorCode, exchange, vault};
use superid_keyring as keyring;

use crate::messages::{self, Localize};

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// Its words are in `messages/failures.rs`.
#[derive(Debug)]
pub(crate) enum Failure {
    Client(Error),
    Keyring(keyring::Error),
    CannotRun(String, io::Error),
    NoVault(String),
    NoPassword,
    PasswordsDiffer,
    LocalPassword,
    NotText(TextSource),
    Ambiguous(String),
    NotALogin,
    NoSuchField,
    NoSuchRequest,
    NoSuchCredential(Credentials),
    CommandNeeded(Error, &'static str),
    Usage(Usage),
    PasswordChanged(Error),
    Unsynced(Error),
    NoResetRequest,
    UnknownColumns(Error),
    FlagNeeded(Error, &'static str),
    SecondFactorNeeded(Error),
    FileExists(PathBuf),
    Unwritable { path: PathBuf, source: io::Error },
    Io(io::Error),
}

/// A mistake in the arguments that clap cannot see.
#[derive(Debug)]
pub(crate) enum Usage {
    LoginNeedsSecret,
    SecretAsArgument(String),
    FileToTerminal,
    PlainExportWithPassword,
    SeveralFormats(Vec<ExportFormat>),
    KeepWithoutRotation,
    UnknownPurpose,
    ScopeNotOptional(String),
    NoProgram,
    NoPrefix,
    MalformedVariable,
}

/// Where text was to be read from.
#[derive(Debug)]
pub(crate) enum TextSource {
    File(PathBuf),
    StandardInput,
    Git,
}

impl Failure {
    pub(crate) fn exit_code(&self) -> ExitCode {
        use ErrorCode::*;
        ExitCode::from(match self {
            Self::NoPassword | Self::NoResetRequest | Self::Usage(_) | Self::FlagNeeded(..) => 2,
            Self::SecondFactorNeeded(_) => 2,
            Self::LocalPassword | Self::PasswordChanged(_) => 3,
            Self::Ambiguous(_) | Self::NoSuchField | Self::NoSuchRequest => 4,
            Self::NoSuchCredential(_) => 4,
            Self::Keyring(error) => keyring_status(error),
            // As a shell has them.
            Self::CannotRun(_, cause) if cause.kind() == io::ErrorKind::NotFound => 127,
            Self::CannotRun(..) => 126,
            Self::Client(Error::Unconfirmed(cause) | Error::BreachCheck(cause))
                if cause.code() == Unreachable =>
            {
                5
            }
            Self::Client(error) => match error.code() {
                MalformedAddress | MalformedTotp | RecipeLength | NoSuchColumn => 2,
                WrongPassword | WrongCredentials | WrongCode | CodeExpired | MalformedCode => 3,
                SignedOut | WrongKit | MalformedKit | WrongFilePassword | WrongSecondFactor => 3,
                KitReplaced => 3,
                ItemNotFound | CategoryNotFound | LoginExpired | LoginForeign | NoImport => 4,
                VersionNotFound | NoSuchDevice | NoEarlierVault | AttachmentNotFound | NoTotp => 4,
                Unreachable | ResetUnconfirmed => 5,
                DecisionUnconfirmed => 5,
                _ => 1,
            },
            _ => 1,
        })
    }

    /// The failure's stable name.
    pub(crate) fn code(&self) -> Value {
        match self {
            Self::Client(error)
            | Self::PasswordChanged(error)
            | Self::Unsynced(error)
            | Self::UnknownColumns(error)
            | Self::SecondFactorNeeded(error)
            | Self::CommandNeeded(error, _)
            | Self::FlagNeeded(error, _) => {
                json!(error.code())
            }
            Self::Keyring(error) => json!(error.code()),
            Self::CannotRun(..) => json!("cannot_run"),
            Self::NoVault(_) => json!(ErrorCode::NoVault),
            Self::NoPassword => json!("no_password"),
            Self::PasswordsDiffer => json!("passwords_differ"),
            Self::LocalPassword => json!(ErrorCode::WrongPassword),
            Self::NotText(_) => json!("not_text"),
            Self::Ambiguous(_) => json!("ambiguous"),
            Self::NotALogin => json!("not_a_login"),
            Self::NoSuchRequest => json!("no_such_request"),
            Self::NoSuchCredential(_) => json!("no_such_credential"),
            Self::NoSuchField => json!("no_such_field"),
            Self::FileExists(_) => json!("file_exists"),
            Self::Usage(_) => json!("usage"),
            Self::NoResetRequest => json!("no_reset_request"),
            Self::Io(_) | Self::Unwritable { .. } => json!("io"),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.translate(messages::english()).unwrap_or_default())
    }
}

impl std::error::Error for Failure {}

fn keyring_status(error: &keyring::Error) -> u8 {
    use keyring::Error::*;
    match error {
        Malformed(_) => 2,
        Refused(_) | SignedOut(_) => 3,
        NoLogin(_) | SeveralLogins(_) | NotCovered(_) | NoSuch(_) | Status(_, 404 | 410) => 4,
        Io(_, cause) if cause.kind() == io::ErrorKind::NotFound => 4,
        Unreachable { .. } | CutShort(_) => 5,
        RenewalNeedsSync(_, cause) if cause.code() == ErrorCode::Unreachable => 5,
        _ => 1,
    }
}

impl From<keyring::Error> for Failure {
    fn from(error: keyring::Error) -> Self {
        match error {
            keyring::Error::Client(error) => error.into(),
            keyring::Error::Prompt(cause) => cause
                .downcast()
                .map_or_else(|cause| io::Error::other(cause).into(), |own| *own),
            other => Self::Keyring(other),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error.code() {
            ErrorCode::TermsPending => Self::CommandNeeded(error, "superid account terms"),
            ErrorCode::PasswordChanged => Self::PasswordChanged(error),
            ErrorCode::Unsynced => Self::Unsynced(error),
            ErrorCode::FilePasswordNeeded => Self::FlagNeeded(error, "--file-password-file"),
            ErrorCode::UnknownColumns => Self::UnknownColumns(error),
            _ => Self::Client(error),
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

impl From<exchange::Error> for Failure {
    fn from(error: exchange::Error) -> Self {
        Error::from(error).into()
    }
}

impl From<Usage> for Failure {
    fn from(usage: Usage) -> Self {
        Self::Usage(usage)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}
