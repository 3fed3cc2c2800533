//! Starting and stopping one node.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use superid_protocol::Sources;
use tokio::net::TcpListener;
use tokio::sync::oneshot;
use tokio::task::{JoinHandle, JoinSet};
use tokio::time::timeout;
use url::Url;

use crate::app::{App, Node};
use crate::database::Database;
use crate::mail::{self, Mailer};
use crate::secret::ServerSecret;
use crate::{Config, Error, http, sweeper};

/// How long a stop waits for requests under way, and then for the database.
const GRACE: Duration = Duration::from_secs(2);

/// A running server. Dropping it stops it without waiting.
pub struct Server {
    address: SocketAddr,
    stop: oneshot::Sender<()>,
    running: JoinHandle<()>,
}

impl Server {
    /// Migrates the database and listens. When this returns, requests are answered.
    pub async fn start(config: Config, sources: Sources) -> Result<Self, Error> {
        let cannot_listen = |cause| Error::Listen {
            address: config.listen,
            cause,
        };
        let listener = TcpListener::bind(config.listen).await;
        let listener = listener.map_err(cannot_listen)?;
        let address = listener.local_addr().map_err(cannot_listen)?;
        let public_url = public_url(config.public_url.as_ref(), address)?;

        let database = Database::open(&config.storage).await?;
        let app = Arc::new(Node {
            secret: ServerSecret::load(&database, sources.random.as_ref()).await?,
            mailer: Mailer::new(&config)?,
            database,
            sources,
            public_url,
            trusted_proxies: config.trusted_proxies,
            quota_bytes: config.quota_bytes,
        });

        let mut chores = JoinSet::new();
        if let Some(relay) = app.database.relay().await? {
            chores.spawn(relay.run());
        }
        chores.spawn(mail::deliver(app.clone()));
        chores.spawn(sweeper::run(app.clone()));

        let (stop, stopped) = oneshot::channel();
        Ok(Self {
            address,
            stop,
            running: tokio::spawn(run(app, listener, chores, stopped)),
        })
    }

    /// Where it listens.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Ends the open streams, lets other requests finish for a moment, and closes the database.
    pub async fn stop(self) {
        drop(self.stop);
        if let Err(error) = self.running.await {
            tracing::error!(%error, "the server did not stop cleanly");
        }
    }
}

async fn run(
    app: App,
    listener: TcpListener,
    mut chores: JoinSet<()>,
    stop: oneshot::Receiver<()>,
) {
    let (drain, draining) = oneshot::channel();
    let serving = tokio::spawn(http::serve(app.clone(), listener, draining));
    stop.await.ok();

    drop(drain);
    app.database.wakeups().close();
    if timeout(GRACE, serving).await.is_err() {
        tracing::warn!("stopping with requests unanswered");
    }
    chores.shutdown().await;
    timeout(GRACE, app.database.close()).await.ok();
}

fn public_url(chosen: Option<&Url>, address: SocketAddr) -> Result<String, Error> {
    let Some(url) = chosen else {
        return Ok(format!("http://{address}"));
    };
    let is_base = url.query().is_none() && url.fragment().is_none() && url.password().is_none();
    if !is_base || !matches!(url.scheme(), "http" | "https") {
        return Err(Error::Setting(
            "the public URL is written like https://id.example.com",
        ));
    }
    Ok(url.as_str().trim_end_matches('/').to_owned())
}
