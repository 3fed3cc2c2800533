//! What an operator does from the command line. A running server sees each change at once.

use superid_protocol::owner::Terms;
use superid_protocol::{AccountId, AccountState, ClientId, Email, Sources};

use crate::gateways::key_rotation;
use crate::gateways::oidc::{
    ClientSettings, NewClient, RegisteredClient, registry, scope_registry,
};
use crate::people::audit::Author;
use crate::people::lifecycle::invitations::{self, Invitation};
use crate::people::lifecycle::transitions;
use crate::people::profile::attributes::{self, AttributeDefinition};
use crate::people::profile::{self, ADMIN, Assignment};
use crate::people::scopes::{self, RegisteredScope};
use crate::people::terms;
use crate::platform::config::Storage;
use crate::platform::database::{Database, Transaction, sql};
use crate::platform::error::Error;
use crate::platform::http::Problem;
use crate::platform::signing_keys::{self, SigningKey};

/// The registers of clients, scopes, signing keys, attributes and terms, and who administers them.
pub struct Operator {
    database: Database,
    author: Author,
}

impl Operator {
    /// Opens the database, whether or not a server is running on it.
    pub async fn open(storage: &Storage, sources: Sources) -> Result<Self, Error> {
        let database = Database::open(storage).await?;
        Ok(Self {
            database,
            author: Author::operator(sources),
        })
    }

    /// Registers a client, and any scope of its that is new. Its secret cannot be shown again.
    pub async fn add_client(&self, settings: ClientSettings) -> Result<NewClient, Error> {
        self.change(async |tx| registry::add(tx, &self.author, settings).await)
            .await
    }

    /// Every client, oldest first.
    pub async fn clients(&self) -> Result<Vec<RegisteredClient>, Error> {
        Ok(registry::list(&mut self.database.read().await?).await?)
    }

    /// Gives a client a new secret. The old one stops working at once.
    pub async fn rotate_client_secret(&self, id: ClientId) -> Result<NewClient, Error> {
        self.change(async |tx| registry::rotate_secret(tx, &self.author, id).await)
            .await
    }

    /// Removes a client, with its consents and refresh tokens.
    pub async fn remove_client(&self, id: ClientId) -> Result<(), Error> {
        self.change(async |tx| registry::remove(tx, &self.author, id).await)
            .await
    }

    /// Registers a scope, or describes one anew.
    pub async fn put_scope(&self, scope: &RegisteredScope) -> Result<(), Error> {
        self.change(async |tx| scope_registry::put(tx, &self.author, scope).await)
            .await
    }

    /// Every scope, the built-in ones first.
    pub async fn scopes(&self) -> Result<Vec<RegisteredScope>, Error> {
        Ok(scopes::list(&mut self.database.read().await?).await?)
    }

    /// Removes a scope that no client has.
    pub async fn remove_scope(&self, name: &str) -> Result<(), Error> {
        self.change(async |tx| scope_registry::remove(tx, &self.author, name).await)
            .await
    }

    /// The published signing keys.
    pub async fn keys(&self) -> Result<Vec<SigningKey>, Error> {
        Ok(signing_keys::list(&mut self.database.read().await?, self.author.now()).await?)
    }

    /// Has the server make new keys. With `withdraw`, the present ones stop counting at once.
    pub async fn rotate_keys(&self, withdraw: bool) -> Result<(), Error> {
        self.change(async |tx| key_rotation::rotate(tx, &self.author, withdraw).await)
            .await
    }

    /// Makes an address's account an administrator, or ends that. An address with no account is
    /// invited, with no mail.
    pub async fn set_admin(&self, email: &Email, is_admin: bool) -> Result<(), Error> {
        self.change(async |tx| {
            let id = match account_at(tx, email).await {
                Err(Problem::NoSuchEntry(_)) if is_admin => {
                    let invitation = Invitation {
                        email: email.clone(),
                        language: Default::default(),
                        assignment: Assignment::default(),
                    };
                    invitations::invite(tx, &self.author, &invitation).await?
                }
                found => found?,
            };
            let (_, mut roles, _) = profile::stored(tx, id).await?;
            roles.retain(|role| role != ADMIN);
            roles.extend(is_admin.then(|| ADMIN.to_owned()));
            let assignment = Assignment {
                roles: Some(roles),
                ..Assignment::default()
            };
            profile::assign(tx, &self.author, id, &assignment).await
        })
        .await
    }

    /// Suspends, disables, reactivates or removes an address's account, with no mail.
    pub async fn set_state(&self, email: &Email, next: AccountState) -> Result<(), Error> {
        self.change(async |tx| {
            let id = account_at(tx, email).await?;
            transitions::impose(tx, &self.author, id, next).await
        })
        .await
    }

    /// Defines an attribute, or defines one anew.
    pub async fn put_attribute(&self, attribute: &AttributeDefinition) -> Result<(), Error> {
        self.change(async |tx| attributes::put(tx, &self.author, attribute).await)
            .await
    }

    /// Every attribute, by name.
    pub async fn attributes(&self) -> Result<Vec<AttributeDefinition>, Error> {
        Ok(attributes::list(&mut self.database.read().await?).await?)
    }

    /// Removes an attribute, and every user's value of it.
    pub async fn remove_attribute(&self, name: &str) -> Result<(), Error> {
        self.change(async |tx| attributes::remove(tx, &self.author, name).await)
            .await
    }

    /// Publishes terms, which each user is asked to accept at their next sign-in.
    pub async fn publish_terms(&self, english: &str, portuguese: &str) -> Result<Terms, Error> {
        self.change(async |tx| terms::publish(tx, &self.author, english, portuguese).await)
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
        Ok(self.database.change(work).await?)
    }
}

async fn account_at(tx: &mut Transaction, email: &Email) -> Result<AccountId, Problem> {
    let id = sql(
        "SELECT id FROM accounts WHERE email = $1 OR invited_email = $1 ORDER BY email_verified",
    );
    id.bind(email)
        .optional(tx)
        .await?
        .ok_or(Problem::NoSuchEntry("account"))
}
