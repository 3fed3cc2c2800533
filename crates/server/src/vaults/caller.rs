//! The one place that decides which vault a request is about, and that its caller may use it.

use axum::extract::FromRequestParts;
use axum::http::request::Parts;

use crate::people::sessions::Device;
use crate::platform::app::App;
use crate::platform::http::Problem;
use crate::vaults::id::VaultRef;

/// A device, and the vault that it asks for. A path that names none means its account's private one.
pub(super) struct VaultAccess {
    pub(super) id: VaultRef,
    pub(super) device: Device,
}

impl FromRequestParts<App> for VaultAccess {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let device = Device::from_request_parts(parts, app).await?;
        let id = VaultRef::Private(device.account.id);
        Ok(Self { id, device })
    }
}
