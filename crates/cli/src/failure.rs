//! Why a command failed, and the exit status that says so.

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use serde_json::{Value, json};
use superid_client::protocol::Invalid;
use superid_client::{Error, ErrorCode, exchange, vault};
use superid_keyring as keyring;

pub(crate) type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Client(Error),
    #[error(transparent)]
    Keyring(keyring::Error),
    #[error("cannot run {0}: {1}")]
    CannotRun(String, io::Error),
    #[error("there is no vault in {0}; run `superid init`, `superid signup` or `superid login`")]
    NoVault(String),
    #[error(
        "no terminal to ask for a password; name a file in SUPERID_PASSWORD_FILE, or with the command's own flag"
    )]
    NoPassword,
    #[error("the two passwords differ; nothing was changed")]
    PasswordsDiffer,
    #[error("the vault here has another master password; name its file with --local-password-file")]
    LocalPassword,
    #[error("{0} is not UTF-8 or UTF-16 text; save it as UTF-8")]
    NotText(String),
    #[error("several have that name; use one of their ids: {0}")]
    Ambiguous(String),
    #[error("this kind of item has no place for that; `superid get` shows what it has")]
    NotALogin,
    #[error("the item has no field of that name")]
    NoSuchField,
    #[error("not exactly one request waits with that number; `superid device approve` lists them")]
    NoSuchRequest,
    #[error("no passkey or API key has that name, so nothing was changed; the account has {0}")]
    NoSuchCredential(String),
    #[error("{0}; run `{1}`")]
    CommandNeeded(Error, &'static str),
    #[error("{0}")]
    Usage(String),
    #[error("{0}; run `superid sync` with the new password")]
    PasswordChanged(Error),
    #[error("{0}; sync first, or add --force")]
    Unsynced(Error),
    #[error(
        "no reset was requested here; run `superid reset request`, or give --server and --email"
    )]
    NoResetRequest,
    #[error("{0} (--format keeper-csv, dashlane-csv or enpass-csv; or --column 3=password)")]
    UnknownColumns(Error),
    #[error("{0}; give it with {1}")]
    FlagNeeded(Error, &'static str),
    #[error("{} is there already; name another file, or add --force", .0.display())]
    FileExists(PathBuf),
    #[error("cannot write {}: {source}", path.display())]
    Unwritable { path: PathBuf, source: io::Error },
    #[error("{0}")]
    Io(#[from] io::Error),
}

impl Failure {
    pub(crate) fn exit_code(&self) -> ExitCode {
        use ErrorCode::*;
        ExitCode::from(match self {
            Self::NoPassword | Self::NoResetRequest | Self::Usage(_) | Self::FlagNeeded(..) => 2,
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
