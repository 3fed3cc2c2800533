//! Checks a program's request against its grant, and passes it on with the real credential.

use std::io;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::{Request, State};
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Response};
use data_encoding::BASE64;
use futures_util::stream;
use superid_client::protocol::Digest;
use tokio::net::TcpListener;
use url::{Position, Url};

use super::GrantStatus;
use crate::credential::Credential;
use crate::http::{origin, redirect_target};
use crate::prefix::is_plain_path;
use crate::{Error, Keyring};

/// A body is held whole, so that it can be sent again with a renewed token.
const LARGEST_BODY_BYTES: usize = 32 << 20;
/// How often a transfer looks whether its grant still stands.
const RECHECK: Duration = Duration::from_millis(250);

/// Only these pass. Others can override a method or a path, or carry a session back.
const TO_THE_SERVICE: &str = "accept accept-encoding accept-language content-type content-encoding range if-range \
    if-match if-none-match if-modified-since if-unmodified-since user-agent git-protocol";
const TO_THE_PROGRAM: &str = "content-type content-length content-encoding content-range content-disposition \
    content-language accept-ranges etag last-modified cache-control retry-after";

pub(super) struct Proxy {
    keyring: Keyring,
    id: String,
    token_hash: Digest,
    credential: Credential,
    /// Its own origin.
    here: String,
}

struct Refusal(StatusCode, String);

fn forbidden(reason: &str) -> Refusal {
    Refusal(StatusCode::FORBIDDEN, reason.to_owned())
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(StatusCode::BAD_GATEWAY, error.to_string())
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let challenge = (self.0 == StatusCode::UNAUTHORIZED)
            .then_some([(header::WWW_AUTHENTICATE, "Basic realm=\"SuperID grant\"")]);
        (self.0, challenge, format!("SuperID: {}\n", self.1)).into_response()
    }
}

impl Proxy {
    pub(super) fn new(
        keyring: Keyring,
        id: String,
        token_hash: Digest,
        credential: Credential,
        here: String,
    ) -> Self {
        Self {
            keyring,
            id,
            token_hash,
            credential,
            here,
        }
    }

    pub(super) async fn serve(self: Arc<Self>, listener: TcpListener) {
        let router =
            Router::new().fallback(async |State(proxy): State<Arc<Self>>, request: Request| {
                proxy.answer(request).await
            });
        let _ = axum::serve(listener, router.with_state(self)).await;
    }

    async fn answer(self: Arc<Self>, request: Request) -> Result<Response, Refusal> {
        let (parts, body) = request.into_parts();
        if token_in(&parts.headers).is_none_or(|token| Digest::of(&token) != self.token_hash) {
            return Err(Refusal(
                StatusCode::UNAUTHORIZED,
                "send the grant's token".into(),
            ));
        }
        let too_large = |_| {
            Refusal(
                StatusCode::PAYLOAD_TOO_LARGE,
                "a request's body is at most 32 MiB".into(),
            )
        };
        let body = to_bytes(body, LARGEST_BODY_BYTES)
            .await
            .map_err(too_large)?;
        // Only now, or a slow body would carry a request past the grant's end.
        let now = self.keyring.now();
        let admitted = self
            .keyring
            .change_grant(&self.id, |grant| match grant.expires > now {
                true => admit(grant, &parts).map(|url| (url, grant.clone())),
                false => Err(forbidden("the grant has expired")),
            });
        let (url, grant) = admitted?.ok_or_else(|| forbidden("the grant was revoked"))??;
        self.keyring
            .record(self.credential.item(), "grant", grant.prefix.0.as_str())?;

        let headers = only(&parts.headers, TO_THE_SERVICE);
        let complete = |request: reqwest::RequestBuilder| match parts.method.is_safe() {
            true => request.headers(headers.clone()),
            false => request.headers(headers.clone()).body(body.clone()),
        };
        let upstream = self
            .keyring
            .send_with(self.credential, (&parts.method, &url), complete)
            .await?;
        if !self.still_covers(&url)? {
            return Err(forbidden("the grant ended while the service was answering"));
        }
        let (status, mut headers) = (upstream.status(), only(upstream.headers(), TO_THE_PROGRAM));
        if let Some(next) = redirect_target(&upstream) {
            let location =
                HeaderValue::try_from(format!("{}{}", self.here, &next[Position::BeforePath..]));
            let location = location.ok().filter(|_| grant.prefix.covers(&next));
            headers.insert(
                header::LOCATION,
                location.ok_or_else(|| forbidden("the service redirects to outside the grant"))?,
            );
        }
        Ok((status, headers, self.relay(upstream, url)).into_response())
    }

    fn still_covers(&self, url: &Url) -> crate::Result<bool> {
        Ok(self
            .keyring
            .live_grant(&self.id)?
            .is_some_and(|grant| grant.prefix.covers(url)))
    }

    /// The body, for as long as the grant covers it.
    fn relay(self: Arc<Self>, upstream: reqwest::Response, url: Url) -> Body {
        let start = (self, upstream, url, Instant::now());
        Body::from_stream(stream::try_unfold(
            start,
            async |(proxy, mut upstream, url, mut checked)| {
                let chunk = upstream.chunk().await.map_err(io::Error::other)?;
                if checked.elapsed() >= RECHECK {
                    let is_covered = proxy.still_covers(&url).map_err(io::Error::other)?;
                    is_covered
                        .then_some(())
                        .ok_or(io::ErrorKind::PermissionDenied)?;
                    checked = Instant::now();
                }
                Ok::<_, io::Error>(chunk.map(|chunk| (chunk, (proxy, upstream, url, checked))))
            },
        ))
    }
}

/// Counts the request as a use, and says where it goes, if the grant allows it.
fn admit(grant: &mut GrantStatus, request: &Parts) -> Result<Url, Refusal> {
    let target = request
        .uri
        .path_and_query()
        .filter(|it| is_plain_path(it.path()));
    let url = target.and_then(|it| Url::parse(&format!("{}{it}", origin(&grant.prefix.0))).ok());
    let url = url
        .filter(|url| grant.prefix.covers(url))
        .ok_or_else(|| forbidden("that address is outside the grant"))?;
    // Some frameworks take a method from the query.
    let reads = matches!(request.method, Method::GET | Method::HEAD)
        && url.query_pairs().all(|(name, _)| name != "_method");
    // TRACE would echo the credential.
    let is_ordinary = matches!(
        request.method,
        Method::GET | Method::HEAD | Method::POST | Method::PUT | Method::PATCH | Method::DELETE
    );
    let is_allowed = reads || (grant.writes && is_ordinary);
    if !is_allowed {
        return Err(forbidden("the grant does not allow that method"));
    } else if grant.uses.is_some_and(|uses| grant.used >= uses) {
        return Err(forbidden("the grant is used up"));
    }
    grant.used += 1;
    Ok(url)
}

fn token_in(headers: &HeaderMap) -> Option<Vec<u8>> {
    let (scheme, value) = headers
        .get(header::AUTHORIZATION)?
        .to_str()
        .ok()?
        .split_once(' ')?;
    match &*scheme.to_ascii_lowercase() {
        "bearer" => Some(value.into()),
        "basic" => Some(
            BASE64
                .decode(value.as_bytes())
                .ok()?
                .rsplit(|byte| *byte == b':')
                .next()?
                .to_vec(),
        ),
        _ => None,
    }
}

fn only(headers: &HeaderMap, names: &str) -> HeaderMap {
    let passing = headers
        .iter()
        .filter(|(name, _)| names.split(' ').any(|listed| *name == listed));
    passing
        .map(|(name, value)| (name.clone(), value.clone()))
        .collect()
}
