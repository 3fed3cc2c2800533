//! An OpenID Connect provider.
//!
//! ```text
//! authorize, device   a client's request becomes a sign-in, which the layer below carries out
//! grants              what the user allowed, redeemed once
//! token               turns a grant into tokens, and renews them
//! ```

mod access_token;
pub(crate) mod authorize;
pub(crate) mod backchannel;
mod bearer;
mod callback;
mod claims;
pub(crate) mod client;
mod cors;
pub(crate) mod device;
mod discovery;
pub(crate) mod grants;
mod id_token;
mod introspection;
mod logout;
mod refusal;
pub(crate) mod registry;
pub(crate) mod scope_registry;
mod settings;
mod token;
mod userinfo;

use utoipa_axum::routes;

pub(crate) use self::backchannel::deliver_logouts;
pub(crate) use self::bearer::Bearer;
pub(crate) use self::cors::allow_scripts;
pub(crate) use self::id_token::partner_id_token;
pub(crate) use self::refusal::Refusal;
pub use self::registry::{NewClient, RegisteredClient};
pub use self::settings::{ClientSettings, GrantType};
use crate::platform::database::Expiring;
use crate::platform::http::Routes;

pub(crate) const EXPIRING: &[Expiring] = &[
    access_token::EXPIRING,
    backchannel::EXPIRING,
    device::EXPIRING,
    grants::EXPIRING,
];

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(discovery::describe_provider))
        .routes(routes!(discovery::describe_authorization_server))
        .routes(routes!(discovery::publish_keys))
        .routes(routes!(authorize::authorize, authorize::authorize_by_form))
        .routes(routes!(token::issue_tokens))
        .routes(routes!(userinfo::userinfo, userinfo::userinfo_by_form))
        .routes(routes!(introspection::introspect))
        .routes(routes!(introspection::revoke))
        .routes(routes!(device::authorize_device))
        .routes(routes!(device::enter_user_code))
        .routes(routes!(logout::log_out, logout::log_out_by_form))
}
