//! Plain HTTP, as a partner's back end or a visitor's browser speaks it.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::Value;
use ureq::http::{Method, Request};

const USER_AGENT: &str = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

/// A caller of one site, which keeps that site's cookies.
pub struct Visitor {
    url: String,
    agent: ureq::Agent,
    cookies: BTreeMap<String, String>,
}

/// An HTTP answer of any status.
#[derive(Debug)]
pub struct Answer {
    /// The status.
    pub status: u16,
    /// The body.
    pub text: String,
    /// The body as JSON, or null.
    pub json: Value,
}

impl Visitor {
    /// A first-time visitor of the site at `url`.
    pub fn of(url: &str) -> Self {
        let config = ureq::Agent::config_builder()
            .http_status_as_error(false)
            .proxy(None);
        Self {
            url: url.to_owned(),
            agent: config.user_agent(USER_AGENT).build().into(),
            cookies: BTreeMap::new(),
        }
    }

    /// Gets a page.
    pub fn get(&mut self, path: &str) -> Result<Answer> {
        self.send(Method::GET, path, String::new())
    }

    /// Posts JSON.
    pub fn post(&mut self, path: &str, body: &Value) -> Result<Answer> {
        self.send(Method::POST, path, body.to_string())
    }

    fn send(&mut self, method: Method, path: &str, body: String) -> Result<Answer> {
        let cookies: Vec<_> = self
            .cookies
            .iter()
            .map(|(name, value)| format!("{name}={value}"))
            .collect();
        let request = Request::builder()
            .method(method)
            .uri(format!("{}{path}", self.url))
            .header("content-type", "application/json")
            .header("cookie", cookies.join("; "))
            .body(body)?;
        let mut response = self.agent.run(request)?;
        for cookie in response.headers().get_all("set-cookie") {
            let pair = cookie
                .to_str()?
                .split(';')
                .next()
                .and_then(|pair| pair.split_once('='));
            self.cookies
                .extend(pair.map(|(name, value)| (name.to_owned(), value.to_owned())));
        }
        let text = response.body_mut().read_to_string()?;
        Ok(Answer {
            status: response.status().as_u16(),
            json: serde_json::from_str(&text).unwrap_or_default(),
            text,
        })
    }
}

impl Answer {
    /// The PNG in its `qrCode`.
    pub fn qr_code(&self) -> Result<Vec<u8>> {
        let base64 = self.json["qrCode"].as_str();
        Ok(BASE64_STANDARD
            .decode(base64.with_context(|| format!("no qrCode in {}", self.text))?)?)
    }
}
