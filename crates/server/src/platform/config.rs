//! What an operator chooses.

use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::time::Duration;

use ipnet::IpNet;
use secrecy::{ExposeSecret, SecretString};
use superid_protocol::{Email, Name};
use url::{Position, Url};

use crate::platform::database::SQLITE_FILE;
use crate::platform::http::Problem;
use crate::platform::http::blocking::BlockRule;

/// Where a server keeps its state.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Storage {
    /// The folder of the SQLite database, the secret and the outbox.
    pub data: PathBuf,
    /// A `postgres://` URL, to use in place of SQLite.
    pub database_url: Option<SecretString>,
    /// The server's secret, or several with commas between and the newest last. Without it, the
    /// secret is in a file.
    pub secret: Option<SecretString>,
    /// That file. Without it, `secret.key` in the data folder.
    pub secret_file: Option<PathBuf>,
    /// What serves as the secret on PostgreSQL when neither is given. A server takes its
    /// [`Config::sealing_key`] for this, which its nodes share already.
    pub stand_in_secret: Option<SecretString>,
}

impl Storage {
    /// SQLite, in the folder `data`.
    pub fn new(data: impl Into<PathBuf>) -> Self {
        Self {
            data: data.into(),
            database_url: None,
            secret: None,
            secret_file: None,
            stand_in_secret: None,
        }
    }

    /// Where the database is, with no user or password.
    pub(crate) fn place(&self) -> String {
        let Some(url) = &self.database_url else {
            let file = self.data.join(SQLITE_FILE);
            return std::path::absolute(&file)
                .unwrap_or(file)
                .display()
                .to_string();
        };
        let url = Url::parse(url.expose_secret());
        let place = url
            .as_ref()
            .map(|url| &url[Position::BeforeHost..Position::AfterPath]);
        format!("postgres://{}", place.unwrap_or_default())
    }
}

/// What a server needs to speak HTTPS.
#[derive(Debug, Clone)]
pub struct TlsFiles {
    /// The PEM certificate chain, the server's own first.
    pub certificate: PathBuf,
    /// Its PEM private key.
    pub key: PathBuf,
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
    /// Without these it speaks plain HTTP.
    pub tls: Option<TlsFiles>,
    /// Where it serves `/metrics`, if anywhere.
    pub metrics_listen: Option<SocketAddr>,
    /// Connections past this many are answered 503.
    pub max_connections: u32,
    /// New requests are answered 503 while this many use or wait for the database.
    pub max_backlog: u32,
    /// Large bodies are answered 503 while those under way hold this many bytes together.
    pub max_upload_bytes: u32,
    /// How long a connection may be idle, or stall.
    pub client_timeout: Duration,
    /// How long a stop waits for the requests under way.
    pub drain_timeout: Duration,
    /// The name on its pages.
    pub brand_name: Option<Name>,
    /// The logo on its pages: a PNG, JPEG or SVG file.
    pub brand_logo: Option<PathBuf>,
    /// The colour of its pages, such as `#0f766e`.
    pub brand_colour: Option<String>,
    /// Whether the sign-in page offers a link by e-mail.
    pub email_links: bool,
    /// What the signing keys are sealed under. Without it, `sealing.key` in the data folder.
    pub sealing_key: Option<SecretString>,
    /// How long a signing key signs.
    pub key_rotation: Duration,
    /// Who may sign up.
    pub sign_up: SignUpPolicy,
    /// Where text messages are posted. Without it, SMS is no second factor.
    pub sms_url: Option<SecretString>,
    /// The bearer token for that.
    pub sms_token: Option<SecretString>,
    /// When a source is blocked, if ever.
    pub block_rule: Option<BlockRule>,
    /// A city database in MaxMind's format.
    pub geoip: Option<PathBuf>,
    /// The fastest that a user travels between sign-ins, in km/h.
    pub travel_speed: u32,
}

impl Config {
    /// The quota, unless another is chosen: 1 GiB.
    pub const DEFAULT_QUOTA_BYTES: u64 = 1 << 30;
    /// The most connections, unless another number is chosen.
    pub const DEFAULT_MAX_CONNECTIONS: u32 = 16_000;
    /// The longest backlog, unless another is chosen.
    pub const DEFAULT_MAX_BACKLOG: u32 = 1000;
    /// The room for large bodies, unless another is chosen: 256 MiB.
    pub const DEFAULT_MAX_UPLOAD_BYTES: u32 = 256 << 20;
    /// The patience with a client, unless another is chosen.
    pub const DEFAULT_CLIENT_TIMEOUT: Duration = Duration::from_secs(30);
    /// The patience at a stop, unless another is chosen. Docker kills after ten seconds.
    pub const DEFAULT_DRAIN_TIMEOUT: Duration = Duration::from_secs(8);
    /// The life of a signing key, unless another is chosen.
    pub const DEFAULT_KEY_ROTATION_DAYS: u64 = 90;
    /// The speed of travel, unless another is chosen: an airliner's.
    pub const DEFAULT_TRAVEL_SPEED: u32 = 1000;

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
            tls: None,
            metrics_listen: None,
            max_connections: Self::DEFAULT_MAX_CONNECTIONS,
            max_backlog: Self::DEFAULT_MAX_BACKLOG,
            max_upload_bytes: Self::DEFAULT_MAX_UPLOAD_BYTES,
            client_timeout: Self::DEFAULT_CLIENT_TIMEOUT,
            drain_timeout: Self::DEFAULT_DRAIN_TIMEOUT,
            brand_name: None,
            brand_logo: None,
            brand_colour: None,
            email_links: false,
            sealing_key: None,
            sign_up: SignUpPolicy::Open,
            sms_url: None,
            sms_token: None,
            block_rule: Some(BlockRule::DEFAULT),
            geoip: None,
            travel_speed: Self::DEFAULT_TRAVEL_SPEED,
            key_rotation: Duration::from_hours(24 * Self::DEFAULT_KEY_ROTATION_DAYS),
        }
    }
}

/// Who may sign up. Someone who is invited always may.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SignUpPolicy {
    /// Anyone.
    #[default]
    Open,
    /// Nobody else.
    Invited,
    /// Whoever has an address at one of these domains, which are in lower-case ASCII.
    Domains(Vec<String>),
}

impl SignUpPolicy {
    pub(crate) fn admit(&self, email: &Email) -> Result<(), Problem> {
        let domain = email.as_str().rsplit('@').next();
        let is_admitted = match self {
            Self::Open => true,
            Self::Invited => false,
            Self::Domains(domains) => domains.iter().any(|listed| Some(&**listed) == domain),
        };
        is_admitted.then_some(()).ok_or(Problem::SignUpClosed)
    }
}
