//! The sub-clients of a [`Client`], one for each noun, as in `client.device_api().remove(id)`.
//!
//! Each is named for its noun in the singular, followed by `_api`. It only borrows the client.

use crate::Client;
pub use crate::account::access::AccessApi;
pub use crate::account::devices::DeviceApi;
pub use crate::account::factors::FactorApi;
pub use crate::account::sign_up::AccountApi;
pub use crate::health::HealthApi;
pub use crate::items::attachments::AttachmentApi;
pub use crate::items::export::ExportApi;
pub use crate::items::one_time::OneTimeApi;
pub use crate::login::LoginApi;
pub use crate::password::PasswordApi;
pub use crate::recovery::earlier_vaults::EarlierVaultApi;
pub use crate::recovery::kit::KitApi;
pub use crate::replica::sync::SyncApi;

impl Client {
    /// The account: joining it, its address, profile, events and removal.
    pub fn account_api(&self) -> AccountApi<'_> {
        AccountApi { client: self }
    }

    /// The account's devices.
    pub fn device_api(&self) -> DeviceApi<'_> {
        DeviceApi { client: self }
    }

    /// Second factors, recovery codes and requests for approval.
    pub fn factor_api(&self) -> FactorApi<'_> {
        FactorApi {
            enrolment: self.enrolment(),
        }
    }

    /// What has access to the account: passkeys, browsers, sites and API keys.
    pub fn access_api(&self) -> AccessApi<'_> {
        AccessApi {
            enrolment: self.enrolment(),
        }
    }

    /// QR logins to partner sites.
    pub fn login_api(&self) -> LoginApi<'_> {
        LoginApi { client: self }
    }

    /// The master password.
    pub fn password_api(&self) -> PasswordApi<'_> {
        PasswordApi { client: self }
    }

    /// The recovery kit.
    pub fn kit_api(&self) -> KitApi<'_> {
        KitApi { client: self }
    }

    /// Vaults that a reset left behind, or that were set aside.
    pub fn earlier_vault_api(&self) -> EarlierVaultApi<'_> {
        EarlierVaultApi { client: self }
    }

    /// Syncing, once or for as long as the vault is unlocked.
    pub fn sync_api(&self) -> SyncApi<'_> {
        SyncApi {
            replication: self.private(),
        }
    }

    /// The content of attachments.
    pub fn attachment_api(&self) -> AttachmentApi<'_> {
        AttachmentApi {
            replication: self.private(),
        }
    }

    /// Scanned secrets for one-time codes.
    pub fn one_time_api(&self) -> OneTimeApi<'_> {
        OneTimeApi { client: self }
    }

    /// Which logins are at risk.
    pub fn health_api(&self) -> HealthApi<'_> {
        HealthApi { client: self }
    }

    /// Exports.
    pub fn export_api(&self) -> ExportApi<'_> {
        ExportApi { client: self }
    }
}
