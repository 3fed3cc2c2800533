//! Accounts, their devices, and the sessions that devices open.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::factors::SecondStep;
use crate::{
    AccountId, AuthProof, Blob, DeviceId, Email, EmailCode, Name, PublicKey, SessionToken,
    Signature, SignedHeader,
};

/// The version of the terms of use that this release shows.
pub const TERMS_VERSION: u32 = 1;

/// A language that the app and the mails speak.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub enum Language {
    /// English.
    #[default]
    #[serde(rename = "en")]
    English,
    /// Brazilian Portuguese.
    #[serde(rename = "pt-BR")]
    Portuguese,
}

impl Language {
    /// Every language.
    pub const ALL: [Self; 2] = [Self::English, Self::Portuguese];

    /// The nearest language to a tag or locale, such as `pt-BR` or `pt_PT.UTF-8`.
    pub fn nearest(tag: &str) -> Self {
        match tag.split(|c: char| !c.is_ascii_alphabetic()).next() {
            Some(primary) if primary.eq_ignore_ascii_case("pt") => Self::Portuguese,
            _ => Self::English,
        }
    }

    /// The one of two wordings that is in this language.
    pub fn choose<T>(self, english: T, portuguese: T) -> T {
        match self {
            Self::English => english,
            Self::Portuguese => portuguese,
        }
    }

    /// Its BCP 47 tag.
    pub fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Portuguese => "pt-BR",
        }
    }
}

/// An account, as its own devices see it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Account {
    /// Its id.
    pub id: AccountId,
    /// Its owner's name.
    pub name: Name,
    /// Its address; none after the address's real owner has freed it.
    pub email: Option<Email>,
    /// Whether a mailed code has proved the address.
    pub email_verified: bool,
    /// An address that takes the place of the verified one once its code is typed.
    #[serde(default)]
    pub new_email: Option<Email>,
    /// Grows with each change of the above, so that a device can tell when the server has lost one.
    #[serde(default)]
    pub revision: u32,
}

/// An installation that asks to be enrolled.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct NewDevice {
    /// Made on the device.
    pub id: DeviceId,
    /// What its owner knows it by.
    pub name: Name,
    /// Its operating system, such as `linux` or `android`.
    pub platform: Name,
    /// The key that signs its sessions and login decisions.
    pub public_key: PublicKey,
}

/// Creates an account with its first device.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SignUp {
    /// The owner's name.
    pub name: Name,
    /// Where the verification code goes.
    pub email: Email,
    /// The language of the account's mails.
    pub language: Language,
    /// The version of the terms that the owner accepted.
    pub terms_version: u32,
    /// The vault's header, which holds the hash of the auth key.
    pub header: SignedHeader,
    /// The first device.
    pub device: NewDevice,
}

/// A request that is only an address.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Address {
    /// The address.
    pub email: Email,
}

/// Gives the account another address.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct EmailChange {
    /// The new address, to which a code is mailed.
    pub email: Email,
    /// Proof of the master password. A verified address needs it, and stays until the code is typed.
    #[serde(default)]
    pub auth_key: Option<AuthProof>,
}

/// Enrols a further device.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SignIn {
    /// The account's address.
    pub email: Email,
    /// Proof of the master password.
    pub auth_key: AuthProof,
    /// The device.
    pub device: NewDevice,
    /// For an account that has a second factor.
    pub second_step: Option<SecondStep>,
}

/// What a newly enrolled device needs.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SignedIn {
    /// The account that it joined.
    pub account: Account,
    /// The header of the account's vault.
    pub header: SignedHeader,
}

/// Proves an address.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Verification {
    /// The code in the mail.
    pub code: EmailCode,
}

/// Asks for something to sign.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChallengeRequest {
    /// The device that wants a session.
    pub device_id: DeviceId,
}

/// Something to sign, good once and briefly. The device's clock plays no part.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Challenge {
    /// Opaque to the device.
    pub challenge: Blob,
}

/// Opens a session.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SessionRequest {
    /// The device.
    pub device_id: DeviceId,
    /// The server's challenge.
    pub challenge: Blob,
    /// The device key's signature of the session statement.
    pub signature: Signature,
}

/// An open session.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Session {
    /// Sent as `Authorization: Bearer`, until the server answers `session_expired`.
    pub token: SessionToken,
}
