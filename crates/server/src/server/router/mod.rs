//! Every route in one router, with the middleware around them.

mod openapi;

use axum::extract::State;
use axum::http::{HeaderValue, header};
use axum::response::Response;
use axum::{Router, middleware};
use utoipa_axum::routes;

use crate::gateways::{self, oidc};
use crate::platform::app::App;
use crate::platform::database::sql;
use crate::platform::html;
use crate::platform::http::{HEALTH, Problem, Routes, blocking, body, log, overload};
use crate::{pages, people, sign_in, vaults};

fn all_routes() -> Routes {
    Routes::new()
        .routes(routes!(health))
        .routes(routes!(openapi::describe))
        .merge(html::routes())
        .merge(people::routes())
        .merge(vaults::routes())
        .merge(sign_in::routes())
        .merge(gateways::routes())
        .merge(pages::routes())
}

pub(super) fn router(app: App) -> Router {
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
