//! Starting and stopping one node. This module and its folder alone know every layer.

pub(crate) mod backup;
mod jobs;
pub(crate) mod operator;
pub(crate) mod partners;
mod router;
mod secret;
pub(crate) mod secret_rotation;
mod sweeper;
mod wiring;

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use superid_protocol::Sources;
use tokio::sync::{Semaphore, oneshot, watch};
use tokio::task::{JoinHandle, JoinSet};
use tokio::time::timeout;
use url::Url;

use self::secret::setup;
use crate::gateways::oidc;
use crate::platform::app::{App, Node};
use crate::platform::config::Config;
use crate::platform::database::Database;
use crate::platform::error::Error;
use crate::platform::geoip::GeoIp;
use crate::platform::html::Brand;
use crate::platform::http::{Listener, Tls};
use crate::platform::mail::{self, Mailer};
use crate::platform::metrics::{self, Metrics};
use crate::platform::secret::ServerSecret;
use crate::platform::signing_keys::SigningKeys;
use crate::platform::sms::SmsGateway;
use crate::platform::webauthn;

/// How long a stop waits for the database, after the requests.
const CLOSING: Duration = Duration::from_secs(2);

/// A running server. Dropping it stops it without waiting.
pub struct Server {
    address: SocketAddr,
    url: String,
    metrics_address: Option<SocketAddr>,
    stop: oneshot::Sender<()>,
    running: JoinHandle<()>,
}

impl Server {
    /// Migrates the database and listens. When this returns, requests are answered.
    pub async fn start(config: Config, sources: Sources) -> Result<Self, Error> {
        let tls = config.tls.clone().map(Tls::load).transpose()?;
        let listener = Listener::bind(config.listen, tls, &config)?;
        let for_metrics = |address| Listener::bind(address, None, &config);
        let for_metrics = config.metrics_listen.map(for_metrics).transpose()?;
        let (address, url) = (listener.address(), listener.url());
        let metrics_address = for_metrics.as_ref().map(Listener::address);
        let public_url = config.public_url.as_ref();
        let public_url = public_url.map_or_else(|| Ok(url.clone()), base_url)?;
        let public_address =
            Url::parse(&public_url).map_err(|_| Error::Setting("give --public-url"))?;
        let (brand, signing_keys) = (Brand::new(&config)?, SigningKeys::new(&config)?);

        let database = Database::open(&config.storage).await?;
        let mut storage = config.storage.clone();
        storage.stand_in_secret = storage.stand_in_secret.or(config.sealing_key.clone());
        let keyring = setup::load_keyring(&database, &storage, sources.random.as_ref()).await?;
        let upload_room = (config.max_upload_bytes as usize).min(Semaphore::MAX_PERMITS);
        let app = Arc::new(Node {
            secret: ServerSecret::new(storage, keyring),
            mailer: Mailer::new(&config)?,
            metrics: Metrics::new(listener.connections()),
            database,
            sources,
            public_url,
            webauthn: webauthn::set_up(&public_address, &brand.name),
            address: public_address,
            brand,
            signing_keys,
            email_links: config.email_links,
            outbound: Default::default(),
            sms: SmsGateway::new(&config)?,
            geoip: GeoIp::new(&config)?,
            travel_speed: config.travel_speed,
            block_rule: config.block_rule,
            sign_up: config.sign_up,
            trusted_proxies: config.trusted_proxies,
            quota_bytes: config.quota_bytes,
            max_backlog: config.max_backlog as usize,
            upload_room: Arc::new(Semaphore::new(upload_room)),
            client_timeout: config.client_timeout,
        });

        let mut tasks = JoinSet::new();
        if let Some(relay) = app.database.relay().await? {
            tasks.spawn(relay.run());
        }
        tasks.spawn(jobs::run(app.clone()));
        tasks.spawn(mail::deliver(app.clone()));
        tasks.spawn(oidc::deliver_logouts(app.clone()));
        tasks.spawn(sweeper::run(app.clone()));

        let (drain, draining) = watch::channel(());
        let mut listeners = JoinSet::new();
        listeners.spawn(listener.serve(router::router(app.clone()), draining.clone()));
        if let Some(listener) = for_metrics {
            tracing::info!(url = listener.url() + metrics::PATH, "serving metrics");
            listeners.spawn(listener.serve(metrics::router(app.clone()), draining));
        }

        let (stop, stopped) = oneshot::channel();
        let running = tokio::spawn(async move {
            stopped.await.ok();
            drop(drain);
            wind_down(app, listeners, tasks, config.drain_timeout).await;
        });
        Ok(Self {
            address,
            url,
            metrics_address,
            stop,
            running,
        })
    }

    /// Where it listens.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// The same, with `http://` or `https://` before it.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// Where it serves `/metrics`, if anywhere.
    pub fn metrics_address(&self) -> Option<SocketAddr> {
        self.metrics_address
    }

    /// Takes no more connections, ends streams and waits, lets other requests finish, and closes
    /// the database.
    pub async fn stop(self) {
        drop(self.stop);
        if let Err(error) = self.running.await {
            tracing::error!(%error, "the server did not stop cleanly");
        }
    }
}

async fn wind_down(app: App, listeners: JoinSet<()>, mut tasks: JoinSet<()>, patience: Duration) {
    tracing::info!("draining");
    app.database.wakeups().close();
    if timeout(patience, listeners.join_all()).await.is_err() {
        tracing::warn!("stopping with requests unanswered");
    }
    tasks.shutdown().await;
    timeout(CLOSING, app.database.close()).await.ok();
}

fn base_url(url: &Url) -> Result<String, Error> {
    let is_base = url.query().is_none() && url.fragment().is_none() && url.password().is_none();
    if !is_base || !matches!(url.scheme(), "http" | "https") {
        return Err(Error::Setting(
            "the public URL is written like https://id.example.com",
        ));
    }
    Ok(url.as_str().trim_end_matches('/').to_owned())
}
