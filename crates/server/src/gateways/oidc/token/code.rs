//! An authorization code works once, for the client and the request that it was made for.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use superid_protocol::Digest;

use super::{Issuer, Tokens, end_as_stolen};
use crate::gateways::oidc::client::ClientForm;
use crate::gateways::oidc::grants;
use crate::gateways::oidc::refusal::{Code, OauthError, Refusal};
use crate::platform::random_token::RandomToken;

const UNKNOWN: OauthError = Code::InvalidGrant.because("the code is unknown, too old or used");

pub(super) async fn redeem(issuer: &Issuer<'_>, request: &ClientForm) -> Result<Tokens, Refusal> {
    let code: RandomToken = request
        .required("code", "code is missing")?
        .parse()
        .map_err(|()| UNKNOWN)?;
    let mut tx = issuer.app.database.write().await?;
    let id = grants::with_code(&mut tx, code.digest())
        .await?
        .ok_or(UNKNOWN)?;
    let grant = grants::lock(&mut tx, id, issuer.app.now()).await?;
    let grant = grant
        .filter(|grant| grant.client == issuer.client.id)
        .ok_or(UNKNOWN)?;

    // Checked first, so that who has the code alone can neither spend it nor revoke anything.
    if !answers(
        request.form.get("code_verifier"),
        grant.details.challenge.as_deref(),
    ) {
        return Err(Code::InvalidGrant
            .because("code_verifier does not fit the request's code_challenge")
            .into());
    }
    if request.form.get("redirect_uri") != grant.details.redirect_uri.as_deref() {
        return Err(Code::InvalidGrant
            .because("redirect_uri is not that of the request")
            .into());
    }
    if grant.is_redeemed {
        return end_as_stolen(tx, &grant, UNKNOWN).await;
    }
    issuer.issue(tx, &grant, &grant.details.scopes).await
}

/// A verifier with no challenge means that someone took the challenge out of the request.
fn answers(verifier: Option<&str>, challenge: Option<&str>) -> bool {
    let (Some(verifier), Some(challenge)) = (verifier, challenge) else {
        return verifier.is_none() && challenge.is_none();
    };
    let hash = BASE64_URL_SAFE_NO_PAD.encode(Digest::of(verifier.as_bytes()).0);
    (43..=128).contains(&verifier.len()) && hash == challenge
}
