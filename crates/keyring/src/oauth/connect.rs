//! Signing in to a service ahead of time.

use std::time::Duration;

use oauth2::basic::BasicTokenResponse;
use oauth2::{
    AuthUrl, AuthorizationCode, CsrfToken, DeviceAuthorizationUrl, PkceCodeChallenge, RedirectUrl,
    Scope, StandardDeviceAuthorizationResponse, TokenResponse,
};
use superid_client::protocol::Name;
use superid_client::vault::Secret;
use url::Url;

use super::callback::Callback;
use super::service::{Line, Service, explain, is_same_issuer, tokens_in};
use super::{Connection, Endpoints};
use crate::http::expect_private;
use crate::{Error, Keyring, Prefix, Result};

const PATIENCE: Duration = Duration::from_mins(10);

/// A connection to make.
#[non_exhaustive]
pub struct Connect {
    /// What its owner will know it by.
    pub name: Name,
    /// The service's.
    pub endpoints: Endpoints,
    /// As it is registered at the service.
    pub client_id: String,
    /// None for a public client.
    pub client_secret: Option<Secret>,
    /// Exactly these are asked for.
    pub scopes: Vec<String>,
    /// Where the token may go: at least one.
    pub prefixes: Vec<Prefix>,
    /// How the user signs in.
    pub flow: Flow,
}

/// How a user signs in.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Flow {
    /// A code with PKCE, which a browser on this machine brings to `http://127.0.0.1:PORT/callback`.
    Code {
        /// 0 takes any that is free.
        port: u16,
    },
    /// The device grant, with a browser anywhere.
    Device,
}

/// What the user is to do now.
#[non_exhaustive]
pub struct Instruction {
    /// Open this.
    pub address: Url,
    /// In the device grant, type or compare this there.
    pub user_code: Option<String>,
}

impl Connect {
    /// A public client in the code flow, with no scope.
    pub fn new(name: Name, endpoints: Endpoints, client_id: &str, prefixes: Vec<Prefix>) -> Self {
        Self {
            name,
            endpoints,
            client_id: client_id.to_owned(),
            client_secret: None,
            scopes: Vec::new(),
            prefixes,
            flow: Flow::Code { port: 0 },
        }
    }

    fn scopes(&self) -> impl Iterator<Item = Scope> {
        self.scopes.iter().cloned().map(Scope::new)
    }
}

fn endpoint(url: Option<&Url>, missing: &'static str) -> Result<Url> {
    let url = url.ok_or(Error::Malformed(missing))?;
    expect_private(url).map(|()| url.clone())
}

impl Keyring {
    /// Signs in, and keeps the tokens in the vault. It waits ten minutes for the user to follow
    /// the instruction.
    pub async fn connect(
        &self,
        connect: &Connect,
        tell: impl FnOnce(Instruction),
    ) -> Result<Connection> {
        if connect.prefixes.is_empty() {
            return Err(Error::Malformed(
                "a connection needs a prefix that its token may go to",
            ));
        } else if self
            .connections()?
            .iter()
            .any(|it| it.name == connect.name.as_str())
        {
            return Err(Error::ConnectionExists);
        }
        let endpoints = connect.endpoints.clone().discover(&self.http).await?;
        let takes = |method: &str| {
            endpoints
                .token_endpoint_auth_methods_supported
                .iter()
                .any(|it| it == method)
        };
        endpoints
            .revocation_endpoint
            .as_ref()
            .map(expect_private)
            .transpose()?;
        let service = Service {
            client_id: connect.client_id.clone(),
            client_secret: connect.client_secret.clone(),
            secret_in_body: takes("client_secret_post") && !takes("client_secret_basic"),
            token: endpoint(
                endpoints.token_endpoint.as_ref(),
                "the service's token endpoint is not known",
            )?,
            revocation: endpoints.revocation_endpoint.clone(),
        };
        let signing_in = async {
            match connect.flow {
                Flow::Code { port } => {
                    self.by_code(connect, &service, &endpoints, port, tell)
                        .await
                }
                Flow::Device => self.by_device(connect, &service, &endpoints, tell).await,
            }
        };
        let too_late = |_| Error::Service("saw no sign-in within ten minutes".into());
        let answer = tokio::time::timeout(PATIENCE, signing_in)
            .await
            .map_err(too_late)??;
        let mut tokens = tokens_in(&answer, self.now())?;
        tokens.only_device = self.only_device().await;
        let connection = Connection {
            name: connect.name.to_string(),
            prefixes: connect.prefixes.clone(),
            scopes: answer.scopes().map_or_else(
                || connect.scopes.clone(),
                |given| given.iter().map(|it| it.to_string()).collect(),
            ),
            tokens,
            claims: Vec::new(),
            service,
        };
        self.client()?
            .vault()
            .item_api()
            .add(&connection.content())?;
        self.try_to_sync().await;
        Ok(connection)
    }

