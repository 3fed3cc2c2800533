//! What a command rejects with: a code alone, which the interface puts into the user's language.

use serde::Serialize;
use superid_client::{ErrorCode, exchange, protocol, vault};
use ts_rs::TS;

pub(crate) type Result<T, E = FailureCode> = std::result::Result<T, E>;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(untagged)]
pub(crate) enum FailureCode {
    Client(ErrorCode),
    Shell(ShellCode),
}

/// What can go wrong in the app but not in the client.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ShellCode {
    Locked,
    TermsNotAccepted,
    PreferencesNotSaved,
    ClipboardUnavailable,
    ClipboardHasNoImage,
    LinkNotOpened,
    FileNotSaved,
    KeyFileUnreadable,
    NoSuchValue,
    TooLongForQr,
    NoBiometrics,
    BiometricsChanged,
    BiometricsLockedOut,
    /// The app that asked for a login has gone, or another has asked since.
    AutofillGone,
    PhoneFailed,
    /// The server lost or altered something, and this device put it right.
    ServerCorrected,
    /// The interface asked for something that makes no sense.
    Internal,
}

impl From<ShellCode> for FailureCode {
    fn from(code: ShellCode) -> Self {
        Self::Shell(code)
    }
}

impl From<ErrorCode> for FailureCode {
    fn from(code: ErrorCode) -> Self {
        Self::Client(code)
    }
}

impl From<superid_client::Error> for FailureCode {
    fn from(error: superid_client::Error) -> Self {
        match error {
            // That the server has it is known, so it must not be called unconfirmed.
            superid_client::Error::Unconfirmed(cause) if cause.code() == ErrorCode::NotStored => {
                cause.code().into()
            }
            error => error.code().into(),
        }
    }
}

impl From<superid_agent::Error> for FailureCode {
    fn from(error: superid_agent::Error) -> Self {
        use superid_agent::Error;
        match error {
            Error::Client(error) => error.into(),
            Error::Locked => ShellCode::Locked.into(),
            Error::NoSuchValue => ShellCode::NoSuchValue.into(),
            Error::PasswordNeeded => ErrorCode::PasswordNeeded.into(),
            Error::LoginExpired => ErrorCode::LoginExpired.into(),
            _ => ShellCode::Internal.into(),
        }
    }
}

impl From<vault::Error> for FailureCode {
    fn from(error: vault::Error) -> Self {
        superid_client::Error::from(error).into()
    }
}

impl From<exchange::Error> for FailureCode {
    fn from(error: exchange::Error) -> Self {
        superid_client::Error::from(error).into()
    }
}

impl From<protocol::Invalid> for FailureCode {
    fn from(error: protocol::Invalid) -> Self {
        superid_client::Error::from(error).into()
    }
}
