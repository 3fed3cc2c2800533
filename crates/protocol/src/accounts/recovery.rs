//! Resetting a forgotten master password, and the vaults that an empty reset leaves behind.
//!
//! A mailbox alone never yields a header or a record, with which passwords could be guessed offline.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::account::{Account, NewDevice};
use crate::factors::SecondStep;
use crate::owner::{Passkey, PersonalKey};
use crate::sync::Served;
use crate::{
    AuthProof, Blob, DeviceId, Email, EmailCode, KdfSettings, RecoveryShare, Signature,
    SignedHeader, Timestamp, VaultId,
};

/// Leaves this device's recovery share with the server, or takes it back.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ShareDeposit {
    /// The share; none to delete it.
    pub share: Option<RecoveryShare>,
}

/// Proof of the mailbox. A wrong code spends a try, and only a finished reset spends the right one.
///
/// Every failure is `wrong_code`, so that none tells whether the address has an account.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ResetCode {
    /// The account's verified address.
    pub email: Email,
    /// The code that was mailed to it.
    pub code: EmailCode,
    /// For an account that has a second factor.
    pub second_step: Option<SecondStep>,
}

/// Asks what a reset has to work with.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct OpenReset {
    /// Proof of the mailbox.
    pub reset: ResetCode,
    /// The device whose recovery share is wanted, if any.
    pub device_id: Option<DeviceId>,
}

/// What a reset has to work with.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ResetOffer {
    /// The account.
    pub account: Account,
    /// Its vault.
    pub vault_id: VaultId,
    /// The header's password number, which the new header must exceed.
    pub password_number: u32,
    /// The vault key as sealed for the recovery kit, if there is one.
    pub kit: Option<Blob>,
    /// The share of the named device, if it is one of the account's and has left one.
    pub share: Option<RecoveryShare>,
}

/// What opens the account without a device. A reset or a new vault key ends each of these, unless
/// the new header [keeps](crate::Header::keep_credentials) it.
#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Credentials {
    /// The passkeys.
    pub passkeys: Vec<Passkey>,
    /// The personal API keys.
    pub api_keys: Vec<PersonalKey>,
}

impl Credentials {
    /// The two lists together.
    pub fn new(passkeys: Vec<Passkey>, api_keys: Vec<PersonalKey>) -> Self {
        Self { passkeys, api_keys }
    }
}

/// Asks for the header, having recovered the vault key.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct HeaderRequest {
    /// Proof of the mailbox.
    pub reset: ResetCode,
    /// The account key's signature of [`Statement::possession`](crate::Statement::possession).
    pub possession: Signature,
}

/// Sets a new master password, enrols this device and signs out every other, in one step.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct FinishReset {
    /// Proof of the mailbox.
    pub reset: ResetCode,
    /// A header whose password number is above the current one, and that signs out every lower
    /// one. Either it succeeds the current header, or it is that of another, empty vault, and the
    /// current vault is retired.
    pub header: SignedHeader,
    /// The device.
    pub device: NewDevice,
}

/// A vault that an empty reset has put out of reach.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RetiredVault {
    /// Its id.
    pub vault_id: VaultId,
    /// When it was retired.
    pub retired: Timestamp,
    /// How its master password is stretched.
    pub kdf: KdfSettings,
    /// Its key as sealed for its recovery kit, if it had one.
    pub kit: Option<Blob>,
}

/// Proof of a retired vault's key.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum VaultProof {
    /// By its master password.
    AuthKey(AuthProof),
    /// By its account key's signature of [`Statement::possession`](crate::Statement::possession).
    Possession(Signature),
}

/// Names a retired vault, and proves the right to it.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RetiredRequest {
    /// The vault.
    pub vault_id: VaultId,
    /// Proof of its key.
    pub proof: VaultProof,
    /// Where the page starts: 0, or the last page's `next`.
    pub after: u64,
}

/// A page of a retired vault.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RetiredPage {
    /// Its header.
    pub header: SignedHeader,
    /// Some of its records.
    pub records: Vec<Served>,
    /// Where the next page starts; none after the last.
    pub next: Option<u64>,
}
