//! Speaking to an OAuth service.

use std::pin::Pin;
use std::time::Duration;

use oauth2::basic::{BasicClient, BasicTokenResponse, BasicTokenType};
use oauth2::{
    AsyncHttpClient, AuthType, ClientId, ClientSecret, EndpointNotSet, EndpointSet, ErrorResponse,
    HttpRequest, HttpResponse, RequestTokenError, TokenResponse, TokenUrl,
};
use reqwest::header::CONTENT_TYPE;
use reqwest::{Method, RequestBuilder};
use serde::Deserialize;
use superid_client::protocol::Timestamp;
use superid_client::vault::Secret;
use url::{Url, form_urlencoded};

use super::stored::Tokens;
use crate::http::{Http, shown, unreachable};
use crate::{Error, Keyring, Result};

const CALL_TIMEOUT: Duration = Duration::from_secs(30);
const LARGEST_ANSWER_BYTES: usize = 256 * 1024;
const LONGEST_LIFETIME: Duration = Duration::from_hours(24 * 3650);

/// Where a service takes each call. The names are those of its discovery document.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Endpoints {
    /// Its issuer. With this, the rest is discovered unless it is given.
    pub issuer: Option<Url>,
    /// For the code flow.
    pub authorization_endpoint: Option<Url>,
    /// For the device grant.
    pub device_authorization_endpoint: Option<Url>,
    /// For both.
    pub token_endpoint: Option<Url>,
    /// For disconnecting.
    pub revocation_endpoint: Option<Url>,
    /// How it takes a client's secret. Empty stands for `client_secret_basic`.
    pub token_endpoint_auth_methods_supported: Vec<String>,
}

pub(super) fn is_same_issuer(one: &Url, other: &Url) -> bool {
    one.as_str().trim_end_matches('/') == other.as_str().trim_end_matches('/')
}

impl Endpoints {
    /// Completes them from OpenID Connect's document, or RFC 8414's.
    pub(super) async fn discover(self, http: &Http) -> Result<Self> {
        let Some(issuer) = &self.issuer else {
            return Ok(self);
        };
        let path = issuer.path().trim_end_matches('/');
        for path in [
            format!("{path}/.well-known/openid-configuration"),
            format!("/.well-known/oauth-authorization-server{path}"),
        ] {
            let mut url = issuer.clone();
            url.set_path(&path);
            let answer = call(http.private_request(Method::GET, &url)?, &url).await?;
            let Some(found) = serde_json::from_slice::<Self>(answer.body())
                .ok()
                .filter(|_| answer.status().is_success())
            else {
                continue;
            };
            if !found
                .issuer
                .as_ref()
                .is_some_and(|named| is_same_issuer(named, issuer))
            {
                return Err(Error::Service(
                    "names another issuer in its discovery document".into(),
                ));
            }
            return Ok(Self {
                authorization_endpoint: self
                    .authorization_endpoint
                    .or(found.authorization_endpoint),
                device_authorization_endpoint: self
                    .device_authorization_endpoint
                    .or(found.device_authorization_endpoint),
                token_endpoint: self.token_endpoint.or(found.token_endpoint),
                revocation_endpoint: self.revocation_endpoint.or(found.revocation_endpoint),
                ..found
            });
        }
        Err(Error::Service(
            "has no discovery document; name its endpoints instead".into(),
        ))
    }
}

/// What is needed of a service after the sign-in.
pub(super) struct Service {
    pub(super) client_id: String,
    pub(super) client_secret: Option<Secret>,
    pub(super) secret_in_body: bool,
    pub(super) token: Url,
    pub(super) revocation: Option<Url>,
}

type Client =
    BasicClient<EndpointNotSet, EndpointNotSet, EndpointNotSet, EndpointNotSet, EndpointSet>;

impl Service {
    pub(super) fn client(&self) -> Client {
        let client = BasicClient::new(ClientId::new(self.client_id.clone()))
            .set_token_uri(TokenUrl::from_url(self.token.clone()))
            .set_auth_type(if self.secret_in_body {
                AuthType::RequestBody
            } else {
                AuthType::BasicAuth
            });
        match &self.client_secret {
            Some(secret) => client.set_client_secret(ClientSecret::new(secret.expose().to_owned())),
            None => client,
        }
    }

