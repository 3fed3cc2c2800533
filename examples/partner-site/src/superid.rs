//! The whole of SuperID's partner API: two calls, made from the back end, where the key stays.

use std::net::IpAddr;
use std::time::Duration;

use reqwest::{Client, Response, StatusCode, Url, redirect};
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde_json::{Value, json};

/// The longest wait that the server allows. Three of them cover a token's minute.
const WAIT_SECONDS: u64 = 20;

pub(crate) struct SuperId {
    http: Client,
    server: Url,
    site: String,
    api_key: SecretString,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Login {
    /// A PNG, in Base64.
    pub(crate) qr_code: String,
    pub(crate) login_token: String,
    pub(crate) expires_in: u64,
}

#[derive(Clone, Deserialize)]
#[serde(tag = "status", rename_all = "camelCase")]
pub(crate) enum Status {
    #[serde(rename_all = "camelCase")]
    Pending {
        queries_left: u32,
    },
    Approved(User),
    Denied,
    /// The server's 404: the token has had its minute or its three answers. A status that a later
    /// server adds is read as this too.
    #[serde(other)]
    Gone,
}

impl Status {
    /// Whether asking again may bring a decision.
    pub(crate) fn is_open(&self) -> bool {
        matches!(self, Self::Pending { queries_left: 1.. })
    }
}

#[derive(Clone, Deserialize)]
pub(crate) struct User {
    /// Key your customers by this. It never changes, as a name or an address may.
    #[serde(rename = "user")]
    pub(crate) id: String,
    pub(crate) name: String,
    pub(crate) email: String,
}

impl SuperId {
    pub(crate) fn new(server: Url, site: String, api_key: SecretString) -> anyhow::Result<Self> {
        let host = server.host_str().unwrap_or_default();
        let is_loopback = matches!(host, "127.0.0.1" | "[::1]" | "localhost");
        anyhow::ensure!(
            server.scheme() == "https" || is_loopback,
            "the API key would travel in clear; give the server's https:// address"
        );
        let http = Client::builder()
            .connect_timeout(Duration::from_secs(5))
            .timeout(Duration::from_secs(WAIT_SECONDS + 10))
            .redirect(redirect::Policy::none())
            .build()?;
        Ok(Self {
            http,
            server,
            site,
            api_key,
        })
    }

    /// Starts a login. The app shows the browser and its address to the user who is to approve.
    pub(crate) async fn perform_auth(
        &self,
        user_agent: Option<&str>,
        ip: IpAddr,
    ) -> reqwest::Result<Login> {
        let body = json!({
            "url": self.site,
            "apiKey": self.api_key.expose_secret(),
            "userAgent": user_agent,
            "ip": ip,
        });
        let answer = self.post("performAuth", &body).await?;
        answer.error_for_status()?.json().await
    }

    /// Answers as soon as the user decides, or when the wait is over.
    pub(crate) async fn login_status(&self, login_token: &str) -> reqwest::Result<Status> {
        let body = json!({
            "loginToken": login_token,
            "apiKey": self.api_key.expose_secret(),
            "wait": WAIT_SECONDS,
        });
        let answer = self.post("getLoginStatus", &body).await?;
        if answer.status() == StatusCode::NOT_FOUND {
            return Ok(Status::Gone);
        }
        answer.error_for_status()?.json().await
    }

    async fn post(&self, call: &str, body: &Value) -> reqwest::Result<Response> {
        let url = format!("{}/{call}", self.server.as_str().trim_end_matches('/'));
        self.http.post(url).json(body).send().await
    }
}
