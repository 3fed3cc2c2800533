//! Wire types and limits that SuperID's clients and server share.
//!
//! Input is parsed once, here, into types that cannot be wrong. Nothing in this crate can decrypt.

#[macro_use]
mod values;

mod accounts;
mod http;
pub mod limits;
mod logins;
pub mod routes;
mod sources;
mod vaults;

pub use accounts::{account, devices, events, factors, owner, recovery};
pub use http::network;
pub use logins::login;
pub use vaults::{blobs, sync};

pub use accounts::state::AccountState;
pub use http::problem::{ProblemCode, ProblemDetails};
pub use logins::browser::describe_browser;
pub use logins::site::{LoginSite, PartnerSite};
pub use sources::{Clock, Random, Sources, SystemClock, SystemRandom};
pub use values::bytes::{Blob, Bytes, Digest};
pub use values::concealed::Concealed;
pub use values::email::Email;
pub use values::ids::{
    AccountId, BlobId, ClientId, DeviceId, EntryId, KeyId, RecordId, SignInId, VaultId,
};
pub use values::invalid::Invalid;
pub use values::name::Name;
pub use values::phone::PhoneNumber;
pub use values::signature::{BadSignature, PublicKey, Signature, Statement};
pub use values::timestamp::Timestamp;
pub use values::tokens::{
    ApiKey, AuthProof, EmailCode, LoginToken, RecoveryShare, SessionToken, Ticket,
};
pub use vaults::envelope::{Envelope, EnvelopeParts};
pub use vaults::header::{Endorsement, Header, HeaderChange, HeaderError, KitSeal, SignedHeader};
pub use vaults::kdf::KdfSettings;
