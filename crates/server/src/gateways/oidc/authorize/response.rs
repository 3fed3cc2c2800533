//! The answer to an authorization request, once its user has decided.

use crate::gateways::oidc::client::Client;
use crate::gateways::oidc::grants::{self, Grant};
use crate::gateways::oidc::refusal::Code;
use crate::gateways::oidc::{backchannel, callback};
use crate::people::scopes::{OFFLINE, Scopes};
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::Problem;
use crate::platform::random_token::RandomToken;
use crate::sign_in::Outcome;
use crate::sign_in::browsers::Browser;
use crate::sign_in::relying_party::AuthorizationRequest;

/// Leads back to the client with a code.
pub(crate) async fn grant(
    app: &App,
    tx: &mut Transaction,
    (request, client): (&AuthorizationRequest, &Client),
    browser: &Browser,
    scopes: Scopes,
) -> Result<Outcome, Problem> {
    let mut grant = Grant::new(app, tx, client, browser, scopes).await?;
    let (details, now) = (&mut grant.details, app.now());
    let hinted = request.hinted_subject.as_ref();
    if hinted.is_some_and(|hinted| *hinted != details.subject) {
        let other = Code::LoginRequired.because("another user than the hinted one signed in");
        return Ok(Outcome::GoTo(callback::with_error(
            app,
            &request.callback,
            other,
        )));
    }
    browser.hold(tx, now).await?;
    backchannel::subscribe(tx, browser, client.id, &details.subject).await?;
    details.ends_at = (!details.scopes.contains(OFFLINE)).then_some(browser.expires_at);
    details.redirect_uri = Some(request.callback.redirect_uri.clone());
    (details.nonce, details.challenge) = (request.nonce.clone(), request.challenge.clone());
    grant.browser = Some(browser.id);
    let code = RandomToken::generate(app.random());
    grants::add(tx, &grant, Some(code.digest()), now).await?;
    Ok(Outcome::GoTo(callback::with_code(
        app,
        &request.callback,
        &code.expose(),
    )))
}

pub(crate) fn deny(app: &App, request: &AuthorizationRequest) -> Outcome {
    let denied = Code::AccessDenied.because("the user denied it");
    Outcome::GoTo(callback::with_error(app, &request.callback, denied))
}
