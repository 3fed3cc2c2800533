//! What a vault needs of the machine that it runs on.

use std::sync::Arc;

use superid_protocol::Sources;

use crate::KeyStore;

/// The clock, the random source, and on a phone the key store.
#[derive(Clone)]
#[non_exhaustive]
pub struct Platform {
    /// The clock and the random source.
    pub sources: Sources,
    /// Guards this device's half of a recovery. Without one, that is stored in the clear.
    pub key_store: Option<Arc<dyn KeyStore>>,
}

impl From<Sources> for Platform {
    fn from(sources: Sources) -> Self {
        Self {
            sources,
            key_store: None,
        }
    }
}
