//! Callers that speak the protocol themselves. With no vault and no key derivation, they can load a
//! server far harder than the CLI.

mod phone;
mod shop;

use std::fmt;
use std::time::Duration;

use anyhow::Result;
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use self::phone::{Person, Phone};
pub use self::shop::Shop;

/// One connection to one server, made again when it breaks.
pub struct Line {
    url: String,
    agent: ureq::Agent,
}

/// An answer that is no success.
#[derive(Debug)]
pub struct Refusal {
    /// Its status.
    pub status: u16,
    /// Whether it had a `Retry-After`.
    pub says_when: bool,
    /// Its body.
    pub text: String,
}

impl Line {
    /// To the server at `url`.
    pub fn to(url: &str) -> Self {
        let config = ureq::Agent::config_builder()
            .http_status_as_error(false)
            .timeout_recv_response(Some(Duration::from_secs(60)))
            .proxy(None);
        Self {
            url: url.to_owned(),
            agent: config.build().into(),
        }
    }

    fn post<T: DeserializeOwned>(
        &self,
        path: &str,
        session: Option<&str>,
        body: &impl Serialize,
    ) -> Result<T> {
        let mut request = self.agent.post(format!("{}{path}", self.url));
        if let Some(session) = session {
            request = request.header("authorization", format!("Bearer {session}"));
        }
        let request = request.content_type("application/json");
        let mut response = request.send(serde_json::to_vec(body)?)?;
        let text = response.body_mut().read_to_string()?;
        if !response.status().is_success() {
            return Err(Refusal {
                status: response.status().as_u16(),
                says_when: response.headers().contains_key("retry-after"),
                text,
            }
            .into());
        }
        Ok(serde_json::from_str(if text.is_empty() {
            "null"
        } else {
            &text
        })?)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "HTTP {}: {}", self.status, self.text)
    }
}

impl std::error::Error for Refusal {}
