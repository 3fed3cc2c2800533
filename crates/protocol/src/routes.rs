//! The paths that the client calls. The server's `/openapi.json` describes them in full.

/// `POST` a [`SignUp`](crate::account::SignUp); answers an [`Account`](crate::account::Account).
pub const ACCOUNTS: &str = "/v1/accounts";
/// `POST` an [`Address`](crate::account::Address); answers [`KdfSettings`](crate::KdfSettings).
pub const KDF_SETTINGS: &str = "/v1/accounts/kdf";
/// `POST` a [`SignIn`](crate::account::SignIn); answers a [`SignedIn`](crate::account::SignedIn).
/// In a session, `GET` the account's [`EnrolledDevice`](crate::devices::EnrolledDevice)s.
pub const DEVICES: &str = "/v1/devices";
/// `POST` a [`WhichDevice`](crate::devices::WhichDevice); answers the
/// [`KdfSettings`](crate::KdfSettings) of its account.
pub const DEVICE_KDF: &str = "/v1/devices/kdf";
/// `POST` a [`PasswordProof`](crate::devices::PasswordProof); answers a
/// [`SignedIn`](crate::account::SignedIn).
pub const DEVICE_PASSWORD: &str = "/v1/devices/password";
/// `POST` a [`Return`](crate::devices::Return); answers a [`Returned`](crate::devices::Returned).
pub const DEVICE_RETURN: &str = "/v1/devices/return";
/// `POST` a [`LockedVerification`](crate::devices::LockedVerification); answers 204.
pub const DEVICE_VERIFICATION: &str = "/v1/devices/verification";
/// `POST` a [`WhichDevice`](crate::devices::WhichDevice) to have a new verification code mailed;
/// answers 204.
pub const DEVICE_VERIFICATION_RESEND: &str = "/v1/devices/verification/resend";
/// `POST` an [`Address`](crate::account::Address) to have a reset code mailed; answers 204 whether
/// or not the address has a verified account.
pub const RESETS: &str = "/v1/resets";
/// `POST` an [`OpenReset`](crate::recovery::OpenReset); answers a
/// [`ResetOffer`](crate::recovery::ResetOffer).
pub const RESET_OFFER: &str = "/v1/resets/offer";
/// `POST` a [`ResetCode`](crate::recovery::ResetCode); answers the
/// [`Credentials`](crate::recovery::Credentials) that the reset would end.
pub const RESET_CREDENTIALS: &str = "/v1/resets/credentials";
/// `POST` a [`HeaderRequest`](crate::recovery::HeaderRequest); answers the
/// [`SignedHeader`](crate::SignedHeader).
pub const RESET_HEADER: &str = "/v1/resets/header";
/// `POST` a [`FinishReset`](crate::recovery::FinishReset); answers the account.
pub const RESET_FINISH: &str = "/v1/resets/finish";
/// `POST` a [`ChallengeRequest`](crate::account::ChallengeRequest); answers a
/// [`Challenge`](crate::account::Challenge).
pub const CHALLENGES: &str = "/v1/sessions/challenge";
/// `POST` a [`SessionRequest`](crate::account::SessionRequest); answers a
/// [`Session`](crate::account::Session), whose token the routes below take as a bearer token.
pub const SESSIONS: &str = "/v1/sessions";

/// `PUT` an [`EmailChange`](crate::account::EmailChange); answers the account.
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
/// `GET` the latest [`PastLogin`](crate::login::PastLogin)s, newest first.
pub const LOGINS: &str = "/v1/logins";
/// `GET` the [`SignedHeader`](crate::SignedHeader), or `PUT` a
/// [`HeaderChange`](crate::HeaderChange), which answers 204, also when it is repeated.
pub const HEADER: &str = "/v1/header";
/// `PUT` a [`Rename`](crate::devices::Rename); answers 204.
pub const DEVICE_NAME: &str = "/v1/devices/name";
/// `PUT` this device's [`ShareDeposit`](crate::recovery::ShareDeposit); answers 204.
pub const DEVICE_SHARE: &str = "/v1/devices/share";
/// `GET` the account's [`RetiredVault`](crate::recovery::RetiredVault)s, with `?discarded=false`
/// for only those that are not discarded. `DELETE` discards them all, and needs fresh proof.
pub const RETIRED_VAULTS: &str = "/v1/retired-vaults";
/// `POST` a [`RetiredRequest`](crate::recovery::RetiredRequest); answers a
/// [`RetiredPage`](crate::recovery::RetiredPage).
pub const RETIRED_RECORDS: &str = "/v1/retired-vaults/records";
/// `POST` a [`RetiredRequest`](crate::recovery::RetiredRequest) to delete the vault; answers 204.
pub const RETIRED_DELETION: &str = "/v1/retired-vaults/deletion";
/// `GET`: the attachments that the server holds.
pub const BLOBS: &str = "/v1/blobs";
/// `DELETE`: one of them.
pub const BLOB: &str = "/v1/blobs/{id}";
/// `PUT` and `GET`: one sealed chunk of it, as raw bytes.
pub const BLOB_CHUNK: &str = "/v1/blobs/{id}/{number}";

