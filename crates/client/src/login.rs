//! Signing in to a partner site: scan, show who is asking, decide.

use std::net::IpAddr;

use reqwest::Method;
use superid_protocol::login::{Decision, LoginRequest, PastLogin, Scan, SignedDecision};
use superid_protocol::{LoginToken, PartnerSite, Statement, routes};
use superid_vault::Vault;

use crate::browser::describe_browser;
use crate::transport::Call;
use crate::{Client, Result};

/// A login that this account has scanned and has yet to decide.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PendingLogin {
    /// The partner's registered address.
    pub site: PartnerSite,
    /// Seconds from the partner's request to the scan.
    pub age: u32,
    /// Seconds from the scan to the code's expiry.
    pub expires_in: u32,
    /// The visitor's browser, such as `Firefox (Linux)`, if the partner named one that is known.
    pub browser: Option<String>,
    /// The visitor's IP address, if the partner gave it.
    pub ip: Option<IpAddr>,
    token: LoginToken,
}

impl Client {
    /// Asks this vault's own server who wants the login. A scan never approves.
    pub async fn scan(&self, token: LoginToken) -> Result<PendingLogin> {
        let scan = Scan { login_token: token };
        let request: LoginRequest = self.call(&Call::post(routes::LOGIN_SCAN, &scan)).await?;
        Ok(PendingLogin {
            site: request.site,
            age: request.age,
            expires_in: request.expires_in,
            browser: request.user_agent.as_deref().and_then(describe_browser),
            ip: request.ip.and_then(|ip| ip.parse().ok()),
            token: scan.login_token,
        })
    }

    /// The latest logins that the account has decided, on any device, newest first.
    pub async fn past_logins(&self) -> Result<Vec<PastLogin>> {
        self.call(&Call::new(Method::GET, routes::LOGINS)).await
    }

    /// Signs and sends the user's decision. An approval replaces the access token of each item in
    /// the partner's domain, and the result is how many those were.
    pub async fn decide(&self, login: &PendingLogin, decision: Decision) -> Result<usize> {
        let device = self.with_vault(Vault::device_key)?;
        let statement = Statement::decision(device.id(), &login.token, &login.site, decision);
        let signed = SignedDecision {
            login_token: login.token.clone(),
            site: login.site.clone(),
            decision,
            signature: device.sign(&statement),
        };
        self.call::<()>(&Call::post(routes::LOGIN_DECISION, &signed))
            .await?;
        match decision {
            Decision::Approve => self.with_vault(|vault| vault.record_login(&login.site)),
            Decision::Deny => Ok(0),
        }
    }
}
