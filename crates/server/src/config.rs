//! What an operator chooses.

use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;

use ipnet::IpNet;
use secrecy::SecretString;
use url::Url;

/// Where a server keeps its state.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Storage {
    /// The folder of the SQLite database and of the outbox.
    pub data: PathBuf,
    /// A `postgres://` URL, to use in place of SQLite.
    pub database_url: Option<SecretString>,
}

impl Storage {
    /// SQLite, in the folder `data`.
    pub fn new(data: impl Into<PathBuf>) -> Self {
        Self {
            data: data.into(),
            database_url: None,
        }
    }
}

/// A server's settings.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Config {
    /// Where it keeps its state.
    pub storage: Storage,
    /// Where it listens.
    pub listen: SocketAddr,
    /// Where users reach it, for links in mails. Without one, the address that it listens on.
    pub public_url: Option<Url>,
    /// The mail server. Without one, mails are written to `outbox` in the data folder.
    pub smtp_url: Option<SecretString>,
    /// The sender of mails, such as `SuperID <id@example.com>`.
    pub mail_from: Option<String>,
    /// The proxies whose `X-Forwarded-For` is believed.
    pub trusted_proxies: Vec<IpNet>,
    /// Bytes of records that one account may store.
    pub quota_bytes: u64,
}

impl Config {
    /// The quota, unless another is chosen: 1 GiB.
    pub const DEFAULT_QUOTA_BYTES: u64 = 1 << 30;

    /// A server on a free loopback port, which writes its mails to the outbox.
    pub fn new(storage: Storage) -> Self {
        Self {
            storage,
            listen: (Ipv4Addr::LOCALHOST, 0).into(),
            public_url: None,
            smtp_url: None,
            mail_from: None,
            trusted_proxies: Vec::new(),
            quota_bytes: Self::DEFAULT_QUOTA_BYTES,
        }
    }
}
