//! The server's own requests, to addresses that its operator has configured.

use std::error::Error;
use std::time::Duration;

use reqwest::header::CONTENT_TYPE;
use reqwest::redirect::Policy;
use secrecy::{ExposeSecret, SecretString};
use superid_protocol::network::is_loopback;
use tokio::sync::OnceCell;
use url::Url;

pub(crate) const PATIENCE: Duration = Duration::from_secs(10);

/// Each client is made when it is first needed, as it loads the system's certificates.
#[derive(Default)]
pub(crate) struct Outbound {
    /// Honours the proxy in the environment.
    remote: OnceCell<reqwest::Client>,
    local: OnceCell<reqwest::Client>,
}

pub(crate) enum Delivery {
    Done,
    /// The same request would get the same status.
    Refused(u16),
    /// The reason never holds the address, which may have a secret in it.
    Failed(String),
}

impl Outbound {
    /// Follows no redirect, so that what is sent goes only where the operator said.
    pub(crate) async fn post(
        &self,
        address: &str,
        token: Option<&SecretString>,
        (kind, body): (&str, String),
    ) -> Delivery {
        let sending = async {
            let builder = || {
                reqwest::Client::builder()
                    .redirect(Policy::none())
                    .timeout(PATIENCE)
            };
            let client = match Url::parse(address).is_ok_and(|url| is_loopback(&url)) {
                true => {
                    self.local
                        .get_or_try_init(async || builder().no_proxy().build())
                        .await?
                }
                false => {
                    self.remote
                        .get_or_try_init(async || builder().build())
                        .await?
                }
            };
            let mut request = client.post(address).header(CONTENT_TYPE, kind).body(body);
            if let Some(token) = token {
                request = request.bearer_auth(token.expose_secret());
            }
            request.send().await
        };
        match sending.await.map(|answer| answer.status().as_u16()) {
            Ok(200..300) => Delivery::Done,
            Ok(status @ (408 | 429 | 500..)) => Delivery::Failed(format!("status {status}")),
            Ok(status) => Delivery::Refused(status),
            Err(error) => {
                let error = error.without_url();
                let causes = std::iter::successors(Some(&error as &dyn Error), |&it| it.source());
                Delivery::Failed(causes.last().map(ToString::to_string).unwrap_or_default())
            }
        }
    }
}
