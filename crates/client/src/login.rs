//! Signing in to a partner site: scan, show who is asking, decide.

use std::net::IpAddr;

use reqwest::Method;
use superid_protocol::login::{
    Answers, Decision, HostedLogin, LOGIN_LINK, LoginRequest, PastLogin, Scan, SignedDecision,
};
use superid_protocol::{LoginSite, LoginToken, Statement, describe_browser, routes};

use crate::http::transport::Call;
use crate::{Client, Error, ErrorCode, Result};

/// A login that this account has scanned and has yet to decide.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PendingLogin {
    /// The site's registered address.
    pub site: LoginSite,
    /// Seconds from the partner's request to the scan.
    pub age: u32,
    /// Seconds from the scan to the code's expiry.
    pub expires_in: u32,
    /// The visitor's browser, such as `Firefox (Linux)`, if the partner named one that is known.
    pub browser: Option<String>,
    /// The visitor's IP address, if the partner gave it.
    pub ip: Option<IpAddr>,
    /// Where that is, if the server can tell.
    pub place: Option<String>,
    /// Whether that is far from this device, as it is when a fake site relays the code.
    pub is_far: bool,
    /// What it asks for, if it comes from the server's own sign-in page.
    pub hosted: Option<HostedLogin>,
    /// What an approval will say. It starts with the scopes that the user withheld last time.
    pub answers: Answers,
    token: LoginToken,
}

/// QR logins to partner sites.
///
/// [`Client::login_api`] gives it.
#[derive(Clone, Copy)]
pub struct LoginApi<'a> {
    pub(crate) client: &'a Client,
}

impl LoginApi<'_> {
    /// Asks this vault's own server who wants the login. A scan never approves.
    pub async fn scan(self, token: LoginToken) -> Result<PendingLogin> {
        let scan = Scan { login_token: token };
        let request: LoginRequest = self
            .client
            .enrolment()
            .call(&Call::post(routes::LOGIN_SCAN, &scan))
            .await?;
        Ok(PendingLogin {
            site: request.site,
            age: request.age,
            expires_in: request.expires_in,
            browser: request.user_agent.as_deref().and_then(describe_browser),
            ip: request.ip.and_then(|ip| ip.parse().ok()),
            answers: Answers {
                declined: request
                    .hosted
                    .iter()
                    .flat_map(|it| it.declined.clone())
                    .collect(),
                number: None,
            },
            place: request.place,
            is_far: request.is_far,
            hosted: request.hosted,
            token: scan.login_token,
        })
    }

    /// The same for a link that opened the app. Anyone can send a link, so only a login whose
    /// approval needs the number on its page may come that way.
    pub async fn open_link(self, link: &str) -> Result<PendingLogin> {
        let token = link
            .strip_prefix(LOGIN_LINK)
            .and_then(|token| token.parse().ok());
        let login = self.scan(token.ok_or(Error::ForeignLink)?).await?;
        let needs_number = login.hosted.as_ref().is_some_and(|it| it.needs_number);
        needs_number.then_some(login).ok_or(Error::ForeignLink)
    }

    /// The latest logins that the account has decided, on any device, newest first.
    pub async fn history(self) -> Result<Vec<PastLogin>> {
        self.client
            .enrolment()
            .call(&Call::new(Method::GET, routes::LOGINS))
            .await
    }

    /// Signs and sends the user's decision. An approval replaces the access token of each item in
    /// the site's domain, and the result is how many those were.
    ///
    /// After [`Error::DecisionUnconfirmed`] the site may have been told, so the tokens are replaced
    /// then too. The same decision may be given again.
    pub async fn decide(self, login: &PendingLogin, decision: Decision) -> Result<usize> {
        let device = self.client.enrolment().device_key()?;
        let statement = Statement::decision(device.id(), &login.token, &login.site, decision);
        let signed = SignedDecision {
            login_token: login.token.clone(),
            site: login.site.clone(),
            decision,
            answers: login.answers.clone(),
            signature: device.sign(&statement.with(&login.answers)),
        };
        let delivery = self.deliver(&signed).await;
        let may_count = matches!(delivery, Ok(()) | Err(Error::DecisionUnconfirmed(_)));
        let replaced = match (decision, login.site.partner()) {
            (Decision::Approve, Some(site)) if may_count => self
                .client
                .with_vault(|vault| vault.item_api().record_login(&site)),
            _ => Ok(0),
        };
        delivery.and(replaced)
    }

    /// The server answers a repeated decision as it did the first, so a lost answer is asked for again.
    async fn deliver(self, signed: &SignedDecision) -> Result<()> {
        let call = Call::post(routes::LOGIN_DECISION, signed);
        let cause = match self.client.enrolment().call(&call).await {
            Err(Error::Unreachable(cause) | Error::UnexpectedAnswer(cause)) => cause,
            outcome => return outcome,
        };
        self.client
            .enrolment()
            .call(&call)
            .await
            .map_err(|error| match error.code() {
                // Only these say what became of the login.
                ErrorCode::LoginExpired | ErrorCode::LoginUsed | ErrorCode::WrongNumber => error,
                _ => Error::DecisionUnconfirmed(cause),
            })
    }
}
