//! The authorization endpoint: answers at once for a browser that is signed in and has consented,
//! and otherwise begins a sign-in.

mod request;
mod response;

use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};

use self::request::Request;
pub(crate) use self::response::{deny, grant};
use super::callback;
use super::client::Client;
use super::refusal::{Code, Refusal};
use crate::people::terms;
use crate::platform::html::{Frame, HTML, Message, show};
use crate::platform::http::{FORM, Params, Problem, redirects};
use crate::sign_in::browsers::Browser;
use crate::sign_in::relying_party::Callback;
use crate::sign_in::{PageRequest, consents};

pub(super) const PATH: &str = "/oauth/authorize";

/// Ask the user to sign in to a client, as in OpenID Connect Core 3.1.2.
#[utoipa::path(
    get, path = PATH, tag = "oidc",
    params(("client_id" = String, Query), ("redirect_uri" = String, Query), ("response_type" = String, Query)),
    responses((status = SEE_OTHER), (status = BAD_REQUEST, body = String, content_type = HTML)),
)]
pub(super) async fn authorize(
    page_request: PageRequest,
    params: Params,
) -> Result<Response, Problem> {
    let frame = &page_request.frame;
    let client = match params.parsed("client_id") {
        Some(id) => Client::find(&mut frame.app.database.read().await?, id).await?,
        None => None,
    };
    let Some(client) = client else {
        return Ok(misconfigured(frame, "invalid_request: client_id"));
    };
    let registered = &client.settings.redirect_uris;
    let Some(address) = params
        .get("redirect_uri")
        .filter(|it| redirects::is_among(it, registered))
    else {
        return Ok(misconfigured(frame, "invalid_request: redirect_uri"));
    };
    let callback = Callback {
        redirect_uri: address.to_owned(),
        state: params.get("state").map(String::from),
    };
    match answer(&page_request, &client, &callback, &params).await {
        Ok(response) => Ok(response),
        Err(Refusal::Oauth(error)) => {
            Ok(Redirect::to(&callback::with_error(&frame.app, &callback, error)).into_response())
        }
        Err(other) => Ok(other.into_response()),
    }
}

/// The same as a form. It is sent on as a `GET`, which alone brings the browser's cookies along.
#[utoipa::path(
    post, path = PATH, tag = "oidc", request_body(content = Object, content_type = FORM),
    responses((status = SEE_OTHER)),
)]
pub(super) async fn authorize_by_form(frame: Frame, params: Params) -> Response {
    frame.go_to(&format!("{PATH}?{}", params.encode()))
}

async fn answer(
    page_request: &PageRequest,
    client: &Client,
    callback: &Callback,
    params: &Params,
) -> Result<Response, Refusal> {
    let app = &page_request.frame.app;
    let request = Request::read(app, client, callback, params).await?;
    let mut db = app.database.read().await?;
    let mut browser: Option<&Browser> = page_request
        .browser
        .as_ref()
        .filter(|it| request.accepts(it, app.now()));
    if let (Some(signed_in), Some(hinted)) =
        (browser, request.authorization.hinted_subject.as_deref())
        && client
            .known_subject(&mut db, signed_in.account)
            .await?
            .as_deref()
            != Some(hinted)
    {
        browser = None;
    }
    let consented = match browser {
        Some(browser) => {
            consents::remembered(
                &mut db,
                browser.account,
                &client.application(),
                &request.sign_in_request,
            )
            .await?
        }
        None => None,
    };
    if let Some(browser) = browser.filter(|_| request.is_silent)
        && terms::pending(&mut db, browser.account).await?.is_some()
    {
        return Err(Code::InteractionRequired
            .because("the user must accept new terms")
            .into());
    }
    drop(db);

    match (browser, consented) {
        (Some(browser), Some(scopes)) => {
            let mut tx = app.database.write().await?;
            let outcome = grant(
                app,
                &mut tx,
                (&request.authorization, client),
                browser,
                scopes,
            )
            .await?;
            tx.commit().await?;
            Ok(outcome.redirect(&page_request.frame))
        }
        (None, _) if request.is_silent => {
            Err(Code::LoginRequired.because("the user must sign in").into())
        }
        (Some(_), None) if request.is_silent => Err(Code::ConsentRequired
            .because("the user must consent")
            .into()),
        (browser, _) => Ok(page_request
            .begin(&request.sign_in_request, browser)
            .await?),
    }
}

/// Nothing vouches for the address in such a request, so the browser is sent nowhere.
fn misconfigured(frame: &Frame, fault: &str) -> Response {
    let title = frame.t("sign-in-bad-client-title");
    let text = frame.t("sign-in-bad-client-text");
    show(
        StatusCode::BAD_REQUEST,
        &Message {
            subject: Some(fault),
            ..frame.message(title, text)
        },
    )
}
