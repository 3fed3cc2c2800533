//! The HTTP edge: what all requests and answers have in common.

pub(crate) mod blocking;
pub(crate) mod body;
mod cookies;
mod credentials;
mod json;
mod listener;
pub(crate) mod log;
pub(crate) mod overload;
mod params;
pub(crate) mod problem;
pub(crate) mod redirects;
mod source;
mod tls;
pub(crate) mod visitor;

use utoipa_axum::router::OpenApiRouter;

pub(crate) use self::body::read_body;
pub(crate) use self::cookies::{Cookie, refuse_cross_site};
pub(crate) use self::credentials::credentials;
pub(crate) use self::json::Json;
pub(crate) use self::listener::Listener;
pub(crate) use self::log::log_account;
pub(crate) use self::params::{FORM, Id, Params};
pub(crate) use self::problem::Problem;
pub(crate) use self::source::Source;
pub(crate) use self::tls::Tls;
use crate::platform::app::App;

pub(crate) const HEALTH: &str = "/healthz";

/// Routes together with their OpenAPI description, which so cannot leave one out.
pub(crate) type Routes = OpenApiRouter<App>;
