//! `superid-server serve`.

use std::io::{self, Write};
use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::time::Duration;

use clap::value_parser;
use ipnet::IpNet;
use secrecy::SecretString;
use superid_protocol::Sources;
use superid_protocol::limits::SYNC_BODY_BYTES;
use superid_server::{Config, Server, Storage, TlsFiles};
use url::Url;

#[derive(clap::Args)]
pub(super) struct Serve {
    /// The address to listen on; port 0 picks a free one
    #[arg(long, env = "SUPERID_LISTEN", value_name = "ADDR")]
    #[arg(default_value = "127.0.0.1:8470")]
    listen: SocketAddr,

    /// Where users reach this server, for links in mails and as the issuer of tokens
    /// [default: the listening address]
    #[arg(long, env = "SUPERID_PUBLIC_URL", value_name = "URL")]
    public_url: Option<Url>,

    /// Serve HTTPS with this PEM certificate chain. It is read again whenever it changes
    #[arg(
        long,
        env = "SUPERID_TLS_CERT",
        value_name = "FILE",
        requires = "tls_key"
    )]
    tls_cert: Option<PathBuf>,

    /// The certificate's PEM private key
    #[arg(
        long,
        env = "SUPERID_TLS_KEY",
        value_name = "FILE",
        requires = "tls_cert"
    )]
    tls_key: Option<PathBuf>,

    /// Serve Prometheus metrics at /metrics on this address, in plain HTTP [default: none]
    #[arg(long, env = "SUPERID_METRICS_LISTEN", value_name = "ADDR")]
    metrics_listen: Option<SocketAddr>,

    /// The mail server, such as smtps://user:password@host. If the URL holds a password, set the
    /// variable instead [default: write mails to the outbox folder]
    #[arg(long, value_name = "URL")]
    #[arg(env = "SUPERID_SMTP_URL", hide_env_values = true)]
    smtp_url: Option<SecretString>,

    /// The sender of mails [default: no-reply at the public URL's host]
    #[arg(long, env = "SUPERID_MAIL_FROM", value_name = "MAILBOX")]
    mail_from: Option<String>,

    /// Believe X-Forwarded-For from these addresses or networks, separated by commas
    #[arg(long, env = "SUPERID_TRUSTED_PROXY", value_name = "CIDR")]
    #[arg(value_delimiter = ',', value_parser = network)]
    trusted_proxy: Vec<IpNet>,

    /// Bytes of records that one account may store
    #[arg(long, env = "SUPERID_QUOTA_BYTES", value_name = "BYTES")]
    #[arg(default_value_t = Config::DEFAULT_QUOTA_BYTES)]
    quota_bytes: u64,

    /// Answer 503 to connections past this many
    #[arg(long, env = "SUPERID_MAX_CONNECTIONS", value_name = "COUNT")]
    #[arg(default_value_t = Config::DEFAULT_MAX_CONNECTIONS, value_parser = value_parser!(u32).range(1..))]
    max_connections: u32,

    /// Answer 503 to new requests while this many use or wait for the database
    #[arg(long, env = "SUPERID_MAX_BACKLOG", value_name = "COUNT")]
    #[arg(default_value_t = Config::DEFAULT_MAX_BACKLOG, value_parser = value_parser!(u32).range(1..))]
    max_backlog: u32,

    /// Answer 503 to large bodies while those under way hold this many bytes together
    #[arg(long, env = "SUPERID_MAX_UPLOAD_BYTES", value_name = "BYTES")]
    #[arg(default_value_t = Config::DEFAULT_MAX_UPLOAD_BYTES)]
    #[arg(value_parser = value_parser!(u32).range(SYNC_BODY_BYTES as i64..))]
    max_upload_bytes: u32,

    /// Close a connection that is idle, or stalls, for this long
    #[arg(long, env = "SUPERID_CLIENT_TIMEOUT", value_name = "SECONDS")]
    #[arg(default_value_t = Config::DEFAULT_CLIENT_TIMEOUT.as_secs())]
    #[arg(value_parser = value_parser!(u64).range(1..=86_400))]
    client_timeout: u64,

    /// On SIGTERM, give the requests under way this long to finish
    #[arg(long, env = "SUPERID_DRAIN_TIMEOUT", value_name = "SECONDS")]
    #[arg(default_value_t = Config::DEFAULT_DRAIN_TIMEOUT.as_secs())]
    #[arg(value_parser = value_parser!(u64).range(..=86_400))]
    drain_timeout: u64,

    #[command(flatten)]
    sign_in: super::sign_in::SignIn,

    #[command(flatten)]
    defence: super::defence::Defence,
}

impl Serve {
    pub(super) async fn run(self, storage: Storage) -> anyhow::Result<()> {
        let mut config = Config::new(storage);
        config.listen = self.listen;
        config.public_url = self.public_url;
        config.smtp_url = self.smtp_url;
        config.mail_from = self.mail_from;
        config.trusted_proxies = self.trusted_proxy;
        config.quota_bytes = self.quota_bytes;
        let tls = self.tls_cert.zip(self.tls_key);
        config.tls = tls.map(|(certificate, key)| TlsFiles { certificate, key });
        config.metrics_listen = self.metrics_listen;
        config.max_connections = self.max_connections;
        config.max_backlog = self.max_backlog;
        config.max_upload_bytes = self.max_upload_bytes;
        config.client_timeout = Duration::from_secs(self.client_timeout);
        config.drain_timeout = Duration::from_secs(self.drain_timeout);
        self.sign_in.apply(&mut config)?;
        self.defence.apply(&mut config);
        #[cfg(unix)]
        allow_open_files(self.max_connections);

        let server = Server::start(config, Sources::system()).await?;
        // Whoever reads the line below may signal at once, so the handlers come first.
        let stop = stop_signal()?;
        writeln!(io::stdout(), "listening on {}", server.url())?;
        stop.await;
        server.stop().await;
        Ok(())
    }
}

fn network(text: &str) -> Result<IpNet, &'static str> {
    let text = text.trim();
    text.parse()
        .or_else(|_| text.parse::<IpAddr>().map(IpNet::from))
        .map_err(|_| "write an address like 10.0.0.7, or a network like 10.0.0.0/8")
}

/// The usual soft limit, 1,024, would be met long before `--max-connections`.
#[cfg(unix)]
fn allow_open_files(connections: u32) {
    use rustix::process::{Resource, getrlimit, setrlimit};
    /// For the database, and for the connections that are being refused.
    const SPARE: u64 = 1024;

    let wanted = u64::from(connections) + SPARE;
    let mut limit = getrlimit(Resource::Nofile);
    if limit.current.is_some_and(|current| current < wanted) {
        limit.current = Some(limit.maximum.unwrap_or(wanted).min(wanted));
        if setrlimit(Resource::Nofile, limit).is_err() || limit.current < Some(wanted) {
            tracing::warn!(
                wanted,
                "raise the limit on open files, or lower --max-connections"
            );
        }
    }
}

#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};

    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(windows)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(async move {
        interrupt.recv().await;
    })
}
