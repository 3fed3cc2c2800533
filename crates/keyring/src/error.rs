//! Why a resource could not be had. An address in here has neither query nor password.

use std::io;

use crate::Cause;

/// The result of a keyring's work.
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The vault's own.
    #[error(transparent)]
    Client(#[from] superid_client::Error),
    /// What the caller's way to unlock, or to ask for a login, failed with.
    #[error("{0}")]
    Prompt(Cause),
    /// Something that the caller gave cannot be used.
    #[error("{0}")]
    Malformed(&'static str),
    /// A secret would have crossed a network in the clear.
    #[error("{0} is plain HTTP, and a credential goes only over HTTPS or to loopback")]
    Insecure(String),
    /// The host did not answer.
    #[error("cannot reach {address}: {cause}")]
    Unreachable {
        /// What was asked for.
        address: String,
        /// What the network said.
        cause: String,
    },
    /// The body ended early.
    #[error("the connection broke before the end: {0}")]
    CutShort(String),
    /// An answer that is no success.
    #[error("{0} answered {1}")]
    Status(String, u16),
    /// A redirect that is not followed, or that led where no credential may go.
    #[error("the redirect to {0} {1}")]
    Redirect(String, &'static str),
    /// The vault has no login for an origin.
    #[error(
        "the vault has no login for {0}; add one with `superid add TITLE --url {0} --username NAME --password-stdin`"
    )]
    NoLogin(String),
    /// Several logins fit, with these usernames.
    #[error("several logins fit; choose one with --username: {0}")]
    SeveralLogins(String),
    /// No connection's token may go to an address.
    #[error(
        "no connection covers {0}; see `superid connections`, and sign in with `superid connect`, or for HTTP Basic add a login with `superid add`"
    )]
    NotCovered(String),
    /// There is no connection or grant of that name.
    #[error("there is no such {0}")]
    NoSuch(&'static str),
    /// A connection has that name already.
    #[error("there is a connection of that name; disconnect it first, or choose another name")]
    ConnectionExists,
    /// The credential was sent, and was not good enough.
    #[error("{0} refused the credential")]
    Refused(String),
    /// A connection's token cannot be renewed.
    #[error("the sign-in of `{0}` has expired or was revoked; disconnect it, and connect again")]
    SignedOut(String),
    /// A connection's token was not renewed, because the other devices could not be asked.
    #[error(
        "the token of `{0}` is renewed only after a sync, since another device may have done it already: {1}"
    )]
    RenewalNeedsSync(String, Box<superid_client::Error>),
    /// Another device began to renew a connection's token, and has not said how that ended.
    #[error(
        "another device began to renew the token of `{0}` and has not synced since; sync that device, or try again in an hour"
    )]
    RenewalPending(String),
    /// An OAuth service said no, or something that makes no sense.
    #[error("the service {0}")]
    Service(String),
    /// A local file, or the loopback port.
    #[error("{0}: {1}")]
    Io(String, io::Error),
}

impl Error {
    /// The error's stable name.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Client(_) => "vault",
            Self::Prompt(_) => "prompt",
            Self::Malformed(_) => "usage",
            Self::Insecure(_) => "insecure",
            Self::Unreachable { .. } => "unreachable",
            Self::CutShort(_) => "cut_short",
            Self::Status(..) => "http_status",
            Self::Redirect(..) => "redirect",
            Self::NoLogin(_) | Self::NotCovered(_) => "no_credential",
            Self::SeveralLogins(_) => "ambiguous",
            Self::NoSuch(_) => "not_found",
            Self::ConnectionExists => "connection_exists",
            Self::Refused(_) => "credential_refused",
            Self::SignedOut(_) => "connection_expired",
            Self::RenewalNeedsSync(..) => "renewal_needs_sync",
            Self::RenewalPending(_) => "renewal_pending",
            Self::Service(_) => "service_refused",
            Self::Io(..) => "io",
        }
    }

    pub(crate) fn io(what: impl ToString) -> impl Fn(io::Error) -> Self {
        move |error| Self::Io(what.to_string(), error)
    }
}

impl From<superid_client::vault::Error> for Error {
    fn from(error: superid_client::vault::Error) -> Self {
        Self::Client(error.into())
    }
}
