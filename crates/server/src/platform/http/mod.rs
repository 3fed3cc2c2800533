//! The HTTP edge: every route in one router, and what all requests and answers have in common.

pub(crate) mod blocking;
mod body;
mod cookies;
mod credentials;
mod json;
mod listener;
mod log;
mod overload;
mod params;
pub(crate) mod problem;
pub(crate) mod redirects;
mod source;
mod tls;
pub(crate) mod visitor;

use axum::extract::State;
use axum::http::{HeaderValue, header};
use axum::response::Response;
use axum::{Router, middleware};
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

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
use crate::gateways::oidc;
use crate::pages::{admin, portal};
use crate::people::{
    accounts, api_keys, devices, event_list, factors, licences, profile, sessions, terms,
    verification,
};
use crate::platform::app::App;
use crate::platform::database::sql;
use crate::platform::html;
use crate::server::openapi;
use crate::sign_in::qr_login;
use crate::vaults::{self, reset, sync};

const HEALTH: &str = "/healthz";

/// Routes together with their OpenAPI description, which so cannot leave one out.
pub(crate) type Routes = OpenApiRouter<App>;

pub(crate) fn all_routes() -> Routes {
    Routes::new()
        .routes(routes!(health))
        .routes(routes!(openapi::describe))
        .merge(accounts::routes())
        .merge(verification::routes())
        .merge(sessions::routes())
        .merge(devices::routes())
        .merge(vaults::header::routes())
        .merge(reset::routes())
        .merge(sync::routes())
        .merge(qr_login::routes())
        .merge(oidc::routes())
        .merge(profile::routes())
        .merge(factors::routes())
        .merge(event_list::routes())
        .merge(api_keys::routes())
        .merge(licences::routes())
        .merge(terms::routes())
        .merge(admin::routes())
        .merge(portal::routes())
        .merge(html::routes())
}

pub(crate) fn router(app: App) -> Router {
    Router::from(all_routes())
        .fallback(async || Problem::NotFound)
        .method_not_allowed_fallback(async || Problem::MethodNotAllowed)
        .layer((
            middleware::from_fn_with_state(app.clone(), log::observe),
            middleware::map_response(forbid_caching),
            middleware::from_fn(oidc::allow_scripts),
            middleware::from_fn_with_state(app.clone(), html::show_refusals),
            middleware::from_fn_with_state(app.clone(), body::watch),
            middleware::map_request_with_state(app.clone(), overload::admit),
            middleware::from_fn_with_state(app.clone(), blocking::block_guessers),
        ))
        .with_state(app)
}

async fn forbid_caching(mut response: Response) -> Response {
    let headers = response.headers_mut();
    headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    let nosniff = HeaderValue::from_static("nosniff");
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, nosniff);
    response
}

/// Whether this node is ready, and reaches its database.
#[utoipa::path(get, path = HEALTH, tag = "server", responses((status = OK, body = String)))]
async fn health(State(app): State<App>) -> Result<&'static str, Problem> {
    let mut db = app.database.read().await?;
    sql("SELECT 1").one::<u64>(&mut db).await?;
    Ok("ok\n")
}
