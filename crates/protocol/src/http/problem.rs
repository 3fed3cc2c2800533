//! The server's errors, as `application/problem+json` (RFC 9457).

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// The body of every error answer.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct ProblemDetails {
    /// What went wrong, for programs. A code never changes its meaning.
    pub code: ProblemCode,
    /// The HTTP status.
    pub status: u16,
    /// The status, in words.
    pub title: String,
    /// What happened and what to do, in English.
    pub detail: String,
}

/// The stable name of an error.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProblemCode {
    /// The body is not what the route takes.
    MalformedRequest,
    /// The body is not declared as JSON.
    UnsupportedMediaType,
    /// The body, or a record in it, is past its limit.
    TooLarge,
    /// No such route.
    NotFound,
    /// The route does not take this method.
    MethodNotAllowed,
    /// Too many attempts; `Retry-After` says how many seconds to wait.
    TooManyAttempts,
    /// The server is too busy, and did nothing. Send the request again after `Retry-After`.
    Overloaded,
    /// The server lost its database, perhaps after a write. `Retry-After` says when to try again.
    Unavailable,
    /// The body came too slowly.
    TooSlow,
    /// The server failed; its log says why.
    Internal,
    /// The server has no room for the write.
    ServerDiskFull,

    /// Another account has this address.
    EmailTaken,
    /// The address or the master password is wrong; the answer does not say which.
    WrongCredentials,
    /// The header is damaged, has settings out of range, or does not succeed the current one.
    InvalidHeader,
    /// The mailed code is wrong.
    WrongCode,
    /// The mailed code is too old or has no tries left.
    CodeExpired,
    /// The address is already verified.
    AlreadyVerified,
    /// The address is not verified yet.
    EmailUnverified,
    /// The address was freed for its owner, and the account needs another.
    EmailMissing,

    /// The session token or the challenge is missing, unknown or too old: open a new session.
    SessionExpired,
    /// No such device is enrolled: it was removed or signed out.
    UnknownDevice,
    /// The master password has changed since this device proved it.
    PasswordChanged,
    /// There is no device, retired vault or other entry with this id.
    NoSuchEntry,
    /// A device with this id and another key or account is enrolled.
    DeviceTaken,
    /// The device's key did not sign this.
    BadSignature,

    /// The server never issued this cursor's mark: it has gone back in time.
    CursorUnknown,
    /// The server's header is not the one that the request names. Nothing was done.
    HeaderDiffers,
    /// A pushed record is not sealed under the account's current key.
    WrongKey,
    /// The account is out of bytes or records.
    QuotaExceeded,

    /// The API key is wrong, or another partner's.
    WrongApiKey,
    /// This partner's status queries need its API key.
    ApiKeyRequired,
    /// The login token is spent, or its minute is over.
    LoginExpired,
    /// Another account scanned this login first, or it is already decided.
    LoginUsed,
    /// This server did not issue the login token.
    LoginForeign,
    /// The number is not the one on the sign-in page, so the login was denied.
    WrongNumber,
    /// The sign-in has ended, or another browser began it.
    SignInOver,
    /// Another site made the browser send this request.
    CrossSite,
    /// This change needs the owner to prove who they are again.
    ProofNeeded,
    /// The passkey or security key was not accepted.
    KeyRefused,
    /// The operator has not set this up.
    NotOffered,

    /// The account has a second factor: give a code, or have one of its devices approve.
    SecondFactorNeeded,
    /// That code is wrong, or has been used.
    WrongSecondFactor,
    /// The gateway did not take the SMS.
    SmsFailed,
    /// Nothing new signs in until one of the account's devices lifts the suspension.
    AccountSuspended,
    /// An administrator has disabled the account.
    AccountDisabled,
    /// The account has been removed.
    AccountRemoved,
    /// The owner must accept the operator's new terms first.
    TermsPending,
    /// The server takes no sign-up from this address.
    SignUpClosed,
    /// The caller is known, and may not do this.
    Forbidden,

    // Serde wants `Unknown` last, and it keeps its released number. New codes go before it.
    /// The header has a recovery kit that a later one has replaced.
    KitReplaced = 50,
    /// A code from a later version.
    #[serde(other)]
    Unknown = 49,
}