/// `GET` the [`AuthorisedSite`](crate::owner::AuthorisedSite)s.
pub const SITES: &str = "/v1/account/sites";
/// `DELETE` one, which withdraws its consent and ends its tokens.
pub const SITE: &str = "/v1/account/sites/{id}";
/// `GET` the [`Passkey`](crate::owner::Passkey)s, or `POST` a browser's new one.
pub const PASSKEYS: &str = "/v1/account/passkeys";
/// `POST` nothing; answers what a browser makes a passkey from.
pub const PASSKEY_OPTIONS: &str = "/v1/account/passkeys/options";
/// `DELETE` one.
pub const PASSKEY: &str = "/v1/account/passkeys/{id}";
/// `GET` the [`Profile`](crate::owner::Profile), or `PATCH` it with a
/// [`ProfileChange`](crate::owner::ProfileChange).
pub const PROFILE: &str = "/v1/account";
/// `POST` a [`FreshProof`](crate::owner::FreshProof).
pub const PROOF: &str = "/v1/account/proof";
/// `DELETE` lifts a suspension.
pub const SUSPENSION: &str = "/v1/account/suspension";
/// `GET` all that the server holds about the owner, as JSON.
pub const DOWNLOAD: &str = "/v1/account/download";
/// `POST` nothing to have a code mailed, then `PUT` a [`Removal`](crate::owner::Removal).
pub const REMOVAL: &str = "/v1/account/removal";
/// `GET` an [`EventPage`](crate::events::EventPage), with an
/// [`EventFilter`](crate::events::EventFilter) as the query.
pub const EVENTS: &str = "/v1/account/events";
/// `GET` the [`BrowserSignIn`](crate::owner::BrowserSignIn)s, or `DELETE` all but the caller's.
pub const BROWSERS: &str = "/v1/account/browsers";
/// `DELETE` one.
pub const BROWSER: &str = "/v1/account/browsers/{id}";
/// `DELETE` signs out every device but the caller.
pub const OTHER_DEVICES: &str = "/v1/account/devices";
/// `DELETE` signs out one.
pub const DEVICE: &str = "/v1/account/devices/{id}";
/// `GET` the [`Factors`](crate::factors::Factors), or `POST` a
/// [`NewFactor`](crate::factors::NewFactor), which answers
/// [`RecoveryCodes`](crate::factors::RecoveryCodes).
pub const FACTORS: &str = "/v1/account/factors";
/// `DELETE` one.
pub const FACTOR: &str = "/v1/account/factors/{id}";
/// `POST` nothing; answers an [`AuthenticatorOffer`](crate::factors::AuthenticatorOffer).
pub const AUTHENTICATOR: &str = "/v1/account/authenticator";
/// `POST` a [`PhoneOffer`](crate::factors::PhoneOffer) to have a code sent.
pub const PHONE: &str = "/v1/account/phone";
/// `POST` a browser's new security key; answers [`RecoveryCodes`](crate::factors::RecoveryCodes).
pub const SECURITY_KEYS: &str = "/v1/account/security-keys";
/// `POST` nothing; answers what a browser makes one from.
pub const SECURITY_KEY_OPTIONS: &str = "/v1/account/security-keys/options";
/// `POST` nothing; answers new [`RecoveryCodes`](crate::factors::RecoveryCodes).
pub const RECOVERY_CODES: &str = "/v1/account/recovery-codes";
/// `GET` the waiting [`Approval`](crate::factors::Approval)s.
pub const APPROVALS: &str = "/v1/account/approvals";
/// `PUT` approves one, and `DELETE` denies it.
pub const APPROVAL: &str = "/v1/account/approvals/{id}";
/// `GET` the [`PersonalKeys`](crate::owner::PersonalKeys), or `POST` a
/// [`KeyRequest`](crate::owner::KeyRequest), which answers an [`IssuedKey`](crate::owner::IssuedKey).
pub const API_KEYS: &str = "/v1/account/api-keys";
/// `DELETE` one.
pub const API_KEY: &str = "/v1/account/api-keys/{id}";
/// `GET` the [`Licence`](crate::owner::Licence)s.
pub const LICENCES: &str = "/v1/account/licences";
/// `GET` the [`AcceptedTerms`](crate::owner::AcceptedTerms), or `POST` an
/// [`Acceptance`](crate::owner::Acceptance).
pub const TERMS: &str = "/v1/account/terms";
