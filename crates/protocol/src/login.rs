//! The app's side of a QR login: scan, then decide.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    BadSignature, DeviceId, LoginToken, Name, PartnerSite, PublicKey, Signature, Statement,
    Timestamp,
};

/// Claims a login for this account, and asks who wants it. A scan never approves.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Scan {
    /// The QR code's content.
    pub login_token: LoginToken,
}

/// Who is asking. Times are relative, so the device's clock plays no part.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoginRequest {
    /// The partner's registered address.
    pub site: PartnerSite,
    /// Seconds since the partner asked.
    pub age: u32,
    /// Seconds left to decide.
    pub expires_in: u32,
    /// The visitor's `User-Agent`, as the partner reported it.
    pub user_agent: Option<String>,
    /// The visitor's IP address, as the partner reported it.
    pub ip: Option<String>,
}

/// The user's answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Decision {
    /// Sign me in.
    Approve,
    /// Do not.
    Deny,
}

/// A decision, signed with the device key.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SignedDecision {
    /// The login.
    pub login_token: LoginToken,
    /// The site that the user was shown.
    pub site: PartnerSite,
    /// The answer.
    pub decision: Decision,
    /// The device key's signature of the decision statement.
    pub signature: Signature,
}

impl SignedDecision {
    /// Checks that `device`, whose key is `key`, signed exactly this.
    pub fn verify(&self, device: DeviceId, key: &PublicKey) -> Result<(), BadSignature> {
        let statement = Statement::decision(device, &self.login_token, &self.site, self.decision);
        key.verify(&statement, &self.signature)
    }
}

/// A login that the user has decided.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct PastLogin {
    /// The partner.
    pub site: PartnerSite,
    /// When it was decided.
    pub time: Timestamp,
    /// The name of the device that decided, as it is now or was when the device was removed.
    pub device: Option<Name>,
    /// The answer.
    pub decision: Decision,
}
