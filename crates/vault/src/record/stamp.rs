//! The hybrid logical clock that names and orders writes.

use serde::{Deserialize, Serialize};
use superid_protocol::{Sources, Timestamp};

/// Names one write. Stamps order concurrent writes; they never decide what replaced what.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Stamp {
    /// The time, or one more than the latest clock in the record if that is greater. The clock is
    /// each record's own, so a device that is a year ahead skews only what it touches.
    clock: u64,
    /// The writer's own time, which is shown, and which decides when a skew makes clocks equal.
    millis: u64,
    /// Random instead of a device id, so that two copies of one vault folder do not collide.
    nonce: u32,
}

impl Stamp {
    pub(crate) fn time(self) -> Timestamp {
        Timestamp::from_millis(self.millis)
    }

    pub(crate) fn to_text(self) -> String {
        format!("{:x}-{:x}-{:x}", self.clock, self.millis, self.nonce)
    }

    pub(crate) fn from_text(text: &str) -> Option<Self> {
        let (clock, rest) = text.split_once('-')?;
        let (millis, nonce) = rest.split_once('-')?;
        Some(Self {
            clock: u64::from_str_radix(clock, 16).ok()?,
            millis: u64::from_str_radix(millis, 16).ok()?,
            nonce: u32::from_str_radix(nonce, 16).ok()?,
        })
    }
}

/// Hands out the stamps of one edit.
pub(crate) struct Stamper(Stamp);

impl Stamper {
    /// A pen whose stamps all come after `latest`.
    pub(super) fn after(latest: Option<Stamp>, sources: &Sources) -> Self {
        let millis = sources.clock.now().as_millis();
        Self(Stamp {
            clock: latest.map_or(millis, |latest| millis.max(latest.clock.saturating_add(1))),
            millis,
            // Leaves room to count up.
            nonce: u32::from_le_bytes(sources.random.bytes()) >> 1,
        })
    }

    /// Dates the next writes to `time`. They still come after the earlier ones.
    pub(crate) fn move_to(&mut self, time: Timestamp) {
        self.0.clock = self.0.clock.saturating_add(1);
        self.0.millis = time.as_millis();
    }

    pub(super) fn stamp(&mut self) -> Stamp {
        self.0.nonce = self.0.nonce.wrapping_add(1);
        self.0
    }
}
