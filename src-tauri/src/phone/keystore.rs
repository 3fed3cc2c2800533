//! Android's Keystore: keys that seal at any time, and open only for the user.

use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use superid_client::vault::KeyStore;
use zeroize::Zeroizing;

use super::bridge::{Bridge, Refusal};

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Key {
    /// Needs a fingerprint or a face for each use.
    Biometric,
    /// Needs the screen lock.
    Recovery,
}

pub(super) struct Keystore {
    bridge: Arc<dyn Bridge>,
    key: Key,
}

#[derive(Deserialize)]
struct Answer {
    data: Zeroizing<String>,
}

impl Keystore {
    pub(super) fn new(bridge: Arc<dyn Bridge>, key: Key) -> Self {
        Self { bridge, key }
    }

    /// Makes the key anew. What the last one sealed is lost.
    pub(super) fn create(&self) -> Result<(), Refusal> {
        self.bridge.call("createKey", json!({ "key": self.key }))
    }

    pub(super) fn delete(&self) -> Result<(), Refusal> {
        self.bridge.call("deleteKey", json!({ "key": self.key }))
    }

    pub(super) fn encrypt(&self, secret: &[u8]) -> Result<Vec<u8>, Refusal> {
        let sealed = self.bridge.call::<Answer>("encrypt", self.with(secret))?;
        Ok(sealed.bytes()?.to_vec())
    }

    /// Shows the system's prompt.
    pub(super) fn decrypt(&self, sealed: &[u8]) -> Result<Zeroizing<Vec<u8>>, Refusal> {
        self.bridge
            .call::<Answer>("decrypt", self.with(sealed))?
            .bytes()
    }

    fn with(&self, data: &[u8]) -> Value {
        json!({ "key": self.key, "data": BASE64_STANDARD.encode(data) })
    }
}

impl Answer {
    fn bytes(&self) -> Result<Zeroizing<Vec<u8>>, Refusal> {
        let bytes = BASE64_STANDARD.decode(&*self.data);
        bytes.map(Zeroizing::new).map_err(|_| Refusal::Failed)
    }
}

impl KeyStore for Keystore {
    /// Keeps a key that still works: the write that wants this secret may yet be rolled back.
    fn seal(&self, secret: &[u8]) -> Option<Vec<u8>> {
        match self.encrypt(secret) {
            Err(Refusal::KeyInvalidated) => self.create().and_then(|()| self.encrypt(secret)).ok(),
            sealed => sealed.ok(),
        }
    }

    fn open(&self, sealed: &[u8]) -> Option<Zeroizing<Vec<u8>>> {
        self.decrypt(sealed).ok()
    }
}
