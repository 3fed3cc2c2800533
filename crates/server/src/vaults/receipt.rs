//! The server's word on a device and its account, which the device keeps in case of a restore.

use serde::{Deserialize, Serialize};
use superid_protocol::account::{Account, Language, NewDevice};
use superid_protocol::{Blob, Digest, Timestamp, VaultId};

use crate::people::sessions::Device;
use crate::platform::http::Problem;
use crate::platform::secret::{Purpose, ServerSecret};
use crate::vaults::vault::Vault;

/// Devices store this, so a later version must still read it.
#[derive(Serialize, Deserialize)]
pub(crate) struct Receipt {
    pub(super) account: Account,
    pub(super) language: Language,
    pub(super) device: NewDevice,
    pub(super) enrolled: Timestamp,
    pub(super) vault_id: VaultId,
    pub(super) header_hash: Digest,
    pub(super) auth_hash: Digest,
    pub(super) password_number: u32,
}

impl Receipt {
    /// For a device that has this vault's header. The same facts give the same bytes.
    pub(crate) fn issue(
        secret: &ServerSecret,
        device: &Device,
        vault: &Vault,
    ) -> Result<Blob, Problem> {
        let receipt = Self {
            account: device.account.clone(),
            language: device.language,
            device: device.description.clone(),
            enrolled: device.enrolled,
            vault_id: vault.header.vault_id,
            header_hash: vault.signed_header.hash(),
            auth_hash: vault.header.auth_hash,
            password_number: vault.header.password_number,
        };
        let json = serde_json::to_vec(&receipt).map_err(Problem::internal)?;
        let tag = secret.tag(Purpose::Receipt, &[&json]);
        Ok(Blob([&tag[..], &json].concat()))
    }

    /// None unless this server issued it.
    pub(super) fn read(secret: &ServerSecret, receipt: &Blob) -> Option<Self> {
        let (tag, json) = receipt.0.split_first_chunk()?;
        let is_ours = secret.made(tag, Purpose::Receipt, &[json]);
        serde_json::from_slice(is_ours.then_some(json)?).ok()
    }
}
