//! The one place where a vault's secret is put on a request to a resource.

use reqwest::{Method, RequestBuilder, Response, StatusCode};
use superid_client::protocol::Concealed;
use superid_client::vault::{ItemId, Login};
use url::Url;

use crate::http::unreachable;
use crate::logins::{choose, text};
use crate::{Error, Keyring, Result};

/// Named by its item, and read anew for each request: it may have been renewed or deleted.
#[derive(Clone, Copy)]
pub(crate) enum Credential {
    Login(ItemId),
    Connection(ItemId),
}

impl Credential {
    pub(crate) fn item(self) -> ItemId {
        let (Self::Login(id) | Self::Connection(id)) = self;
        id
    }
}

impl Keyring {
    /// A connection that covers the address, unless a username asks for a login.
    pub(crate) fn credential_for(
        &self,
        url: &Url,
        username: Option<&str>,
        takes_basic: bool,
    ) -> Result<Option<Credential>> {
        let connection = match username {
            Some(_) => None,
            None => self.connection_for(url)?,
        };
        match connection {
            Some(id) => Ok(Some(Credential::Connection(id))),
            None if takes_basic => {
                Ok(choose(&self.logins_at(url, username)?)?.map(Credential::Login))
            }
            None => Ok(None),
        }
    }

    pub(crate) fn may_go_to(&self, credential: Credential, url: &Url) -> Result<bool> {
        Ok(match credential {
            Credential::Login(id) => self.is_login_at(id, url)?,
            Credential::Connection(id) => self.connection(id)?.covers(url),
        })
    }

    /// A token that is refused is renewed, and tried once more. One that a sync brings instead may
    /// have ended too, and is then renewed in turn.
    pub(crate) async fn send_with(
        &self,
        credential: Credential,
        (method, url): (&Method, &Url),
        complete: impl Fn(RequestBuilder) -> RequestBuilder,
    ) -> Result<Response> {
        if !self.may_go_to(credential, url)? {
            return Err(Error::NotCovered(crate::http::shown(url)));
        }
        let request = || {
            self.http
                .private_request(method.clone(), url)
                .map(&complete)
        };
        let id = match credential {
            Credential::Login(id) => return send_login(request()?, url, &self.login(id)?).await,
            Credential::Connection(id) => id,
        };
        let bearing = |token: &Concealed| request().map(|it| it.bearer_auth(token.expose()));
        let mut bearer = self.access_token(id, None).await?;
        let mut response = (bearing(&bearer.token)?.send().await).map_err(unreachable(url))?;
        for _ in 0..2 {
            if response.status() != StatusCode::UNAUTHORIZED {
                break;
            }
            bearer = self.access_token(id, Some(bearer.token)).await?;
            response = (bearing(&bearer.token)?.send().await).map_err(unreachable(url))?;
            if bearer.is_new {
                break;
            }
        }
        Ok(response)
    }
}

pub(crate) async fn send_login(
    request: RequestBuilder,
    url: &Url,
    login: &Login,
) -> Result<Response> {
    let request = request.basic_auth(text(&login.username), Some(login.password.expose()));
    request.send().await.map_err(unreachable(url))
}
