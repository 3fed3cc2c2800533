//! What has access to the account besides its devices, and taking that away.

use reqwest::Method;
use superid_protocol::owner::{
    AuthorisedSite, BrowserSignIn, IssuedKey, KeyRequest, Passkey, PersonalKeys,
};
use superid_protocol::recovery::Credentials;
use superid_protocol::{ClientId, EntryId, routes};

use crate::enrolment::Enrolment;
use crate::http::transport::{Call, with_id};
use crate::{ErrorCode, Result};

/// Something in one of the account's lists that can be ended.
#[derive(Debug, Clone, Copy, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Ending"))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Revocation {
    /// A browser's sign-in, with its tokens.
    Browser(EntryId),
    /// Every browser's sign-in, and every site's tokens.
    AllBrowsers,
    /// A site's consent, with its tokens.
    Site(ClientId),
    /// A second factor. Needs fresh proof.
    Factor(EntryId),
    /// A passkey. Needs fresh proof.
    Passkey(EntryId),
    /// An API key.
    ApiKey(EntryId),
    /// A request for approval.
    Request(EntryId),
    /// The account's suspension.
    Suspension,
}

/// What has access to the account: passkeys, browsers, sites and API keys.
///
/// [`Client::access_api`](crate::Client::access_api) gives it.
#[derive(Clone, Copy)]
pub struct AccessApi<'a> {
    pub(crate) enrolment: &'a Enrolment,
}

impl AccessApi<'_> {
    /// The passkeys. They are added in a browser.
    pub async fn passkeys(self) -> Result<Vec<Passkey>> {
        self.enrolment.get(routes::PASSKEYS).await
    }

    /// The browsers that are signed in.
    pub async fn browsers(self) -> Result<Vec<BrowserSignIn>> {
        self.enrolment.get(routes::BROWSERS).await
    }

    /// The sites that have been let in.
    pub async fn sites(self) -> Result<Vec<AuthorisedSite>> {
        self.enrolment.get(routes::SITES).await
    }

    /// The personal API keys, and what a new one can be for.
    pub async fn api_keys(self) -> Result<PersonalKeys> {
        self.enrolment.get(routes::API_KEYS).await
    }

    /// Makes one. Needs fresh proof.
    pub async fn create_api_key(self, request: &KeyRequest) -> Result<IssuedKey> {
        self.enrolment
            .call(&Call::post(routes::API_KEYS, request))
            .await
    }

    /// The account's passkeys and API keys; none for a local vault.
    pub async fn credentials(self) -> Result<Credentials> {
        if !self.enrolment.has_account()? {
            return Ok(Credentials::default());
        }
        let (passkeys, api_keys) = (self.passkeys().await?, self.api_keys().await?);
        Ok(Credentials::new(passkeys, api_keys.keys))
    }

    /// Ends it. What is already gone counts as ended.
    pub async fn revoke(self, revocation: Revocation) -> Result<()> {
        let route = match revocation {
            Revocation::Browser(id) => with_id(routes::BROWSER, id),
            Revocation::AllBrowsers => routes::BROWSERS.to_owned(),
            Revocation::Site(id) => with_id(routes::SITE, id),
            Revocation::Factor(id) => with_id(routes::FACTOR, id),
            Revocation::Passkey(id) => with_id(routes::PASSKEY, id),
            Revocation::ApiKey(id) => with_id(routes::API_KEY, id),
            Revocation::Request(id) => with_id(routes::APPROVAL, id),
            Revocation::Suspension => routes::SUSPENSION.to_owned(),
        };
        match self
            .enrolment
            .call(&Call::new(Method::DELETE, &route))
            .await
        {
            Err(error) if error.code() == ErrorCode::NoSuchDevice => Ok(()),
            outcome => outcome,
        }
    }
}
