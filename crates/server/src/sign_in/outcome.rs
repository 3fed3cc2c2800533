//! How a sign-in ends, and where that leads the browser.

use std::time::Duration;

use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use superid_protocol::EntryId;

use crate::gateways::oidc::client::Client;
use crate::gateways::oidc::device;
use crate::gateways::oidc::grants::{self, Grant, Terms};
use crate::gateways::oidc::refusal::Code;
use crate::people::scopes::{OFFLINE, Scopes};
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::html::{Frame, show};
use crate::platform::http::Problem;
use crate::platform::random_token::Opaque;
use crate::sign_in::browsers::Browser;
use crate::sign_in::relying_party::{Errand, Goal};

const CODE_LIFETIME: Duration = Duration::from_secs(60);

pub(crate) enum Outcome {
    GoTo(String),
    DeviceConnected,
    Denied,
}

impl Outcome {
    /// Lets the client act for this browser's user, within `scopes`.
    pub(crate) async fn grant(
        app: &App,
        tx: &mut Transaction,
        (errand, client): (&Errand, &Client),
        browser: &Browser,
        scopes: Scopes,
    ) -> Result<Self, Problem> {
        let now = app.now();
        let mut grant = Grant {
            id: EntryId::generate(app.random()),
            client: client.id,
            account: browser.account,
            browser: None,
            terms: Terms {
                subject: client.subject(tx, browser.account, app.random()).await?,
                scopes,
                authentication: browser.authentication,
                ends_at: None,
                nonce: None,
                redirect_uri: None,
                challenge: None,
            },
            is_redeemed: false,
            refresh_hash: None,
            expires_at: now + CODE_LIFETIME,
        };
        match &errand.goal {
            Goal::Authorize {
                callback,
                nonce,
                challenge,
                hinted_subject,
                ..
            } => {
                let terms = &mut grant.terms;
                if hinted_subject
                    .as_ref()
                    .is_some_and(|hinted| *hinted != terms.subject)
                {
                    let other =
                        Code::LoginRequired.because("another user than the hinted one signed in");
                    return Ok(Self::GoTo(callback.with_error(app, other)));
                }
                if !browser.serve(tx, client.id, &terms.subject, now).await? {
                    return Err(Problem::SignInOver);
                }
                terms.ends_at = (!terms.scopes.contains(OFFLINE)).then_some(browser.expires_at);
                terms.redirect_uri = Some(callback.redirect_uri.clone());
                (terms.nonce, terms.challenge) = (nonce.clone(), challenge.clone());
                grant.browser = Some(browser.id);
                let code = Opaque::generate(app.random());
                grants::add(tx, &grant, Some(code.digest()), now).await?;
                Ok(Self::GoTo(callback.with_code(app, &code.expose())))
            }
            Goal::Device { code, .. } => {
                let waits_until = device::decide(tx, *code, Some(grant.id), now).await?;
                grant.expires_at = waits_until.ok_or(Problem::SignInOver)?;
                grants::add(tx, &grant, None, now).await?;
                Ok(Self::DeviceConnected)
            }
            Goal::Portal { .. } => Err(Problem::SignInOver),
        }
    }

    pub(super) async fn deny(
        app: &App,
        tx: &mut Transaction,
        errand: &Errand,
    ) -> sqlx::Result<Self> {
        Ok(match &errand.goal {
            Goal::Authorize { callback, .. } => Self::GoTo(
                callback.with_error(app, Code::AccessDenied.because("the user denied it")),
            ),
            Goal::Device { code, .. } => {
                device::decide(tx, *code, None, app.now()).await?;
                Self::Denied
            }
            Goal::Portal { .. } => Self::Denied,
        })
    }

    /// As the answer to a `GET`.
    pub(crate) fn redirect(self, frame: &Frame) -> Response {
        match self {
            Self::GoTo(address) => Redirect::to(&address).into_response(),
            other => other.page(frame),
        }
    }

    /// As the answer to a form.
    pub(super) fn page(self, frame: &Frame) -> Response {
        let (title, text) = match self {
            Self::GoTo(address) => return frame.lead_on(&address),
            Self::DeviceConnected => (
                frame.t("device-connected-title"),
                frame.t("device-connected-text"),
            ),
            Self::Denied => (
                frame.t("consent-denied-title"),
                frame.t("consent-denied-text"),
            ),
        };
        show(StatusCode::OK, &frame.message(title, text))
    }
}
