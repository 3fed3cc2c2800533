//! The two ways out: an SMTP server, or the outbox folder.

use std::sync::Arc;

use lettre::address::Envelope;
use lettre::transport::smtp;
use lettre::{Address, AsyncSmtpTransport, AsyncTransport, Tokio1Executor};
use secrecy::{ExposeSecret, SecretString};
use superid_protocol::network::is_loopback;
use superid_protocol::{Email, Timestamp};
use url::Url;

use super::outbox::Outbox;
use crate::platform::config::Config;
use crate::platform::error::Error;

type Smtp = AsyncSmtpTransport<Tokio1Executor>;

pub(super) enum Transport {
    Smtp(Box<Smtp>),
    Outbox(Arc<Outbox>),
}

pub(super) enum Undelivered {
    ForNow(String),
    ForGood(String),
}

impl Transport {
    pub(super) fn new(config: &Config) -> Result<Self, Error> {
        if let Some(url) = &config.smtp_url {
            if config.public_url.is_none() {
                tracing::warn!("no --public-url: links in mails will name the listening address");
            }
            return Ok(Self::Smtp(Box::new(smtp(url)?)));
        }
        let path = config.storage.data.join("outbox");
        tracing::info!("no --smtp-url: mails are written to {}", path.display());
        let outbox = Outbox::open(path.clone()).map_err(|cause| Error::DataFolder { path, cause });
        Ok(Self::Outbox(Arc::new(outbox?)))
    }

    pub(super) async fn send(
        &self,
        from: &Address,
        to: &Email,
        message: &[u8],
        now: Timestamp,
    ) -> Result<(), Undelivered> {
        match self {
            Self::Smtp(smtp) => {
                let to = to.as_str().parse().map_err(Undelivered::for_good)?;
                let envelope = Envelope::new(Some(from.clone()), vec![to]);
                let envelope = envelope.map_err(Undelivered::for_good)?;
                smtp.send_raw(&envelope, message).await?;
                Ok(())
            }
            Self::Outbox(outbox) => {
                let (outbox, message) = (outbox.clone(), message.to_vec());
                let written = tokio::task::spawn_blocking(move || outbox.write(&message, now));
                let written = written.await.map_err(Undelivered::for_now)?;
                written.map_err(Undelivered::for_now)
            }
        }
    }
}

fn smtp(url: &SecretString) -> Result<Smtp, Error> {
    const UNUSABLE: &str = "the SMTP URL is written like smtps://user:password@host, \
                            or smtp://user:password@host?tls=required";
    let url = Url::parse(url.expose_secret()).map_err(|_| Error::Setting(UNUSABLE))?;
    let requires_tls = url.scheme() == "smtps" || url.query() == Some("tls=required");
    if url.password().is_some() && !requires_tls && !is_loopback(&url) {
        return Err(Error::Setting(
            "the SMTP password would travel in clear; use smtps:// or add ?tls=required",
        ));
    }
    let builder = Smtp::from_url(url.as_str()).map_err(|_| Error::Setting(UNUSABLE))?;
    Ok(builder.build())
}

impl Undelivered {
    fn for_now(reason: impl ToString) -> Self {
        Self::ForNow(reason.to_string())
    }

    fn for_good(reason: impl ToString) -> Self {
        Self::ForGood(reason.to_string())
    }
}

impl From<smtp::Error> for Undelivered {
    /// Only 55x refuses the mail itself. A refused password (535) is the operator's to mend.
    fn from(error: smtp::Error) -> Self {
        match error.status().map(u16::from) {
            Some(550..=559) => Self::for_good(error),
            _ => Self::for_now(error),
        }
    }
}
