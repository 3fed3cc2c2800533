//! Renewing and revoking a connection's tokens.

use std::fs::File;
use std::time::Duration;

use oauth2::basic::BasicErrorResponseType::InvalidGrant;
use oauth2::{RefreshToken, RequestTokenError};
use superid_client::protocol::Concealed;
use superid_client::vault::ItemId;

use super::Connection;
use super::service::{Line, explain, tokens_in};
use super::stored::Tokens;
use super::turn::Turn;
use crate::{Error, Keyring, Result};

const LOCK_RETRY: Duration = Duration::from_millis(20);

/// How a connection ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Disconnected {
    /// The service has revoked its tokens.
    Revoked,
    /// The vault has forgotten tokens that may still work.
    Forgotten,
}

/// An access token to try.
pub(crate) struct Bearer {
    pub(crate) token: Concealed,
    /// The service has just given it to this call, so another would fare no better.
    pub(crate) is_new: bool,
}

impl Bearer {
    fn kept(token: Concealed) -> Self {
        Self {
            token,
            is_new: false,
        }
    }
}

impl Keyring {
    /// A token that should work. It is not `refused`, unless the service gives that one again.
    pub(crate) async fn access_token(
        &self,
        id: ItemId,
        refused: Option<Concealed>,
    ) -> Result<Bearer> {
        if let Some(token) = self.usable(&self.connection(id)?, refused.as_ref()) {
            self.publish_what_is_owed().await?;
            return Ok(Bearer::kept(token));
        }
        // A task of its own: were the caller to give up halfway, the new refresh token would be lost.
        let keyring = self.clone();
        let renewal = tokio::spawn(async move { keyring.renew(id, refused).await });
        renewal
            .await
            .map_err(|error| Error::Io("renewing a token".into(), error.into()))?
    }

    pub(super) fn usable(
        &self,
        Connection { tokens, .. }: &Connection,
        refused: Option<&Concealed>,
    ) -> Option<Concealed> {
        let is_due =
            tokens.refresh.is_some() && tokens.renew_at.is_some_and(|time| time <= self.now());
        let is_refused = refused.is_some_and(|token| token.expose() == tokens.access.expose());
        (!is_due && !is_refused).then(|| tokens.access.clone())
    }

    /// A refresh token may work only once, so processes take turns, and then devices do.
    async fn renew(&self, id: ItemId, refused: Option<Concealed>) -> Result<Bearer> {
        let _lock = self.lock_tokens().await?;
        if let Some(token) = self.usable(&self.connection(id)?, refused.as_ref()) {
            return Ok(Bearer::kept(token));
        }
        let (connection, is_claimed) = match self.await_turn(id, refused.as_ref()).await? {
            Turn::Unneeded(token) => return Ok(Bearer::kept(token)),
            Turn::Claimed(connection) => (connection, true),
            Turn::Unasked(connection) => (connection, false),
        };
        let _unsettled = self.renewal.lock().await;
        let only_device = match is_claimed {
            true => self.only_device().await,
            false => connection.tokens.only_device,
        };
        let renewed = self.refresh(&connection).await.and_then(|mut tokens| {
            tokens.only_device = only_device;
            self.save_tokens(id, &tokens).map(|()| tokens)
        });
        let spent = connection.tokens.fingerprint();
        match &renewed {
            Ok(tokens) if tokens.fingerprint() != spent => self.publish().await,
            _ => self.withdraw(id).await?,
        }
        match renewed {
            Ok(tokens) => Ok(Bearer {
                token: tokens.access,
                is_new: true,
            }),
            // An app that makes no claims may have renewed in the meantime.
            Err(error) => (self.usable(&self.connection(id)?, refused.as_ref()))
                .map(Bearer::kept)
                .ok_or(error),
        }
    }

    async fn refresh(&self, connection: &Connection) -> Result<Tokens> {
        let signed_out = || Error::SignedOut(connection.name.clone());
        let spent = connection.tokens.refresh.clone().ok_or_else(signed_out)?;
        let (client, token) = (
            connection.service.client(),
            RefreshToken::new(spent.expose().to_owned()),
        );
        let answer = match client
            .exchange_refresh_token(&token)
            .request_async(&Line(self.clone()))
            .await
        {
            Err(RequestTokenError::ServerResponse(refusal)) if *refusal.error() == InvalidGrant => {
                return Err(signed_out());
            }
            answer => answer.map_err(explain)?,
        };
        let mut tokens = tokens_in(&answer, self.now())?;
        tokens.is_reusable = tokens.refresh.get_or_insert(spent).expose() == token.secret();
        Ok(tokens)
    }

    /// Syncs, and names every connection that could be disconnected: also one that is in the trash,
    /// whose tokens still work at its service.
    pub async fn connected_names(&self) -> Result<Vec<String>> {
        self.client()?;
        self.try_to_sync().await;
        Ok(self
            .revocable()?
            .into_iter()
            .map(|(_, it)| it.name)
            .collect())
    }

    fn revocable(&self) -> Result<Vec<(ItemId, Connection)>> {
        Ok(self
            .stored_connections(false)?
            .into_iter()
            .chain(self.stored_connections(true)?)
            .collect())
    }

    /// Revokes the connection's tokens at its service, and erases it. If the service does not
    /// confirm, the connection stays for another try, unless `force` is set.
    pub async fn disconnect(&self, name: &str, force: bool) -> Result<Disconnected> {
        let client = self.client()?;
        let _lock = self.lock_tokens().await?;
        self.try_to_sync().await;
        let named = self
            .revocable()?
            .into_iter()
            .find(|(_, it)| it.name == name);
        let (id, connection) = named.ok_or(Error::NoSuch("connection"))?;
        let outcome = match self.revoke(&connection).await {
            Err(_) if force => Disconnected::Forgotten,
            outcome => outcome?,
        };
        client.vault().trash_api().add(id)?;
        client.vault().trash_api().erase(id)?;
        self.try_to_sync().await;
        Ok(outcome)
    }

    async fn revoke(
        &self,
        Connection {
            service, tokens, ..
        }: &Connection,
    ) -> Result<Disconnected> {
        let Some(url) = &service.revocation else {
            return Ok(Disconnected::Forgotten);
        };
        if let Some(token) = &tokens.refresh {
            service
                .revoke(&self.http, url, token.expose(), "refresh_token")
                .await?;
        }
        service
            .revoke(&self.http, url, tokens.access.expose(), "access_token")
            .await?;
        Ok(Disconnected::Revoked)
    }

    /// One process at a time changes tokens.
    async fn lock_tokens(&self) -> Result<File> {
        loop {
            match self.try_lock("tokens")? {
                Some(lock) => return Ok(lock),
                None => tokio::time::sleep(LOCK_RETRY).await,
            }
        }
    }
}
