//! What every route is given.

use std::sync::Arc;
use std::time::Duration;

use ipnet::IpNet;
use superid_protocol::{Random, Sources, Timestamp};
use tokio::sync::Semaphore;
use url::Url;
use webauthn_rs::Webauthn;

use crate::platform::config::SignUpPolicy;
use crate::platform::database::Database;
use crate::platform::geoip::GeoIp;
use crate::platform::html::Brand;
use crate::platform::http::Problem;
use crate::platform::http::blocking::BlockRule;
use crate::platform::mail::Mailer;
use crate::platform::metrics::Metrics;
use crate::platform::outbound::Outbound;
use crate::platform::secret::ServerSecret;
use crate::platform::signing_keys::SigningKeys;
use crate::platform::sms::SmsGateway;

pub(crate) type App = Arc<Node>;

/// One running server. All that must outlive it, or be shared with other nodes, is in the database.
pub(crate) struct Node {
    pub(crate) database: Database,
    pub(crate) secret: ServerSecret,
    pub(crate) mailer: Mailer,
    pub(crate) metrics: Metrics,
    pub(crate) sources: Sources,
    /// With no final slash.
    pub(crate) public_url: String,
    /// The same, parsed.
    pub(crate) address: Url,
    pub(crate) brand: Brand,
    pub(crate) signing_keys: SigningKeys,
    /// None at an IP address, for which browsers make no passkeys.
    pub(crate) webauthn: Option<Webauthn>,
    pub(crate) email_links: bool,
    pub(crate) outbound: Outbound,
    pub(crate) sms: Option<SmsGateway>,
    pub(crate) geoip: GeoIp,
    /// In km/h.
    pub(crate) travel_speed: u32,
    pub(crate) block_rule: Option<BlockRule>,
    pub(crate) sign_up: SignUpPolicy,
    pub(crate) trusted_proxies: Vec<IpNet>,
    pub(crate) quota_bytes: u64,
    pub(crate) max_backlog: usize,
    /// A permit for each byte that large bodies may still take.
    pub(crate) upload_room: Arc<Semaphore>,
    pub(crate) client_timeout: Duration,
}

impl Node {
    pub(crate) fn now(&self) -> Timestamp {
        self.sources.clock.now()
    }

    pub(crate) fn is_https(&self) -> bool {
        self.address.scheme() == "https"
    }

    pub(crate) fn random(&self) -> &dyn Random {
        self.sources.random.as_ref()
    }

    pub(crate) fn webauthn(&self) -> Result<&Webauthn, Problem> {
        let unusable = Problem::NotOffered("passkeys or security keys: they need a domain name");
        self.webauthn.as_ref().ok_or(unusable)
    }
}
