//! The account's second factors, and the requests that wait for one.

use reqwest::Method;
use superid_protocol::factors::{
    Approval, AuthenticatorOffer, Factors, NewFactor, PhoneOffer, RecoveryCodes,
};
use superid_protocol::{EntryId, PhoneNumber, routes};

use crate::Result;
use crate::enrolment::Enrolment;
use crate::http::transport::{Call, with_id};

/// Second factors, recovery codes and requests for approval.
///
/// [`Client::factor_api`](crate::Client::factor_api) gives it.
#[derive(Clone, Copy)]
pub struct FactorApi<'a> {
    pub(crate) enrolment: &'a Enrolment,
}

impl FactorApi<'_> {
    /// The second factors.
    pub async fn list(self) -> Result<Factors> {
        self.enrolment.get(routes::FACTORS).await
    }

    /// A secret for an authenticator app. Needs fresh proof.
    pub async fn offer_authenticator(self) -> Result<AuthenticatorOffer> {
        self.enrolment
            .call(&Call::new(Method::POST, routes::AUTHENTICATOR))
            .await
    }

    /// Has a code sent to a number. Needs fresh proof.
    pub async fn offer_phone(self, phone: PhoneNumber) -> Result<PhoneOffer> {
        self.enrolment
            .call(&Call::post(routes::PHONE, &PhoneOffer { phone }))
            .await
    }

    /// Enrols what was offered. The first factor brings recovery codes. Needs fresh proof.
    pub async fn add(self, factor: &NewFactor) -> Result<RecoveryCodes> {
        self.enrolment
            .call(&Call::post(routes::FACTORS, factor))
            .await
    }

    /// New recovery codes, in place of all earlier ones. Needs fresh proof.
    pub async fn replace_recovery_codes(self) -> Result<RecoveryCodes> {
        self.enrolment
            .call(&Call::new(Method::POST, routes::RECOVERY_CODES))
            .await
    }

    /// The requests that wait for a second factor, newest first.
    pub async fn approvals(self) -> Result<Vec<Approval>> {
        self.enrolment.get(routes::APPROVALS).await
    }

    /// Lets one of them through without it.
    pub async fn approve(self, id: EntryId) -> Result<()> {
        self.enrolment
            .call(&Call::new(Method::PUT, &with_id(routes::APPROVAL, id)))
            .await
    }
}
