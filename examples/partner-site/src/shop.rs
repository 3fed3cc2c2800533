//! The shop's one page.

use std::sync::Arc;

use askama::Template;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{Html, IntoResponse};

use crate::Shop;
use crate::superid::User;

/// `data:` is for the QR code. No other site may frame the page, and show that code as its own.
const POLICY: &str = "default-src 'self'; img-src data:; form-action 'self'; \
                      frame-ancestors 'none'; base-uri 'none'";

/// The template escapes the user's name, which is whatever they typed.
#[derive(Template)]
#[template(path = "shop.html")]
struct Page {
    user: Option<User>,
    /// A code that an earlier page showed may yet be approved.
    is_scanning: bool,
}

pub(crate) async fn page(
    State(shop): State<Arc<Shop>>,
    headers: HeaderMap,
) -> Result<impl IntoResponse, StatusCode> {
    let page = Page {
        user: shop.visitors.user(&headers),
        is_scanning: !shop.visitors.scans(&headers).is_empty(),
    };
    let html = page.render();
    let html = html.map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)?;
    let headers = [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::CACHE_CONTROL, "no-store"),
    ];
    Ok((headers, Html(html)))
}

pub(crate) async fn style() -> impl IntoResponse {
    let css = include_str!("../assets/shop.css");
    ([(header::CONTENT_TYPE, "text/css; charset=utf-8")], css)
}

pub(crate) async fn script() -> impl IntoResponse {
    let script = include_str!("../assets/sign-in.js");
    (
        [(header::CONTENT_TYPE, "text/javascript; charset=utf-8")],
        script,
    )
}
