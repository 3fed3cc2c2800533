//! The account on its server: fresh proof, profile, terms, events and removal.

use reqwest::Method;
use superid_protocol::events::{EventFilter, EventPage};
use superid_protocol::owner::{
    Acceptance, AcceptedTerms, FreshProof, Licence, Profile, ProfileChange, Removal,
};
use superid_protocol::{EmailCode, routes};
use superid_vault::MasterPassword;

use crate::api::AccountApi;
use crate::http::transport::Call;
use crate::{ErrorCode, Result};

impl AccountApi<'_> {
    /// Gives the server fresh proof. What is said to need that fails with `ProofNeeded` unless this
    /// came in the last five minutes.
    pub async fn prove(self, password: &MasterPassword) -> Result<()> {
        let auth_key = self
            .client
            .with_vault(|vault| vault.header_api().check_password(password))?
            .auth_proof();
        self.client
            .enrolment()
            .call(&Call::post(routes::PROOF, &FreshProof { auth_key }))
            .await
    }

    /// The account's state and attributes, and any terms that wait.
    pub async fn profile(self) -> Result<Profile> {
        self.client.enrolment().get(routes::PROFILE).await
    }

    /// Changes the name, or editable attributes.
    pub async fn change_profile(self, change: &ProfileChange) -> Result<()> {
        self.client
            .enrolment()
            .call(&Call::new(Method::PATCH, routes::PROFILE).json(change))
            .await
    }

    /// Accepts the operator's terms, in the version that was shown.
    pub async fn accept_terms(self, version: u32) -> Result<()> {
        self.client
            .enrolment()
            .call(&Call::post(routes::TERMS, &Acceptance { version }))
            .await
    }

    /// The terms that have been accepted, newest first.
    pub async fn accepted_terms(self) -> Result<Vec<AcceptedTerms>> {
        self.client.enrolment().get(routes::TERMS).await
    }

    /// The licences that sites have recorded, newest first.
    pub async fn licences(self) -> Result<Vec<Licence>> {
        self.client.enrolment().get(routes::LICENCES).await
    }

    /// One page of the security events.
    pub async fn events(self, filter: &EventFilter) -> Result<EventPage> {
        let filter = serde_json::json!(filter);
        let parts = filter.as_object().into_iter().flatten();
        let parts = parts.filter_map(|(name, value)| Some((name, value.as_str()?)));
        let query = url::form_urlencoded::Serializer::new(String::new())
            .extend_pairs(parts)
            .finish();
        self.client
            .enrolment()
            .get(&format!("{}?{query}", routes::EVENTS))
            .await
    }

    /// What the server holds about the owner, as JSON. Needs fresh proof.
    pub async fn download(self) -> Result<String> {
        Ok(format!(
            "{:#}\n",
            self.client
                .enrolment()
                .get::<serde_json::Value>(routes::DOWNLOAD)
                .await?
        ))
    }

    /// Has the code for [`Self::remove`] mailed. Needs fresh proof.
    pub async fn request_removal(self) -> Result<()> {
        self.client
            .enrolment()
            .call(&Call::new(Method::POST, routes::REMOVAL))
            .await
    }

    /// Removes the account for good. This vault first takes all that the server has, attachments
    /// included, and goes on as a local one.
    pub async fn remove(self, code: EmailCode) -> Result<()> {
        self.client.sync_api().run().await?;
        for (id, (item, _)) in self
            .client
            .with_vault(|vault| vault.blob_api().wanted())?
            .blobs
        {
            let attachment = self
                .client
                .with_vault(|vault| vault.attachment_api().get(item, id))?;
            match self.client.attachment_api().fetch(&attachment).await {
                // The server has no good copy either, so the removal loses none.
                Err(error)
                    if matches!(
                        error.code(),
                        ErrorCode::AttachmentMissing | ErrorCode::DamagedAttachment
                    ) => {}
                fetched => fetched?,
            }
        }
        let _turn = self.client.private().replica.take_turn().await;
        self.client
            .enrolment()
            .call::<()>(&Call::new(Method::PUT, routes::REMOVAL).json(&Removal { code }))
            .await?;
        self.client.enrolment().unlink()
    }
}
