//! How a master password is stretched, and which settings are acceptable.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Bytes, HeaderError};

/// Argon2id's settings and salt.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct KdfSettings {
    /// Memory, in KiB.
    pub memory_kib: u32,
    /// Passes over that memory.
    pub iterations: u32,
    /// Lanes.
    pub parallelism: u32,
    /// 16 random bytes.
    #[schema(value_type = String)]
    pub salt: Bytes<16>,
}

impl KdfSettings {
    const MEMORY_KIB: RangeInclusive<u32> = 64 * 1024..=1024 * 1024;
    const ITERATIONS: RangeInclusive<u32> = 3..=16;
    const PARALLELISM: RangeInclusive<u32> = 4..=16;

    /// What a new vault gets: 64 MiB, 3 passes, 4 lanes.
    pub fn standard(salt: [u8; 16]) -> Self {
        Self {
            memory_kib: *Self::MEMORY_KIB.start(),
            iterations: *Self::ITERATIONS.start(),
            parallelism: *Self::PARALLELISM.start(),
            salt: Bytes(salt),
        }
    }

    /// Refuses settings that would make guessing cheap, or would exhaust the device.
    pub fn check(&self) -> Result<(), HeaderError> {
        let acceptable = Self::MEMORY_KIB.contains(&self.memory_kib)
            && Self::ITERATIONS.contains(&self.iterations)
            && Self::PARALLELISM.contains(&self.parallelism);
        acceptable.then_some(()).ok_or(HeaderError::KdfOutOfRange)
    }
}
