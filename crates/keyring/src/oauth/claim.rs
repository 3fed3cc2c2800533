//! A device's word to the others that it is about to spend a connection's refresh token.
//!
//! Each device has a field of its own in the item, so claims never conflict, and an app that knows
//! nothing of them carries them along.

use serde::{Deserialize, Serialize};
use superid_client::protocol::{DeviceId, Digest, Timestamp};
use superid_client::vault::{CustomField, ItemId};

use crate::{Keyring, Result};

/// The device's id follows.
const CLAIM: &str = "OAuth renewal by ";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Claim {
    /// The fingerprint of the tokens that are to be replaced. New tokens end the claim.
    pub(super) tokens: Digest,
    /// By the claimant's clock.
    pub(super) made: Timestamp,
}

/// The device whose claim this field holds, if it is such a field.
pub(super) fn claimant(field: &CustomField) -> Option<DeviceId> {
    field.name.expose().strip_prefix(CLAIM)?.parse().ok()
}

pub(super) fn claims_in(fields: &[CustomField]) -> Vec<(DeviceId, Claim)> {
    let read = |field: &CustomField| {
        let device = claimant(field)?;
        Some((device, serde_json::from_str(field.value.expose()).ok()?))
    };
    fields.iter().filter_map(read).collect()
}

impl Keyring {
    /// Writes this device's claim, or with none withdraws it.
    pub(super) fn set_claim(&self, id: ItemId, claim: Option<Claim>) -> Result<()> {
        let this = self.client()?.device_api().own_id()?;
        self.change_fields(id, |fields| {
            let own = fields.iter().position(|it| claimant(it) == Some(this));
            let value = serde_json::to_string(&claim).unwrap_or_default().into();
            match (own, claim) {
                (Some(own), Some(_)) => fields[own].value = value,
                (Some(own), None) => drop(fields.remove(own)),
                (None, Some(_)) => {
                    fields.push(CustomField::new(
                        format!("{CLAIM}{this}").into(),
                        value,
                        true,
                    ));
                }
                (None, None) => {}
            }
        })
    }
}
