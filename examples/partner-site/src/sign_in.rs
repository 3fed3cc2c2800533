//! The routes behind the "Sign in with SuperID" button.
//!
//! Whoever sees the QR code knows the login token, so the token must never be what signs a browser
//! in. It stays here, filed under the cookie of the browser that asked, and no route accepts one.

use std::net::SocketAddr;
use std::sync::Arc;

use axum::Json;
use axum::extract::{ConnectInfo, Query, Request, State};
use axum::http::{HeaderMap, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::task::JoinSet;

use crate::Shop;
use crate::scan::Scan;
use crate::superid::Status;
use crate::visitors::Visitor;

/// Which of the browser's tabs is asking. Each page picks a number when it loads.
#[derive(Deserialize)]
pub(crate) struct Asker {
    #[serde(default)]
    tab: u32,
}

/// `POST /login`: a new QR code for this tab.
pub(crate) async fn start(
    State(shop): State<Arc<Shop>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    Query(asker): Query<Asker>,
    headers: HeaderMap,
) -> Result<impl IntoResponse, StatusCode> {
    let user_agent = headers.get(header::USER_AGENT);
    let user_agent = user_agent.and_then(|value| value.to_str().ok());
    let login = shop.superid.perform_auth(user_agent, peer.ip()).await;
    let login = login.map_err(unavailable)?;

    drop_code(&shop, &asker, &headers);
    let scan = Arc::new(Scan::new(login.login_token));
    let cookie = shop.visitors.admit(Visitor::Scanning(asker.tab, scan));
    let code = json!({ "qrCode": login.qr_code, "expiresIn": login.expires_in });
    Ok((cookie, Json(code)))
}

/// `POST /login/status`: waits for the decision on this tab's login, or for an approval of any that
/// this browser began: the page that showed that code may have been reloaded or closed since.
pub(crate) async fn status(
    State(shop): State<Arc<Shop>>,
    Query(asker): Query<Asker>,
    headers: HeaderMap,
) -> Result<Response, StatusCode> {
    if shop.visitors.user(&headers).is_some() {
        return Ok(answer("approved").into_response());
    }
    let mut answers = JoinSet::new();
    for (session, tab, scan) in shop.visitors.scans(&headers) {
        let status = scan.status(shop.clone());
        answers.spawn(async move { (session, tab, status.await) });
    }
    while let Some(next) = answers.join_next().await {
        let (session, tab, status) = next.map_err(unavailable)?;
        let word = match status.map_err(unavailable)? {
            // One login admits one browser, under a new cookie: the old one may be known to others.
            Status::Approved(user) if shop.visitors.end(session) => {
                shop.visitors.forget(&headers);
                let cookie = shop.visitors.admit(Visitor::SignedIn(user));
                return Ok((cookie, answer("approved")).into_response());
            }
            // Another tab has just collected it, and the next request will have that cookie.
            Status::Approved(_) => "pending",
            status if status.is_open() => "pending",
            _ if tab != asker.tab => continue,
            Status::Denied => "denied",
            Status::Pending { .. } | Status::Gone => "expired",
        };
        return Ok(answer(word).into_response());
    }
    Ok(answer("expired").into_response())
}

/// `POST /login/cancel`: this tab's code signs nobody in any more.
pub(crate) async fn cancel(
    State(shop): State<Arc<Shop>>,
    Query(asker): Query<Asker>,
    headers: HeaderMap,
) -> Json<Value> {
    drop_code(&shop, &asker, &headers);
    answer("expired")
}

/// `POST /logout`.
pub(crate) async fn sign_out(State(shop): State<Arc<Shop>>, headers: HeaderMap) -> Redirect {
    shop.visitors.forget(&headers);
    Redirect::to("/")
}

/// Another site's form must not sign a visitor out, or replace their login.
pub(crate) async fn refuse_other_sites(request: Request, next: Next) -> Response {
    let from = request.headers().get("sec-fetch-site");
    if !request.method().is_safe() && from.is_some_and(|from| from != "same-origin") {
        return StatusCode::FORBIDDEN.into_response();
    }
    next.run(request).await
}

fn drop_code(shop: &Shop, asker: &Asker, headers: &HeaderMap) {
    for (session, tab, _) in shop.visitors.scans(headers) {
        if tab == asker.tab {
            shop.visitors.end(session);
        }
    }
}

fn answer(status: &str) -> Json<Value> {
    Json(json!({ "status": status }))
}

/// The reason is for the shop's log, not for its visitors.
fn unavailable(error: impl Into<anyhow::Error>) -> StatusCode {
    eprintln!("the call to SuperID failed: {:#}", error.into());
    StatusCode::BAD_GATEWAY
}
