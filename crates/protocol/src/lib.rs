//! Wire types and limits that SuperID's clients and server share.
//!
//! Input is parsed once, here, into types that cannot be wrong. Nothing in this crate can decrypt.

#[macro_use]
mod wire_text;

pub mod account;
pub mod blobs;
pub mod devices;
pub mod events;
pub mod factors;
pub mod limits;
pub mod login;
pub mod network;
pub mod owner;
pub mod recovery;
pub mod routes;
pub mod sync;

mod browser;
mod bytes;
mod concealed;
mod email;
mod envelope;
mod header;
mod ids;
mod invalid;
mod kdf;
mod later;
mod name;
mod phone;
mod problem;
mod signature;
mod site;
mod sources;
mod state;
mod timestamp;
mod tokens;

pub use browser::describe_browser;
pub use bytes::{Blob, Bytes, Digest};
pub use concealed::Concealed;
pub use email::Email;
pub use envelope::{Envelope, EnvelopeParts};
pub use header::{Endorsement, Header, HeaderChange, HeaderError, KitSeal, SignedHeader};
pub use ids::{AccountId, BlobId, ClientId, DeviceId, EntryId, KeyId, RecordId, SignInId, VaultId};
pub use invalid::Invalid;
pub use kdf::KdfSettings;
pub use name::Name;
pub use phone::PhoneNumber;
pub use problem::{ProblemCode, ProblemDetails};
pub use signature::{BadSignature, PublicKey, Signature, Statement};
pub use site::{LoginSite, PartnerSite};
pub use sources::{Clock, Random, Sources, SystemClock, SystemRandom};
pub use state::AccountState;
pub use timestamp::Timestamp;
pub use tokens::{ApiKey, AuthProof, EmailCode, LoginToken, RecoveryShare, SessionToken, Ticket};
