//! The account's devices, this one among them.

use reqwest::Method;
use superid_protocol::devices::{EnrolledDevice, Rename};
use superid_protocol::{DeviceId, HeaderChange, Name, routes};

use crate::http::transport::Call;
use crate::{Client, Error, ErrorCode, Result};

/// How signing out went.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SignOut {
    /// The vault is gone from this device, and the device from the account.
    Complete,
    /// The vault is gone, but the server could not be told. Another device can remove this one.
    StillListed,
}

/// The account's devices.
///
/// [`Client::device_api`] gives it.
#[derive(Clone, Copy)]
pub struct DeviceApi<'a> {
    pub(crate) client: &'a Client,
}

impl DeviceApi<'_> {
    /// This device's id.
    pub fn own_id(self) -> Result<DeviceId> {
        Ok(self.client.enrolment().device_key()?.id())
    }

    /// The account's devices, in the order in which they joined.
    pub async fn list(self) -> Result<Vec<EnrolledDevice>> {
        self.client
            .enrolment()
            .call(&Call::new(Method::GET, routes::DEVICES))
            .await
    }

    /// Renames one of the account's devices.
    pub async fn rename(self, device_id: DeviceId, name: Name) -> Result<()> {
        let rename = Rename { device_id, name };
        self.client
            .enrolment()
            .call(&Call::new(Method::PUT, routes::DEVICE_NAME).json(&rename))
            .await
    }

    /// Stops a device from syncing, recovering and approving logins. It keeps the copy that it has,
    /// and the vault's key: [`ChangeScope::RotateKey`](superid_vault::ChangeScope::RotateKey) replaces that.
    pub async fn remove(self, device: DeviceId) -> Result<()> {
        if !self.list().await?.iter().any(|listed| listed.id == device) {
            return Err(Error::NoSuchDevice);
        }
        self.client
            .private()
            .change_header(|keys, _| keys.without_device(device))
            .await
    }

    /// The same for every device but this one.
    pub async fn remove_others(self) -> Result<()> {
        let (devices, this) = (self.list().await?, self.own_id()?);
        for device in devices
            .iter()
            .map(|device| device.id)
            .filter(|id| *id != this)
        {
            self.client
                .private()
                .change_header(|keys, _| keys.without_device(device))
                .await?;
        }
        Ok(())
    }

    /// Syncs, takes this device out of the account, and deletes its vault. Unless `even_if_pending`,
    /// a change that could not be synced prevents all of that.
    pub async fn sign_out(self, even_if_pending: bool) -> Result<SignOut> {
        self.client.enrolment().link()?;
        // What a failure leaves pending is counted below.
        let _ = self.client.sync_api().run().await;
        let _turn = self.client.private().replica.take_turn().await;
        let pending = self.client.with_vault(|vault| vault.sync_api().pending())?;
        if pending > 0 && !even_if_pending {
            return Err(superid_vault::Error::Unsynced(pending).into());
        }
        let outcome = match self.leave_account().await.map_err(|error| error.code()) {
            Ok(true) | Err(ErrorCode::UnknownDevice) => SignOut::Complete,
            Ok(false) | Err(_) => SignOut::StillListed,
        };
        self.client
            .with_vault(|vault| vault.delete(even_if_pending))?;
        Ok(outcome)
    }

    async fn leave_account(self) -> Result<bool> {
        let device = self.own_id()?;
        let change = self.client.with_vault(|vault| {
            let keys = vault.header_api().keys()?;
            Ok(HeaderChange {
                replaces: keys.header().hash(),
                header: keys.without_device(device)?.header().clone(),
            })
        })?;
        self.client.private().swap_header(&change).await
    }
}