    /// RFC 7009. The library's own call refuses loopback.
    pub(super) async fn revoke(
        &self,
        http: &Http,
        url: &Url,
        token: &str,
        kind: &str,
    ) -> Result<()> {
        let mut request = http.private_request(Method::POST, url)?;
        let mut fields = vec![("token", token), ("token_type_hint", kind)];
        let encoded =
            |text: &str| String::from_iter(form_urlencoded::byte_serialize(text.as_bytes()));
        match self.client_secret.as_ref().map(Secret::expose) {
            Some(secret) if !self.secret_in_body => {
                request = request.basic_auth(encoded(&self.client_id), Some(encoded(secret)))
            }
            secret => fields.extend(
                secret
                    .map(|it| ("client_secret", it))
                    .into_iter()
                    .chain([("client_id", &*self.client_id)]),
            ),
        }
        let body = form_urlencoded::Serializer::new(String::new())
            .extend_pairs(fields)
            .finish();
        let answer = call(
            request
                .header(CONTENT_TYPE, "application/x-www-form-urlencoded")
                .body(body),
            url,
        )
        .await?;
        let error = serde_json::from_slice::<serde_json::Value>(answer.body()).unwrap_or_default()
            ["error"]
            .take();
        // Not every service can revoke an access token, and some call one unknown that has just died.
        let is_moot = kind == "access_token"
            && (error == "unsupported_token_type" || error == "invalid_token");
        (answer.status().is_success() || is_moot)
            .then_some(())
            .ok_or_else(|| Error::Status(shown(url), answer.status().as_u16()))
    }
}

/// A service that is failing counts as out of reach, so that nothing is given up on its word.
async fn call(request: RequestBuilder, url: &Url) -> Result<HttpResponse> {
    let mut response = request
        .timeout(CALL_TIMEOUT)
        .send()
        .await
        .map_err(unreachable(url))?;
    let status = response.status();
    if status.is_server_error() {
        return Err(Error::Unreachable {
            address: shown(url),
            cause: format!("it answered {status}"),
        });
    }
    let mut answer = HttpResponse::default();
    (*answer.status_mut(), *answer.headers_mut()) = (status, response.headers().clone());
    while let Some(chunk) = response.chunk().await.map_err(unreachable(url))? {
        answer.body_mut().extend_from_slice(&chunk);
        if answer.body().len() > LARGEST_ANSWER_BYTES {
            return Err(Error::Service("answered with more than 256 KiB".into()));
        }
    }
    Ok(answer)
}

/// The library's way to the network.
pub(super) struct Line(pub(super) Keyring);

impl<'c> AsyncHttpClient<'c> for Line {
    type Error = Error;
    type Future = Pin<Box<dyn Future<Output = Result<HttpResponse>> + Send + 'c>>;

    fn call(&'c self, request: HttpRequest) -> Self::Future {
        Box::pin(async move {
            let (parts, body) = request.into_parts();
            let url = Url::parse(&parts.uri.to_string())
                .map_err(|_| Error::Malformed("an endpoint is no address"))?;
            call(
                self.0
                    .http
                    .private_request(parts.method, &url)?
                    .headers(parts.headers)
                    .body(body),
                &url,
            )
            .await
        })
    }
}

/// An answer that does not parse is never repeated: it may hold a token.
pub(super) fn explain<R: ErrorResponse>(error: RequestTokenError<Error, R>) -> Error {
    match error {
        RequestTokenError::Request(error) => error,
        RequestTokenError::ServerResponse(refusal) => {
            Error::Service(format!("refused: {:.200}", refusal.to_string()))
        }
        _ => Error::Service("gave an answer that is not OAuth's".into()),
    }
}

pub(super) fn tokens_in(answer: &BasicTokenResponse, now: Timestamp) -> Result<Tokens> {
    let access = answer.access_token().secret();
    if *answer.token_type() != BasicTokenType::Bearer
        || !access.bytes().all(|byte| byte.is_ascii_graphic())
    {
        return Err(Error::Service(
            "gave a token that is no bearer token".into(),
        ));
    }
    let early =
        |life: Duration| life.min(LONGEST_LIFETIME) - (life / 10).min(Duration::from_mins(1));
    Ok(Tokens {
        access: access.clone().into(),
        refresh: answer
            .refresh_token()
            .map(|token| token.secret().clone().into()),
        renew_at: answer.expires_in().map(|life| now + early(life)),
        is_reusable: false,
        only_device: None,
    })
}
