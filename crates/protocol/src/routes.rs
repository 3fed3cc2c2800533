//! The paths that the client calls. The server's `/openapi.json` describes them in full.

/// `POST` a [`SignUp`](crate::account::SignUp); answers an [`Account`](crate::account::Account).
pub const ACCOUNTS: &str = "/v1/accounts";
/// `POST` an [`Address`](crate::account::Address); answers [`KdfSettings`](crate::KdfSettings).
pub const KDF_SETTINGS: &str = "/v1/accounts/kdf";
/// `POST` a [`SignIn`](crate::account::SignIn); answers a [`SignedIn`](crate::account::SignedIn).
pub const DEVICES: &str = "/v1/devices";
/// `POST` a [`ChallengeRequest`](crate::account::ChallengeRequest); answers a
/// [`Challenge`](crate::account::Challenge).
pub const CHALLENGES: &str = "/v1/sessions/challenge";
/// `POST` a [`SessionRequest`](crate::account::SessionRequest); answers a
/// [`Session`](crate::account::Session), whose token the routes below take as a bearer token.
pub const SESSIONS: &str = "/v1/sessions";

/// `PUT` an [`Address`](crate::account::Address) in place of one that is not verified; answers
/// the account.
pub const EMAIL: &str = "/v1/account/email";
/// `POST` a [`Verification`](crate::account::Verification); answers the account.
pub const VERIFICATION: &str = "/v1/account/verification";
/// `POST` nothing to have a new code mailed; answers 204.
pub const VERIFICATION_RESEND: &str = "/v1/account/verification/resend";
/// `POST` a [`SyncRequest`](crate::sync::SyncRequest); answers a
/// [`SyncResponse`](crate::sync::SyncResponse).
pub const SYNC: &str = "/v1/sync";
/// `GET` server-sent events: one `changed` at once, and one whenever another device changed the
/// records or anything changed the account.
pub const CHANGES: &str = "/v1/sync/changes";
/// `POST` a [`Scan`](crate::login::Scan); answers a [`LoginRequest`](crate::login::LoginRequest).
pub const LOGIN_SCAN: &str = "/v1/logins/scan";
/// `POST` a [`SignedDecision`](crate::login::SignedDecision); answers 204.
pub const LOGIN_DECISION: &str = "/v1/logins/decision";
