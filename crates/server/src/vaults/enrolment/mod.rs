//! How a device comes to hold a private vault. Each way proves the master password, or a receipt.

mod add_device;
mod after_restore;
mod new_password;
mod sign_up;

use utoipa_axum::routes;

use crate::platform::http::Routes;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(sign_up::sign_up))
        .routes(routes!(add_device::kdf_settings))
        .routes(routes!(add_device::sign_in))
        .routes(routes!(new_password::device_kdf_settings))
        .routes(routes!(new_password::prove_password))
        .routes(routes!(after_restore::put_back))
}
