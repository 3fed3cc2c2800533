//! Every way that a request is refused. No message repeats a value from the request.

use std::borrow::Cow;
use std::sync::Arc;

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use superid_protocol::{BadSignature, HeaderError, ProblemCode, ProblemDetails};

use crate::platform::database::{is_disk_full, is_passing};

pub(crate) const CONTENT_TYPE: &str = "application/problem+json";
/// What a 503 asks its caller to wait.
const RETRY_SECONDS: u64 = 1;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Problem {
    #[error("{0}")]
    Malformed(Cow<'static, str>),
    #[error("send the body as JSON, with Content-Type: application/json")]
    NotJson,
    #[error("the limit is {limit} {of}")]
    TooLarge { limit: usize, of: &'static str },
    #[error("there is no such route; /openapi.json lists them")]
    NotFound,
    #[error("this route does not take that method")]
    MethodNotAllowed,
    #[error("too many {of}; try again in {seconds} seconds")]
    TooManyAttempts { of: &'static str, seconds: u128 },
    #[error("the body came too slowly; send it again")]
    TooSlow,
    #[error("the server is too busy and did nothing; try again in a moment")]
    Overloaded,
    #[error("the server cannot reach its database; try again in a moment")]
    Unavailable(Arc<sqlx::Error>),
    #[error("the server failed; try again, and tell its operator if this goes on")]
    Internal(Box<dyn std::error::Error + Send + Sync>),
    #[error("the server's disk is full, so it saved nothing; tell its operator")]
    DiskFull,

    #[error("another account has this address; sign in to it, or use another address")]
    EmailTaken,
    #[error("the address or the master password is wrong")]
    WrongCredentials,
    #[error(transparent)]
    InvalidHeader(#[from] HeaderError),
    #[error("the header does not succeed the account's own")]
    NoSuccessor,
    #[error(
        "this device's header has a recovery kit that was since replaced, so the account keeps its \
         master password; update SuperID on this device, and sign in again"
    )]
    KitReplaced,
    #[error("that is not the code in the latest mail")]
    WrongCode,
    #[error("the code is wrong, too old or used up; check the latest mail, or ask for a new one")]
    WrongResetCode,
    #[error("the code is too old or was guessed at too often; ask for a new one")]
    CodeExpired,
    #[error("the address is already verified")]
    AlreadyVerified,
    #[error("verify your e-mail address first")]
    EmailUnverified,
    #[error("the address was freed for its owner; give this account another")]
    EmailMissing,

    #[error("the session or challenge is unknown or too old; open a new session")]
    SessionExpired,
    #[error("this device has been signed out; sign in again, and its unsynced changes go up too")]
    UnknownDevice,
    #[error("the master password was changed on another device; give the new one to go on syncing")]
    PasswordChanged,
    #[error("there is no such {0}")]
    NoSuchEntry(&'static str),
    #[error("a device with this id is already enrolled")]
    DeviceTaken,
    #[error("the device's key did not sign this")]
    BadSignature(#[from] BadSignature),

    #[error("the server never issued this cursor; sync again from the start")]
    CursorUnknown,
    #[error("the server has another header; agree on the header first")]
    HeaderDiffers,
    #[error("a record is not sealed under the vault's current key")]
    WrongKey,
    #[error("an account holds at most {limit} {of}")]
    QuotaExceeded { limit: u64, of: &'static str },

    #[error("the API key is not this partner's")]
    WrongApiKey,
    #[error("this partner's status queries need its apiKey")]
    ApiKeyRequired,
    #[error("this login is over; start a new one on the site")]
    LoginExpired,
    #[error("this code has already been used; start a new login on the site")]
    LoginUsed,
    #[error("this code was not made by this server")]
    LoginForeign,
    #[error("that is not the number on the page, so the login was denied; start it again")]
    WrongNumber,
    #[error("this sign-in is over, or was begun in another browser; start again from the site")]
    SignInOver,
    #[error("another site made the browser send this request")]
    CrossSite,
    #[error("prove again that this account is yours, and then repeat the request")]
    ProofNeeded,
    #[error("the key was not accepted; try again, or use another")]
    KeyRefused,
    #[error("this server does not offer {0}")]
    NotOffered(&'static str),

    #[error(
        "this account has a second factor; give its code, or approve this on one of its devices"
    )]
    SecondFactorNeeded,
    #[error("that code is wrong, too old or used already")]
    WrongSecondFactor,
    #[error("the text message could not be sent; try again, or use another way")]
    SmsFailed,
    #[error("signing in to this account is suspended; lift that on one of its devices")]
    AccountSuspended,
    #[error("an administrator has disabled this account")]
    AccountDisabled,
    #[error("this account has been removed")]
    AccountRemoved,
    #[error("this server has new terms of use; read and accept them first")]
    TermsPending,
    #[error("this server takes no account with that address; ask its operator for an invitation")]
    SignUpClosed,
    #[error("{0}")]
    Forbidden(&'static str),
    #[error("that site is already a partner")]
    PartnerExists,
}

impl Problem {
    pub(crate) fn internal(cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::Internal(cause.into())
    }

    fn status_and_code(&self) -> (StatusCode, ProblemCode) {
        use ProblemCode as Code;
        use StatusCode as Status;
        match self {
            Self::Malformed(_) | Self::PartnerExists => {
                (Status::BAD_REQUEST, Code::MalformedRequest)
            }
            Self::NotJson => (Status::UNSUPPORTED_MEDIA_TYPE, Code::UnsupportedMediaType),
            Self::TooLarge { .. } => (Status::PAYLOAD_TOO_LARGE, Code::TooLarge),
            Self::NotFound => (Status::NOT_FOUND, Code::NotFound),
            Self::MethodNotAllowed => (Status::METHOD_NOT_ALLOWED, Code::MethodNotAllowed),
            Self::TooManyAttempts { .. } => (Status::TOO_MANY_REQUESTS, Code::TooManyAttempts),
            Self::TooSlow => (Status::REQUEST_TIMEOUT, Code::TooSlow),
            Self::Overloaded => (Status::SERVICE_UNAVAILABLE, Code::Overloaded),
            Self::Unavailable(_) => (Status::SERVICE_UNAVAILABLE, Code::Unavailable),
            Self::Internal(_) => (Status::INTERNAL_SERVER_ERROR, Code::Internal),
            Self::DiskFull => (Status::INSUFFICIENT_STORAGE, Code::ServerDiskFull),
            Self::EmailTaken => (Status::CONFLICT, Code::EmailTaken),
            Self::WrongCredentials => (Status::UNAUTHORIZED, Code::WrongCredentials),
            Self::KitReplaced => (Status::CONFLICT, Code::KitReplaced),
            Self::InvalidHeader(_) | Self::NoSuccessor => {
                (Status::BAD_REQUEST, Code::InvalidHeader)
            }
            Self::WrongCode | Self::WrongResetCode => (Status::FORBIDDEN, Code::WrongCode),
            Self::CodeExpired => (Status::GONE, Code::CodeExpired),
            Self::AlreadyVerified => (Status::CONFLICT, Code::AlreadyVerified),
            Self::EmailUnverified => (Status::FORBIDDEN, Code::EmailUnverified),
            Self::EmailMissing => (Status::CONFLICT, Code::EmailMissing),
            Self::SessionExpired => (Status::UNAUTHORIZED, Code::SessionExpired),
            Self::UnknownDevice => (Status::UNAUTHORIZED, Code::UnknownDevice),
            Self::PasswordChanged => (Status::FORBIDDEN, Code::PasswordChanged),
            Self::NoSuchEntry(_) => (Status::NOT_FOUND, Code::NoSuchEntry),
            Self::HeaderDiffers => (Status::CONFLICT, Code::HeaderDiffers),
            Self::DeviceTaken => (Status::CONFLICT, Code::DeviceTaken),
            Self::BadSignature(_) => (Status::FORBIDDEN, Code::BadSignature),
            Self::CursorUnknown => (Status::CONFLICT, Code::CursorUnknown),
            Self::WrongKey => (Status::CONFLICT, Code::WrongKey),
            Self::QuotaExceeded { .. } => (Status::FORBIDDEN, Code::QuotaExceeded),
            Self::WrongApiKey => (Status::UNAUTHORIZED, Code::WrongApiKey),
            Self::ApiKeyRequired => (Status::UNAUTHORIZED, Code::ApiKeyRequired),
            Self::LoginExpired => (Status::NOT_FOUND, Code::LoginExpired),
            Self::LoginUsed => (Status::CONFLICT, Code::LoginUsed),
            Self::LoginForeign => (Status::NOT_FOUND, Code::LoginForeign),
            Self::WrongNumber => (Status::FORBIDDEN, Code::WrongNumber),
            Self::SignInOver => (Status::NOT_FOUND, Code::SignInOver),
            Self::CrossSite => (Status::FORBIDDEN, Code::CrossSite),
            Self::ProofNeeded => (Status::FORBIDDEN, Code::ProofNeeded),
            Self::KeyRefused => (Status::FORBIDDEN, Code::KeyRefused),
            Self::SecondFactorNeeded => (Status::FORBIDDEN, Code::SecondFactorNeeded),
            Self::WrongSecondFactor => (Status::FORBIDDEN, Code::WrongSecondFactor),
            Self::AccountSuspended => (Status::FORBIDDEN, Code::AccountSuspended),
            Self::AccountDisabled => (Status::FORBIDDEN, Code::AccountDisabled),
            Self::TermsPending => (Status::FORBIDDEN, Code::TermsPending),
            Self::SignUpClosed => (Status::FORBIDDEN, Code::SignUpClosed),
            Self::Forbidden(_) => (Status::FORBIDDEN, Code::Forbidden),
            Self::AccountRemoved => (Status::GONE, Code::AccountRemoved),
            Self::SmsFailed => (Status::FAILED_DEPENDENCY, Code::SmsFailed),
            Self::NotOffered(_) => (Status::NOT_FOUND, Code::NotOffered),
        }
    }
}

impl From<sqlx::Error> for Problem {
    fn from(cause: sqlx::Error) -> Self {
        Arc::new(cause).into()
    }
}

impl From<Arc<sqlx::Error>> for Problem {
    fn from(cause: Arc<sqlx::Error>) -> Self {
        if is_disk_full(&cause) {
            Self::DiskFull
        } else if is_passing(&cause) {
            Self::Unavailable(cause)
        } else {
            Self::internal(cause)
        }
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let (status, code) = self.status_and_code();
        let details = ProblemDetails {
            code,
            status: status.as_u16(),
            title: status.canonical_reason().unwrap_or_default().to_owned(),
            detail: self.to_string(),
        };
        let mut response = (status, axum::Json(details)).into_response();
        response.extensions_mut().insert(code);
        let headers = response.headers_mut();
        headers.insert(header::CONTENT_TYPE, HeaderValue::from_static(CONTENT_TYPE));
        match self {
            Self::TooManyAttempts { seconds, .. } => {
                let seconds = u64::try_from(seconds).unwrap_or(u64::MAX);
                headers.insert(header::RETRY_AFTER, seconds.into());
            }
            Self::Overloaded => {
                headers.insert(header::RETRY_AFTER, RETRY_SECONDS.into());
            }
            Self::Unavailable(error) => {
                headers.insert(header::RETRY_AFTER, RETRY_SECONDS.into());
                tracing::warn!(%error, "the database is unavailable");
            }
            Self::SessionExpired => {
                headers.insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
            }
            Self::Internal(error) => tracing::error!(%error, "a request failed"),
            Self::DiskFull => tracing::error!("the database's disk is full"),
            _ => {}
        }
        response
    }
}
