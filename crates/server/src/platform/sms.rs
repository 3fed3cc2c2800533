//! Text messages, through the operator's gateway.

use secrecy::{ExposeSecret, SecretString};
use serde_json::json;
use superid_protocol::PhoneNumber;
use superid_protocol::network::is_private;

use crate::platform::config::Config;
use crate::platform::error::Error;
use crate::platform::http::Problem;
use crate::platform::outbound::{Delivery, Outbound};

/// An address that takes `{"to", "text"}` as JSON, and answers with a success when it has sent it.
pub(crate) struct SmsGateway {
    url: SecretString,
    token: Option<SecretString>,
}

impl SmsGateway {
    pub(crate) fn new(config: &Config) -> Result<Option<Self>, Error> {
        let Some(url) = config.sms_url.clone() else {
            return Ok(None);
        };
        if !url
            .expose_secret()
            .parse()
            .is_ok_and(|url| is_private(&url))
        {
            return Err(Error::Setting(
                "the SMS gateway's URL is https, or http on loopback",
            ));
        }
        Ok(Some(Self {
            url,
            token: config.sms_token.clone(),
        }))
    }

    pub(crate) async fn send(
        &self,
        outbound: &Outbound,
        to: &PhoneNumber,
        text: &str,
    ) -> Result<(), Problem> {
        let body = (
            "application/json",
            json!({ "to": to, "text": text }).to_string(),
        );
        match outbound
            .post(self.url.expose_secret(), self.token.as_ref(), body)
            .await
        {
            Delivery::Done => return Ok(()),
            Delivery::Refused(status) => {
                tracing::error!(status, "the SMS gateway refused a message")
            }
            Delivery::Failed(reason) => tracing::error!(reason, "the SMS gateway failed"),
        }
        Err(Problem::SmsFailed)
    }
}
