//! The account on its server: factors, sign-ins, events, profile and removal.
//!
//! What is said to need fresh proof fails with `ProofNeeded` unless [`Client::prove`] came in the
//! last five minutes.

use reqwest::Method;
use serde::de::DeserializeOwned;
use superid_protocol::events::{EventFilter, EventPage};
use superid_protocol::factors::{
    Approval, AuthenticatorOffer, Factors, NewFactor, PhoneOffer, RecoveryCodes,
};
use superid_protocol::owner::{
    Acceptance, AcceptedTerms, AuthorisedSite, BrowserSignIn, FreshProof, IssuedKey, KeyRequest,
    Licence, Passkey, PersonalKeys, Profile, ProfileChange, Removal,
};
use superid_protocol::{ClientId, EmailCode, EntryId, PhoneNumber, routes};
use superid_vault::{MasterPassword, Vault};

use crate::transport::Call;
use crate::{Client, ErrorCode, Result};

/// Something in one of the account's lists that can be ended.
#[derive(Debug, Clone, Copy, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Ending {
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

impl Client {
    async fn get<T: DeserializeOwned>(&self, route: &str) -> Result<T> {
        self.call(&Call::new(Method::GET, route)).await
    }

    /// Gives the server fresh proof.
    pub async fn prove(&self, password: &MasterPassword) -> Result<()> {
        let auth_key = self
            .with_vault(|vault| vault.check_password(password))?
            .auth_proof();
        self.call(&Call::post(routes::PROOF, &FreshProof { auth_key }))
            .await
    }

    /// The account's state and attributes, and any terms that wait.
    pub async fn profile(&self) -> Result<Profile> {
        self.get(routes::PROFILE).await
    }

    /// Changes the name, or editable attributes.
    pub async fn change_profile(&self, change: &ProfileChange) -> Result<()> {
        self.call(&Call::new(Method::PATCH, routes::PROFILE).json(change))
            .await
    }

    /// Accepts the operator's terms, in the version that was shown.
    pub async fn accept_terms(&self, version: u32) -> Result<()> {
        self.call(&Call::post(routes::TERMS, &Acceptance { version }))
            .await
    }

    /// The terms that have been accepted, newest first.
    pub async fn accepted_terms(&self) -> Result<Vec<AcceptedTerms>> {
        self.get(routes::TERMS).await
    }

    /// The licences that sites have recorded, newest first.
    pub async fn licences(&self) -> Result<Vec<Licence>> {
        self.get(routes::LICENCES).await
    }

    /// The second factors.
    pub async fn factors(&self) -> Result<Factors> {
        self.get(routes::FACTORS).await
    }

    /// A secret for an authenticator app. Needs fresh proof.
    pub async fn offer_authenticator(&self) -> Result<AuthenticatorOffer> {
        self.call(&Call::new(Method::POST, routes::AUTHENTICATOR))
            .await
    }

    /// Has a code sent to a number. Needs fresh proof.
    pub async fn offer_phone(&self, phone: PhoneNumber) -> Result<PhoneOffer> {
        self.call(&Call::post(routes::PHONE, &PhoneOffer { phone }))
            .await
    }

    /// Enrols what was offered. The first factor brings recovery codes. Needs fresh proof.
    pub async fn add_factor(&self, factor: &NewFactor) -> Result<RecoveryCodes> {
        self.call(&Call::post(routes::FACTORS, factor)).await
    }

    /// New recovery codes, in place of all earlier ones. Needs fresh proof.
    pub async fn replace_recovery_codes(&self) -> Result<RecoveryCodes> {
        self.call(&Call::new(Method::POST, routes::RECOVERY_CODES))
            .await
    }

    /// The requests that wait for a second factor, newest first.
    pub async fn approvals(&self) -> Result<Vec<Approval>> {
        self.get(routes::APPROVALS).await
    }

