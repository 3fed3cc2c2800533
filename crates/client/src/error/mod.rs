//! What can go wrong in a client, in words for its user.

pub(crate) mod code;

use std::io;
use std::path::PathBuf;
use std::time::Duration;

use superid_protocol::{HeaderError, Invalid, ProblemCode, limits};

/// The result of a client operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation was refused or failed. [`code`](Self::code) names it for programs.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The vault refused or failed.
    #[error(transparent)]
    Vault(#[from] superid_vault::Error),
    /// A file could not be imported or exported.
    #[error(transparent)]
    Exchange(#[from] superid_exchange::Error),
    /// Typed text is not the value that it should be.
    #[error(transparent)]
    Invalid(#[from] Invalid),
    /// The platform has no data folder.
    #[error("this system has no folder for application data; set SUPERID_HOME to one")]
    NoHome,
    /// A file that the user named cannot be read.
    #[error("cannot read {}: {source}", path.display())]
    UnreadableFile {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        source: io::Error,
    },

    /// The operation needs an account.
    #[error("this vault has no account; sign up or sign in first")]
    NoAccount,
    /// The operation needs a vault that has no account.
    #[error("this vault is already linked to an account")]
    AlreadyLinked,
    /// The password does not open the copy of a device that the server no longer has.
    #[error(
        "that password does not open this device's copy, and the device has been signed out; \
         give the password that it had, or sign in again with the new one"
    )]
    SignedOut,
    /// The account is gone, and the vault has just become a local one.
    #[error(
        "this account has been removed; the vault goes on as a local one, with all of its items"
    )]
    AccountRemoved,
    /// The account has no device with this id.
    #[error("the account has no such device")]
    NoSuchDevice,
    /// No reset has left a vault behind.
    #[error("there is no earlier vault, on this device or on the server")]
    NoEarlierVault,
    /// A change of the header was sent, and this device has not seen it through. Unless the cause is
    /// [`Self::NotStored`], whether it happened is not known yet.
    #[error("{}", unconfirmed(.0))]
    Unconfirmed(Box<Self>),
    /// The server has made a change, and this device could not write it down.
    #[error(
        "the server has made the change, but this device could not store it: {}. Mend that, and then \
         sync or sign in here, with the new master password if you set one",
        not_stored(.0)
    )]
    NotStored(Box<Self>),
    /// A reset was sent, and no answer came.
    #[error(
        "the server did not confirm the reset ({0}); sign in with the new password, and if that \
         is refused, finish the reset again"
    )]
    ResetUnconfirmed(String),

    /// The text is no server address.
    #[error("that is not a server address; write it like https://id.example.com")]
    MalformedServer,
    /// The address is plain HTTP to another machine.
    #[error("plain HTTP is only allowed to this machine; use an https:// address")]
    InsecureServer,
    /// TLS could not be set up, or the server's certificate is not trusted.
    #[error("no trusted connection to the server ({0}); for a private CA, set SUPERID_CA_FILE")]
    Untrusted(String),
    /// No answer came.
    #[error("cannot reach the server ({0}); nothing is lost, so try again later")]
    Unreachable(String),
    /// An answer came that SuperID's server would not give.
    #[error("the server gave an answer that SuperID does not understand ({0}); check its address")]
    UnexpectedAnswer(String),
    /// The server refused, with a reason.
    #[error("{detail}")]
    #[non_exhaustive]
    Refused {
        /// Its code.
        code: ProblemCode,
        /// Its explanation, without control characters.
        detail: String,
        /// How long it asked to be left alone.
        retry_after: Option<Duration>,
    },
    /// The server's answers contradict each other, so the sync would never end.
    #[error("the server keeps losing or refusing changes; they are safe on this device")]
    ServerInconsistent,
    /// The service that knows breached passwords did not give a usable answer.
    #[error("the breach check did not finish, so it says nothing: {0}")]
    BreachCheck(Box<Self>),

    /// The file is no image that can be read.
    #[error("that is not an image that SuperID can read; use PNG, JPEG, WebP, GIF or BMP")]
    NotAnImage,
    /// The image is past the limit.
    #[error("the image has more than {} megapixels; crop it", limits::QR_IMAGE_PIXELS / 1_000_000)]
    ImageTooLarge,
    /// The image holds no readable QR code.
    #[error("no QR code was found in the image; try a sharper one that shows the whole code")]
    NoQrCode,
    /// The QR code holds something other than a login token.
    #[error("that QR code is not a SuperID sign-in code")]
    ForeignQrCode,
    /// The link was not made by the sign-in page.
    #[error("that link did not come from a SuperID sign-in page")]
    ForeignLink,
    /// The answer to a login was sent, and whether it arrived is not known.
    #[error(
        "the server did not confirm your answer ({0}), but it may have arrived; look at the site"
    )]
    DecisionUnconfirmed(String),
    /// The image holds more than one login token, and guessing could approve the wrong one.
    #[error("the image shows more than one sign-in code; crop it to the one that you mean")]
    SeveralQrCodes,
}

fn unconfirmed(cause: &Error) -> String {
    match cause {
        Error::NotStored(_) => cause.to_string(),
        _ => format!(
            "the change is not confirmed: {cause}. Keep both the old and the new password or kit \
             until a sync has gone through"
        ),
    }
}

/// The vault's own words would say that the change was not saved.
fn not_stored(cause: &Error) -> String {
    match cause {
        Error::Vault(superid_vault::Error::DiskFull) => "the disk is full".to_owned(),
        _ => cause.to_string(),
    }
}

impl Error {
    /// For a failure to write down what the server has already done.
    pub(crate) fn after_server_agreed(self) -> Self {
        use superid_vault::Error::{DiskFull, Storage};
        match self {
            Self::Vault(DiskFull | Storage(_)) => Self::NotStored(Box::new(self)),
            other => other,
        }
    }

    /// Whether the server has said that it did nothing.
    pub(crate) fn is_refusal(&self) -> bool {
        self.problem()
            .is_some_and(|code| !matches!(code, ProblemCode::Internal | ProblemCode::Unavailable))
    }

    pub(crate) fn problem(&self) -> Option<ProblemCode> {
        match self {
            Self::Refused { code, .. } => Some(*code),
            _ => None,
        }
    }

    /// How long the server asked to wait before the next attempt.
    pub fn retry_after(&self) -> Option<Duration> {
        match self {
            Self::Refused { retry_after, .. } => *retry_after,
            _ => None,
        }
    }
}

impl From<HeaderError> for Error {
    fn from(error: HeaderError) -> Self {
        Self::Vault(error.into())
    }
}
