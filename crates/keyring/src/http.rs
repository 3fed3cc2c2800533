//! Requests to other people's servers. No redirect is followed here.

use std::collections::HashMap;
use std::error::Error as _;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use reqwest::header::LOCATION;
use reqwest::{Method, RequestBuilder, Response};
use superid_client::Home;
use superid_client::protocol::network::{is_loopback, is_private};
use url::Url;

use crate::{Error, Result};

/// A server that is silent for this long is given up.
const SILENCE: Duration = Duration::from_secs(120);

pub(crate) struct Http {
    home: Home,
    /// By whether they use TLS, and whether they are for loopback, which no proxy may see.
    clients: Mutex<HashMap<(bool, bool), reqwest::Client>>,
}

impl Http {
    pub(crate) fn new(home: Home) -> Self {
        Self {
            home,
            clients: Mutex::default(),
        }
    }

    pub(crate) fn request(&self, method: Method, url: &Url) -> Result<RequestBuilder> {
        let kind @ (uses_tls, is_loopback) = (url.scheme() == "https", is_loopback(url));
        let mut clients = self.clients.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(client) = clients.get(&kind) {
            return Ok(client.request(method, url.clone()));
        }
        let here = [
            SocketAddr::from((Ipv6Addr::LOCALHOST, 0)),
            SocketAddr::from((Ipv4Addr::LOCALHOST, 0)),
        ];
        let builder = self
            .home
            .http_client(uses_tls, is_loopback)?
            .read_timeout(SILENCE);
        let client = builder
            .resolve_to_addrs("localhost", &here)
            .build()
            .map_err(unreachable(url))?;
        Ok(clients
            .entry(kind)
            .or_insert(client)
            .request(method, url.clone()))
    }

    /// The same for a request that will carry a secret.
    pub(crate) fn private_request(&self, method: Method, url: &Url) -> Result<RequestBuilder> {
        expect_private(url)?;
        self.request(method, url)
    }
}

pub(crate) fn expect_private(url: &Url) -> Result<()> {
    is_private(url)
        .then_some(())
        .ok_or_else(|| Error::Insecure(shown(url)))
}

pub(crate) fn origin(url: &Url) -> String {
    url.origin().ascii_serialization()
}

/// Without its query, which may hold a secret.
pub(crate) fn shown(url: &Url) -> String {
    origin(url) + url.path()
}

pub(crate) fn redirect_target(response: &Response) -> Option<Url> {
    let is_redirect = matches!(response.status().as_u16(), 301 | 302 | 303 | 307 | 308);
    let location = response.headers().get(LOCATION).filter(|_| is_redirect)?;
    response
        .url()
        .join(str::from_utf8(location.as_bytes()).ok()?)
        .ok()
}

pub(crate) fn unreachable(url: &Url) -> impl Fn(reqwest::Error) -> Error {
    |error| Error::Unreachable {
        address: shown(url),
        cause: root_cause(error),
    }
}

pub(crate) fn root_cause(error: reqwest::Error) -> String {
    let error = error.without_url();
    let deepest = std::iter::successors(error.source(), |cause| (*cause).source()).last();
    deepest.map_or_else(|| error.to_string(), ToString::to_string)
}
