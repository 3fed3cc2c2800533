//! An account's devices, and how one that the server refuses gets back in.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{AuthProof, Blob, DeviceId, EmailCode, Name, SignedHeader, Timestamp};

/// A device of the account.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct EnrolledDevice {
    /// Its id.
    pub id: DeviceId,
    /// What its owner knows it by.
    pub name: Name,
    /// Its operating system.
    pub platform: Name,
    /// When it joined.
    pub enrolled: Timestamp,
    /// When it last called the server, to within a few minutes.
    pub last_used: Timestamp,
    /// Whether the server keeps a recovery share for it.
    pub recovery: bool,
}

/// Gives one of the account's devices another name.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Rename {
    /// The device.
    pub device_id: DeviceId,
    /// Its new name.
    pub name: Name,
}

/// A request that is only a device's id.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct WhichDevice {
    /// The device.
    pub device_id: DeviceId,
}

/// A device whose vault is locked, and which so has no session, proves an unverified address.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LockedVerification {
    /// The device.
    pub device_id: DeviceId,
    /// The code in the mail.
    pub code: EmailCode,
}

impl LockedVerification {
    /// The request.
    pub fn new(device_id: DeviceId, code: EmailCode) -> Self {
        Self { device_id, code }
    }
}

/// An enrolled device proves a master password that was changed elsewhere.
///
/// It needs no session: the device's key may be sealed in a vault that only the answer opens.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PasswordProof {
    /// The device.
    pub device_id: DeviceId,
    /// Proof of the current master password.
    pub auth_key: AuthProof,
}

/// A device shows a restored server what that server itself once acknowledged.
///
/// A receipt is authenticated by the server, and names the account, the device, the password that
/// the device had proved, and the header's hash. The server puts back whichever of those is later
/// than what it has, and nothing else. So a receipt does nothing for a device that was removed.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Return {
    /// From the device's last sync.
    pub receipt: Blob,
    /// The device's header, which counts only if the receipt names it.
    pub header: SignedHeader,
}

/// What a [`Return`] did.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Returned {
    /// Whether the server had lost something, and has it again.
    pub restored: bool,
}