    async fn by_code(
        &self,
        connect: &Connect,
        service: &Service,
        endpoints: &Endpoints,
        port: u16,
        tell: impl FnOnce(Instruction),
    ) -> Result<BasicTokenResponse> {
        let authorization = endpoint(
            endpoints.authorization_endpoint.as_ref(),
            "the service's authorization endpoint is not known",
        )?;
        let callback = Callback::listen(port).await?;
        let client = service
            .client()
            .set_auth_uri(AuthUrl::from_url(authorization))
            .set_redirect_uri(RedirectUrl::from_url(callback.url.clone()));
        let (challenge, verifier) = PkceCodeChallenge::new_random_sha256();
        let mut request = client
            .authorize_url(CsrfToken::new_random)
            .add_scopes(connect.scopes())
            .set_pkce_challenge(challenge);
        // Without it, OpenID Connect has a provider drop that scope.
        if connect.scopes.iter().any(|scope| scope == "offline_access") {
            request = request.add_extra_param("prompt", "consent");
        }
        let (address, state) = request.url();
        tell(Instruction {
            address,
            user_code: None,
        });

        let mut told = callback.answer(state.secret()).await?;
        let issuers = told.get("iss").zip(endpoints.issuer.as_ref());
        if issuers.is_some_and(|(named, own)| {
            !named.parse().is_ok_and(|named| is_same_issuer(&named, own))
        }) {
            return Err(Error::Service(
                "that answered is not the one that was asked".into(),
            ));
        }
        let refusal = format!(
            "refused: {:.100}",
            told.get("error").map_or("it gave no code", String::as_str)
        );
        let code = AuthorizationCode::new(told.remove("code").ok_or(Error::Service(refusal))?);
        client
            .exchange_code(code)
            .set_pkce_verifier(verifier)
            .request_async(&Line(self.clone()))
            .await
            .map_err(explain)
    }

    async fn by_device(
        &self,
        connect: &Connect,
        service: &Service,
        endpoints: &Endpoints,
        tell: impl FnOnce(Instruction),
    ) -> Result<BasicTokenResponse> {
        let url = endpoint(
            endpoints.device_authorization_endpoint.as_ref(),
            "the service's device endpoint is not known",
        )?;
        let (client, line) = (
            service
                .client()
                .set_device_authorization_url(DeviceAuthorizationUrl::from_url(url)),
            Line(self.clone()),
        );
        let request = client.exchange_device_code().add_scopes(connect.scopes());
        let offer: StandardDeviceAuthorizationResponse =
            request.request_async(&line).await.map_err(explain)?;
        let complete = offer
            .verification_uri_complete()
            .and_then(|it| it.secret().parse().ok());
        let address = complete.unwrap_or_else(|| offer.verification_uri().url().clone());
        expect_private(&address)?;
        tell(Instruction {
            address,
            user_code: Some(offer.user_code().secret().clone()),
        });
        client
            .exchange_device_access_token(&offer)
            .request_async(&line, tokio::time::sleep, Some(PATIENCE))
            .await
            .map_err(explain)
    }
}
