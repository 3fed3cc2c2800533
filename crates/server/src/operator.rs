//! What an operator does from the command line. A running server sees each change at once.

use superid_protocol::{ClientId, Sources};

use crate::database::{Database, Transaction};
use crate::http::Problem;
use crate::oidc::{keys, register, scopes};
use crate::{
    ClientSettings, Error, NewClient, RegisteredClient, RegisteredScope, SigningKey, Storage,
};

/// The registers of OpenID Connect clients, scopes and signing keys.
pub struct Operator {
    database: Database,
    sources: Sources,
}

impl Operator {
    /// Opens the database, whether or not a server is running on it.
    pub async fn open(storage: &Storage, sources: Sources) -> Result<Self, Error> {
        let database = Database::open(storage).await?;
        Ok(Self { database, sources })
    }

    /// Registers a client, and any scope of its that is new. Its secret cannot be shown again.
    pub async fn add_client(&self, settings: ClientSettings) -> Result<NewClient, Error> {
        self.change(async |tx| register::add(tx, &self.sources, settings).await)
            .await
    }

    /// Every client, oldest first.
    pub async fn clients(&self) -> Result<Vec<RegisteredClient>, Error> {
        Ok(register::list(&mut self.database.read().await?).await?)
    }

    /// Gives a client a new secret. The old one stops working at once.
    pub async fn rotate_client_secret(&self, id: ClientId) -> Result<NewClient, Error> {
        self.change(async |tx| register::rotate_secret(tx, &self.sources, id).await)
            .await
    }

    /// Removes a client, with its consents and refresh tokens.
    pub async fn remove_client(&self, id: ClientId) -> Result<(), Error> {
        self.change(async |tx| register::remove(tx, id).await).await
    }

    /// Registers a scope, or describes one anew.
    pub async fn put_scope(&self, scope: &RegisteredScope) -> Result<(), Error> {
        self.change(async |tx| scopes::put(tx, scope).await).await
    }

    /// Every scope, the built-in ones first.
    pub async fn scopes(&self) -> Result<Vec<RegisteredScope>, Error> {
        Ok(scopes::list(&mut self.database.read().await?).await?)
    }

    /// Removes a scope that no client has.
    pub async fn remove_scope(&self, name: &str) -> Result<(), Error> {
        self.change(async |tx| scopes::remove(tx, name).await).await
    }

    /// The published signing keys.
    pub async fn keys(&self) -> Result<Vec<SigningKey>, Error> {
        Ok(keys::list(&mut self.database.read().await?, self.sources.clock.now()).await?)
    }

    /// Has the server make new keys. With `withdraw`, the present ones stop counting at once.
    pub async fn rotate_keys(&self, withdraw: bool) -> Result<(), Error> {
        self.change(async |tx| keys::rotate(tx, withdraw, self.sources.clock.now()).await)
            .await
    }

    /// Closes the database in good order.
    pub async fn close(self) {
        self.database.close().await;
    }

    async fn change<T>(
        &self,
        work: impl AsyncFnOnce(&mut Transaction) -> Result<T, Problem>,
    ) -> Result<T, Error> {
        let mut tx = self.database.write().await?;
        let value = work(&mut tx).await?;
        tx.commit().await?;
        Ok(value)
    }
}
