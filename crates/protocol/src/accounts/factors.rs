//! Second factors, and what may stand in for one.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Concealed, Digest, EntryId, Name, PhoneNumber, Ticket, Timestamp};

/// The kinds of second factor.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum FactorKind {
    /// An app that shows time-based codes.
    Authenticator,
    /// A WebAuthn key. It works only in a browser.
    SecurityKey,
    /// Codes by text message.
    Sms,
    /// A kind from a later version. It guards the account, and nothing here passes it.
    #[serde(other)]
    Other,
}

/// An enrolled second factor.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Factor {
    /// Its id.
    pub id: EntryId,
    /// Its kind.
    pub kind: FactorKind,
    /// What its owner knows it by. For SMS, the number.
    pub name: Name,
    /// When it was added.
    pub created: Timestamp,
    /// When it last passed.
    pub last_used: Option<Timestamp>,
}

/// An account's second factors.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Factors {
    /// Oldest first.
    pub factors: Vec<Factor>,
    /// The recovery codes that are still unused.
    pub recovery_codes_left: u32,
}

/// What an authenticator app is set up with. Nothing counts until a code of it is confirmed.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct AuthenticatorOffer {
    /// Names it in the confirmation.
    pub id: EntryId,
    /// The secret in Base32, for typing.
    pub secret: Concealed,
    /// The same as an `otpauth://` address.
    pub uri: Concealed,
    /// That address as a QR code, in a `data:` address of a PNG.
    pub image: Concealed,
}

/// Asks for a code by SMS, to prove a number.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct PhoneOffer {
    /// The number.
    pub phone: PhoneNumber,
}

/// A second factor to enrol, with the code that shows that it works.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[serde(tag = "kind")]
pub enum NewFactor {
    /// After an [`AuthenticatorOffer`].
    Authenticator {
        /// The offer's id.
        id: EntryId,
        /// What its owner will know it by.
        name: Name,
        /// The code that it shows now.
        code: Concealed,
    },
    /// After a [`PhoneOffer`].
    Sms {
        /// The number.
        phone: PhoneNumber,
        /// The code that was sent to it.
        code: Concealed,
    },
}

/// Codes that each pass once in place of a second factor. They are shown only this once.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct RecoveryCodes {
    /// Empty after a factor that is not the account's first.
    pub codes: Vec<Concealed>,
}

/// Goes with a request that a second factor may be needed for.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SecondStep {
    /// The same in each attempt. Another device approves this, and a code that passes does too.
    pub ticket: Ticket,
    /// From an authenticator app or an SMS, or a recovery code.
    pub code: Option<Concealed>,
    /// Asks for an SMS.
    #[serde(default)]
    pub send_sms: bool,
}

impl SecondStep {
    /// A first attempt, with no code.
    pub fn new(ticket: Ticket) -> Self {
        Self {
            ticket,
            code: None,
            send_sms: false,
        }
    }

    /// Four digits that both devices show, so that the right request is approved.
    pub fn number(&self) -> String {
        Self::number_of(&self.ticket.digest())
    }

    /// The same from the ticket's hash.
    pub fn number_of(ticket: &Digest) -> String {
        let [a, b, c, d, ..] = ticket.0;
        format!("{:04}", u32::from_be_bytes([a, b, c, d]) % 10_000)
    }
}

/// What a second factor is needed for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Guarded {
    /// Someone with the master password is adding a device.
    NewDevice,
    /// Someone with the mailbox is resetting the master password.
    Reset,
    /// Someone with the mailbox is signing a browser in.
    MailedLink,
    /// A purpose from a later version.
    #[serde(other)]
    Other,
}

/// A request that waits for a second factor, and that a device may approve instead.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Approval {
    /// Its id.
    pub id: EntryId,
    /// What it is for.
    pub purpose: Guarded,
    /// What the asking device shows.
    pub number: String,
    /// What that device or browser calls itself, which may be a lie.
    pub asker: Option<String>,
    /// Its address.
    pub ip: String,
    /// When it asked.
    pub created: Timestamp,
}
