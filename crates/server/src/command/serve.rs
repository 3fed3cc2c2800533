//! `superid-server serve`.

use std::io::{self, Write};
use std::net::{IpAddr, SocketAddr};

use ipnet::IpNet;
use secrecy::SecretString;
use superid_protocol::Sources;
use superid_server::{Config, Server, Storage};
use url::Url;

#[derive(clap::Args)]
pub(super) struct Serve {
    /// The address to listen on; port 0 picks a free one
    #[arg(long, env = "SUPERID_LISTEN", value_name = "ADDR")]
    #[arg(default_value = "127.0.0.1:8470")]
    listen: SocketAddr,

    /// Where users reach this server, for links in mails [default: the listening address]
    #[arg(long, env = "SUPERID_PUBLIC_URL", value_name = "URL")]
    public_url: Option<Url>,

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

        let server = Server::start(config, Sources::system()).await?;
        // Whoever reads the line below may signal at once, so the handlers come first.
        let stop = stop_signal()?;
        writeln!(io::stdout(), "listening on http://{}", server.address())?;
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
