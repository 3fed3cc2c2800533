//! The HTTP edge: every route in one router, and what all requests and answers have in common.

mod json;
mod openapi;
mod page;
mod problem;
mod source;
mod unread_body;

use std::net::SocketAddr;

use axum::extract::{MatchedPath, Request, State};
use axum::http::{HeaderValue, header};
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::serve::ListenerExt;
use tokio::net::TcpListener;
use tokio::sync::oneshot;
use tracing::Instrument;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

pub(crate) use self::json::{Json, read_body};
pub(crate) use self::page::{Page, preferred_language};
pub(crate) use self::problem::Problem;
pub(crate) use self::source::Source;
use crate::app::App;
use crate::database::sql;
use crate::{accounts, devices, headers, logins, resets, sessions, sync, verification};

/// Routes together with their OpenAPI description, which so cannot leave one out.
pub(crate) type Routes = OpenApiRouter<App>;

fn all_routes() -> Routes {
    Routes::new()
        .routes(routes!(health))
        .routes(routes!(openapi::describe))
        .merge(accounts::routes())
        .merge(verification::routes())
        .merge(sessions::routes())
        .merge(devices::routes())
        .merge(headers::routes())
        .merge(resets::routes())
        .merge(sync::routes())
        .merge(logins::routes())
}

/// Answers until `drain` is dropped, and then finishes the requests under way.
pub(crate) async fn serve(app: App, listener: TcpListener, drain: oneshot::Receiver<()>) {
    let service = axum::Router::from(all_routes())
        .fallback(async || Problem::NotFound)
        .method_not_allowed_fallback(async || Problem::MethodNotAllowed)
        .layer(middleware::map_request(unread_body::discard_on_drop))
        .layer(middleware::map_response(forbid_caching))
        .layer(middleware::from_fn(log))
        .with_state(app)
        .into_make_service_with_connect_info::<SocketAddr>();
    // An event is small, and must not wait for more to fill a packet.
    let listener = listener.tap_io(|stream| drop(stream.set_nodelay(true)));
    let serving = axum::serve(listener, service).with_graceful_shutdown(async {
        drain.await.ok();
    });
    if let Err(error) = serving.await {
        tracing::error!(%error, "cannot serve");
    }
}

async fn forbid_caching(mut response: Response) -> Response {
    let headers = response.headers_mut();
    headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    let nosniff = HeaderValue::from_static("nosniff");
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, nosniff);
    response
}

/// Names the route's pattern, never the path, which may hold a token.
async fn log(route: Option<MatchedPath>, request: Request, next: Next) -> Response {
    let route = route.as_ref().map(MatchedPath::as_str);
    let span = tracing::info_span!("request", route);
    let response = next.run(request).instrument(span.clone()).await;
    tracing::debug!(parent: &span, status = response.status().as_u16(), "answered");
    response
}

/// Whether this node is ready, and reaches its database.
#[utoipa::path(get, path = "/healthz", tag = "server", responses((status = OK, body = String)))]
async fn health(State(app): State<App>) -> Result<&'static str, Problem> {
    let mut db = app.database.read().await?;
    sql("SELECT 1").one::<u64>(&mut db).await?;
    Ok("ok\n")
}
