//! The device's key and its link to an account, which are kept sealed in the vault's file.

use super::Vault;
use crate::{DeviceKey, Link, Result};

/// This device's key and its link to an account, which are sealed in this file.
///
/// [`Vault::enrolment_api`] gives it.
pub struct EnrolmentApi<'a> {
    pub(crate) vault: &'a mut Vault,
}

impl EnrolmentApi<'_> {
    /// This installation's key.
    pub fn device_key(&mut self) -> Result<DeviceKey> {
        self.vault.read(|vault| vault.device_key())
    }

    /// The account that this vault is linked to, if any.
    pub fn link(&mut self) -> Result<Option<Link>> {
        self.vault.read(|vault| vault.link())
    }

    /// Links the vault to the account that was just made for it, as `device`.
    pub fn set_link(&mut self, device: &DeviceKey, link: &Link) -> Result<()> {
        self.vault.write(|vault| {
            vault.put_device(device, Some(link))?;
            vault.put_unsent(None)?;
            vault.forget_server()
        })
    }

    /// Makes it a local vault again, because its account is gone. Every record stays.
    pub fn unlink(&mut self) -> Result<()> {
        self.vault.header_api().withdraw()?;
        self.vault.write(|vault| {
            vault.put_link(None)?;
            vault.prefer_recovery(false)?;
            vault.forget_server()
        })
    }

    /// Changes the link, if there is one.
    pub fn update_link(&mut self, change: impl FnOnce(&mut Link)) -> Result<()> {
        self.vault.write(|vault| {
            let mut link = vault.link()?;
            link.as_mut().map(change);
            vault.put_link(link.as_ref())
        })
    }
}
