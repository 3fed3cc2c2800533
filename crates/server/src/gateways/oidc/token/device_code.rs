//! A device asks, at intervals, whether its user has decided.

use super::{Issuer, Tokens};
use crate::gateways::oidc::client::ClientForm;
use crate::gateways::oidc::device::{self, Polled};
use crate::gateways::oidc::grants;
use crate::gateways::oidc::refusal::{Code, OauthError, Refusal};
use crate::platform::random_token::RandomToken;

const UNKNOWN: OauthError = Code::InvalidGrant.because("the device code is unknown or used");

pub(super) async fn poll(issuer: &Issuer<'_>, request: &ClientForm) -> Result<Tokens, Refusal> {
    let code = request.required("device_code", "device_code is missing")?;
    let code: RandomToken = code.parse().map_err(|()| UNKNOWN)?;
    let now = issuer.app.now();
    let mut tx = issuer.app.database.write().await?;
    let polled = device::poll(&mut tx, code.digest(), issuer.client.id, now).await?;
    let not_yet = match polled.ok_or(UNKNOWN)? {
        Polled::Approved(grant) => {
            let grant = grants::lock(&mut tx, grant, now).await?.ok_or(UNKNOWN)?;
            return issuer.issue(tx, &grant, &grant.details.scopes).await;
        }
        Polled::Denied => Code::AccessDenied.because("the user denied it"),
        Polled::Expired => {
            Code::ExpiredToken.because("the device code is too old; ask for another")
        }
        Polled::Pending => Code::AuthorizationPending.because("the user has not decided yet"),
        Polled::TooSoon => Code::SlowDown.because("wait longer between requests"),
    };
    tx.commit().await?;
    Err(not_yet.into())
}
