//! Lets a site's script call the endpoints that take no cookie, and no others.

use axum::extract::Request;
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use super::{discovery, introspection, token, userinfo};

const OPEN: [&str; 6] = [
    discovery::PROVIDER,
    discovery::AUTHORIZATION_SERVER,
    discovery::KEYS,
    token::PATH,
    userinfo::PATH,
    introspection::REVOKE,
];

pub(crate) async fn allow_scripts(request: Request, next: Next) -> Response {
    if !OPEN.contains(&request.uri().path()) || !request.headers().contains_key(header::ORIGIN) {
        return next.run(request).await;
    }
    let mut response = match *request.method() {
        Method::OPTIONS => StatusCode::NO_CONTENT.into_response(),
        _ => next.run(request).await,
    };
    for (name, value) in [
        (header::ACCESS_CONTROL_ALLOW_ORIGIN, "*"),
        (
            header::ACCESS_CONTROL_ALLOW_HEADERS,
            "authorization, content-type",
        ),
        (header::ACCESS_CONTROL_EXPOSE_HEADERS, "www-authenticate"),
    ] {
        response
            .headers_mut()
            .insert(name, HeaderValue::from_static(value));
    }
    response
}
