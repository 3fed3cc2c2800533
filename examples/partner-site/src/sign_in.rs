//! The routes behind the "Sign in with SuperID" button.
//!
//! Whoever sees the QR code knows the login token, so the token must never be what signs a browser
//! in. It stays here, filed under the cookie of the browser that asked, and no route accepts one.

use std::net::SocketAddr;
use std::sync::Arc;

use axum::Json;
use axum::extract::{ConnectInfo, Request, State};
use axum::http::{HeaderMap, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};
use serde_json::{Value, json};

use crate::Shop;
use crate::superid::Status;
use crate::visitors::Visitor;

/// `POST /login`: a new QR code for this browser.
pub(crate) async fn start(
    State(shop): State<Arc<Shop>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    headers: HeaderMap,
) -> Result<impl IntoResponse, StatusCode> {
    let user_agent = headers.get(header::USER_AGENT);
    let user_agent = user_agent.and_then(|value| value.to_str().ok());
    let login = shop.superid.perform_auth(user_agent, peer.ip()).await;
    let login = login.map_err(unavailable)?;

    shop.visitors.forget(&headers);
    let cookie = shop.visitors.admit(Visitor::Scanning(login.login_token));
    let code = json!({ "qrCode": login.qr_code, "expiresIn": login.expires_in });
    Ok((cookie, Json(code)))
}

/// `POST /login/status`: waits for the decision on this browser's login.
pub(crate) async fn status(
    State(shop): State<Arc<Shop>>,
    headers: HeaderMap,
) -> Result<Response, StatusCode> {
    let token = match shop.visitors.find(&headers) {
        Some(Visitor::Scanning(token)) => token,
        Some(Visitor::SignedIn(_)) => return Ok(answer("approved").into_response()),
        None => return Ok(answer("expired").into_response()),
    };
    let status = shop.superid.login_status(&token).await;
    Ok(match status.map_err(unavailable)? {
        // One login admits one browser, under a new cookie: the old one may be known to others.
        Status::Approved(user) if shop.visitors.forget(&headers) => {
            let cookie = shop.visitors.admit(Visitor::SignedIn(user));
            (cookie, answer("approved")).into_response()
        }
        Status::Denied => answer("denied").into_response(),
        Status::Pending { queries_left: 1.. } => answer("pending").into_response(),
        Status::Pending { .. } | Status::Approved(_) | Status::Gone => {
            answer("expired").into_response()
        }
    })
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

fn answer(status: &str) -> Json<Value> {
    Json(json!({ "status": status }))
}

/// The reason is for the shop's log, not for its visitors.
fn unavailable(error: reqwest::Error) -> StatusCode {
    eprintln!(
        "the call to SuperID failed: {:#}",
        anyhow::Error::from(error)
    );
    StatusCode::BAD_GATEWAY
}
