//! What is signed, byte for byte, and how a signature is checked.

use ed25519_dalek::VerifyingKey;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::login::{Answers, Decision};
use crate::{Blob, Bytes, DeviceId, LoginSite, LoginToken, VaultId};

/// An Ed25519 signature.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(value_type = String)]
pub struct Signature(pub Bytes<64>);

/// An Ed25519 public key.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(value_type = String)]
pub struct PublicKey(pub Bytes<32>);

/// The key did not sign the statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the signature does not match")]
pub struct BadSignature;

impl PublicKey {
    /// Checks that this key signed `statement`.
    pub fn verify(&self, statement: &Statement, signature: &Signature) -> Result<(), BadSignature> {
        let signature = ed25519_dalek::Signature::from_bytes(&signature.0.0);
        VerifyingKey::from_bytes(&self.0.0)
            .and_then(|key| key.verify_strict(statement.as_bytes(), &signature))
            .map_err(|_| BadSignature)
    }
}

/// Bytes to sign. Each starts with its purpose, so no signature serves for another.
pub struct Statement(Vec<u8>);

impl Statement {
    /// "This device wants a session", in answer to the server's challenge.
    pub fn session(device: DeviceId, challenge: &Blob) -> Self {
        Self::of(&[b"superid/1/session", device.as_bytes(), &challenge.0])
    }

    /// "The user of this device was shown `site` for this login, and decided so."
    pub fn decision(
        device: DeviceId,
        token: &LoginToken,
        site: &LoginSite,
        decision: Decision,
    ) -> Self {
        let decision: &[u8] = match decision {
            Decision::Approve => b"approve",
            Decision::Deny => b"deny",
        };
        Self::of(&[
            b"superid/1/decision",
            device.as_bytes(),
            &token.digest().0,
            site.as_str().as_bytes(),
            decision,
        ])
    }

    /// A decision, "and gave these answers".
    pub fn with(mut self, answers: &Answers) -> Self {
        if *answers != Answers::default() {
            let number = answers
                .number
                .map(|number| number.to_string())
                .unwrap_or_default();
            let parts: Vec<_> = [&number]
                .into_iter()
                .chain(&answers.declined)
                .map(String::as_bytes)
                .collect();
            self.0.extend(Self::of(&parts).0);
        }
        self
    }

    /// "This account key follows me", from the one that a rotation retires.
    pub fn endorsement(vault: VaultId, next: PublicKey) -> Self {
        Self::of(&[b"superid/1/endorsement", vault.as_bytes(), &next.0.0])
    }

    /// "I have this vault's key", from its account key.
    pub fn possession(vault: VaultId) -> Self {
        Self::of(&[b"superid/1/possession", vault.as_bytes()])
    }

    /// "This is the vault's header."
    pub(crate) fn header(body: &[u8]) -> Self {
        Self::of(&[b"superid/1/header", body])
    }

    /// The bytes to sign.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    fn of(parts: &[&[u8]]) -> Self {
        let mut bytes = Vec::new();
        for part in parts {
            bytes.extend_from_slice(&(part.len() as u64).to_be_bytes());
            bytes.extend_from_slice(part);
        }
        Self(bytes)
    }
}