    /// Lets one of them through without it.
    pub async fn approve(&self, id: EntryId) -> Result<()> {
        self.call(&Call::new(Method::PUT, &with_id(routes::APPROVAL, id)))
            .await
    }

    /// The passkeys. They are added in a browser.
    pub async fn passkeys(&self) -> Result<Vec<Passkey>> {
        self.get(routes::PASSKEYS).await
    }

    /// The browsers that are signed in.
    pub async fn browsers(&self) -> Result<Vec<BrowserSignIn>> {
        self.get(routes::BROWSERS).await
    }

    /// The sites that have been let in.
    pub async fn sites(&self) -> Result<Vec<AuthorisedSite>> {
        self.get(routes::SITES).await
    }

    /// The personal API keys, and what a new one can be for.
    pub async fn api_keys(&self) -> Result<PersonalKeys> {
        self.get(routes::API_KEYS).await
    }

    /// Makes one. Needs fresh proof.
    pub async fn create_api_key(&self, request: &KeyRequest) -> Result<IssuedKey> {
        self.call(&Call::post(routes::API_KEYS, request)).await
    }

    /// Ends it. What is already gone counts as ended.
    pub async fn end(&self, ending: Ending) -> Result<()> {
        let route = match ending {
            Ending::Browser(id) => with_id(routes::BROWSER, id),
            Ending::AllBrowsers => routes::BROWSERS.to_owned(),
            Ending::Site(id) => with_id(routes::SITE, id),
            Ending::Factor(id) => with_id(routes::FACTOR, id),
            Ending::Passkey(id) => with_id(routes::PASSKEY, id),
            Ending::ApiKey(id) => with_id(routes::API_KEY, id),
            Ending::Request(id) => with_id(routes::APPROVAL, id),
            Ending::Suspension => routes::SUSPENSION.to_owned(),
        };
        match self.call(&Call::new(Method::DELETE, &route)).await {
            Err(error) if error.code() == ErrorCode::NoSuchDevice => Ok(()),
            outcome => outcome,
        }
    }

    /// One page of the security events.
    pub async fn events(&self, filter: &EventFilter) -> Result<EventPage> {
        let filter = serde_json::json!(filter);
        let parts = filter.as_object().into_iter().flatten();
        let parts = parts.filter_map(|(name, value)| Some((name, value.as_str()?)));
        let query = url::form_urlencoded::Serializer::new(String::new())
            .extend_pairs(parts)
            .finish();
        self.get(&format!("{}?{query}", routes::EVENTS)).await
    }

    /// What the server holds about the owner, as JSON. Needs fresh proof.
    pub async fn download_account(&self) -> Result<String> {
        Ok(format!(
            "{:#}\n",
            self.get::<serde_json::Value>(routes::DOWNLOAD).await?
        ))
    }

    /// Has the code for [`Self::remove_account`] mailed. Needs fresh proof.
    pub async fn request_removal(&self) -> Result<()> {
        self.call(&Call::new(Method::POST, routes::REMOVAL)).await
    }

    /// Removes the account for good. This vault first takes all that the server has, attachments
    /// included, and goes on as a local one.
    pub async fn remove_account(&self, code: EmailCode) -> Result<()> {
        self.sync().await?;
        for (id, (item, _)) in self.with_vault(Vault::wanted_blobs)?.blobs {
            let attachment = self.with_vault(|vault| vault.attachment(item, id))?;
            match self.fetch_attachment(&attachment).await {
                // The server has no good copy either, so the removal loses none.
                Err(error)
                    if matches!(
                        error.code(),
                        ErrorCode::AttachmentMissing | ErrorCode::DamagedAttachment
                    ) => {}
                fetched => fetched?,
            }
        }
        let _turn = self.0.turn.lock().await;
        self.call::<()>(&Call::new(Method::PUT, routes::REMOVAL).json(&Removal { code }))
            .await?;
        self.with_vault(Vault::unlink)
    }
}

fn with_id(route: &str, id: impl ToString) -> String {
    route.replace("{id}", &id.to_string())
}
