//! Grants: a program gets a loopback address and a token for it, and never the credential.

mod proxy;
mod register;

use std::fs::File;
use std::sync::Arc;
use std::time::Duration;

use data_encoding::HEXLOWER;
use superid_client::protocol::Digest;
use superid_client::vault::Secret;
use tokio::net::TcpListener;
use tokio::task::JoinSet;

use self::proxy::Proxy;
pub use self::register::GrantStatus;
use crate::http::shown;
use crate::{Error, Keyring, Prefix, Result};

/// What to lend.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct GrantRequest {
    /// The addresses that the program may reach.
    pub prefix: Prefix,
    /// For how long: at most a year.
    pub lasts: Duration,
    /// How many requests it may make. None sets no limit.
    pub uses: Option<u64>,
    /// Whether it may do more than `GET` and `HEAD`.
    pub writes: bool,
    /// Chooses among several logins.
    pub username: Option<String>,
}

impl GrantRequest {
    /// Read-only, and for any number of requests.
    pub fn new(prefix: Prefix, lasts: Duration) -> Self {
        Self {
            prefix,
            lasts,
            uses: None,
            writes: false,
            username: None,
        }
    }
}

/// A grant that is being served, until it is dropped. See also [`Keyring::settle`].
pub struct Grant {
    id: String,
    address: String,
    token: Secret,
    keyring: Keyring,
    tasks: JoinSet<()>,
    /// Shows other processes that this one lives.
    _lock: Option<File>,
}

impl Grant {
    /// What [`Keyring::edit_grant`] and [`Keyring::revoke_grant`] know it by.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The prefix, with loopback in place of its origin.
    pub fn address(&self) -> &str {
        &self.address
    }

    /// The program sends this as a bearer token, or as the password of HTTP Basic.
    pub fn token(&self) -> &Secret {
        &self.token
    }
}

impl Drop for Grant {
    fn drop(&mut self) {
        self.tasks.abort_all();
        // Failing that, it is swept away once its lock is gone.
        let _ = self.keyring.revoke_grant(&self.id);
    }
}

impl Keyring {
    /// Starts to serve a grant on the current runtime.
    pub async fn grant(&self, request: &GrantRequest) -> Result<Grant> {
        let url = &request.prefix.0;
        let credential = self.credential_for(url, request.username.as_deref(), true)?;
        let credential = credential.ok_or_else(|| Error::NotCovered(shown(url)))?;
        let failed = Error::io("a port on loopback");
        let listener = TcpListener::bind("127.0.0.1:0").await.map_err(&failed)?;
        let here = format!("http://{}", listener.local_addr().map_err(&failed)?);

        let random = &self.home.sources().random;
        let (id, token) = (
            HEXLOWER.encode(&random.bytes::<4>()),
            Secret::from(HEXLOWER.encode(&random.bytes::<32>())),
        );
        let lock = self.register(&id, request, credential)?;
        let address = format!("{here}{}", url.path());
        let token_hash = Digest::of(token.expose().as_bytes());
        let proxy = Arc::new(Proxy::new(
            self.clone(),
            id.clone(),
            token_hash,
            credential,
            here,
        ));
        let mut tasks = JoinSet::new();
        tasks.spawn(proxy.serve(listener));
        Ok(Grant {
            id,
            address,
            token,
            keyring: self.clone(),
            tasks,
            _lock: lock,
        })
    }
}
