//! A logout that a client starts. Unless the client proves that it means this very sign-in, the
//! user is asked, so that no page on the web can sign people out.

use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Redirect, Response};
use superid_protocol::ClientId;
use superid_protocol::events::EventKind;

use super::client::Client;
use super::id_token::{Hint, session_id};
use crate::people::events::Event;
use crate::platform::app::App;
use crate::platform::html::{Frame, HTML, Message, show};
use crate::platform::http::{FORM, Params, Problem, redirects, refuse_cross_site};
use crate::sign_in::browsers::{self, BROWSER_COOKIE, Browser};

pub(super) const PATH: &str = "/oauth/logout";

/// End the browser's sign-in, as in OpenID Connect RP-Initiated Logout.
#[utoipa::path(
    get, path = PATH, tag = "oidc",
    params(("id_token_hint" = Option<String>, Query), ("post_logout_redirect_uri" = Option<String>, Query)),
    responses((status = OK, body = String, content_type = HTML), (status = SEE_OTHER)),
)]
pub(super) async fn log_out(
    frame: Frame,
    parts: Parts,
    params: Params,
) -> Result<Response, Problem> {
    let app = &frame.app;
    let request = Request::read(app, &params).await?;
    let browser = Browser::of(app, &parts.headers).await?;
    if browser
        .as_ref()
        .is_some_and(|browser| !request.names(app, browser))
    {
        let text = frame.t("logout-ask-text");
        let question = frame.message(frame.t("logout-ask-title"), text);
        return Ok(show(
            StatusCode::OK,
            &Message {
                button: Some(frame.t("sign-out")),
                ..question
            },
        ));
    }
    let onward = request
        .onward
        .map(|address| Redirect::to(&address).into_response());
    end(&frame, browser, onward).await
}

/// The same as a form, which is sent on as a `GET`. From the server's own pages, an empty one is
/// the user's yes.
#[utoipa::path(
    post, path = PATH, tag = "oidc", request_body(content = Option<Object>, content_type = FORM),
    responses((status = OK, body = String, content_type = HTML), (status = SEE_OTHER)),
)]
pub(super) async fn log_out_by_form(
    frame: Frame,
    parts: Parts,
    form: Params,
) -> Result<Response, Problem> {
    let (app, fields) = (&frame.app, form.encode());
    if !fields.is_empty() || refuse_cross_site(app, &parts).is_err() {
        return Ok(frame.go_to(&format!("{PATH}?{fields}")));
    }
    let query = Params::parse(parts.uri.query().unwrap_or_default().as_bytes());
    let onward = Request::read(app, &query).await?.onward;
    let browser = Browser::of(app, &parts.headers).await?;
    end(
        &frame,
        browser,
        onward.map(|address| frame.lead_on(&address)),
    )
    .await
}

async fn end(
    frame: &Frame,
    browser: Option<Browser>,
    onward: Option<Response>,
) -> Result<Response, Problem> {
    let response = onward.unwrap_or_else(|| {
        let title = frame.t("logout-done-title");
        let text = frame.t("logout-done-text");
        show(StatusCode::OK, &frame.message(title, text))
    });
    let Some(browser) = browser else {
        return Ok(response);
    };
    let mut tx = frame.app.database.write().await?;
    browsers::sign_out(&mut tx, browser.account, browser.id, frame.app.now()).await?;
    Event::new(browser.account, EventKind::SignedOut)
        .record(&frame.app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(BROWSER_COOKIE.set(&frame.app, None, response))
}

/// A request with any fault counts as one with no parameters.
#[derive(Default)]
struct Request {
    hint: Option<Hint>,
    onward: Option<String>,
}

impl Request {
    async fn read(app: &App, params: &Params) -> Result<Self, Problem> {
        let named: Option<ClientId> = params.parsed("client_id");
        let hint = match params.get("id_token_hint") {
            Some(token) => match Hint::read(app, token).await? {
                Some(hint) if params.get("client_id").is_none() || named == Some(hint.aud) => {
                    Some(hint)
                }
                _ => return Ok(Self::default()),
            },
            None => None,
        };
        let Some(address) = params.get("post_logout_redirect_uri") else {
            return Ok(Self { hint, onward: None });
        };
        let client = match hint.as_ref().map(|hint| hint.aud).or(named) {
            Some(id) => Client::find(&mut app.database.read().await?, id).await?,
            None => None,
        };
        if !client
            .is_some_and(|it| redirects::is_among(address, &it.settings.post_logout_redirect_uris))
        {
            return Ok(Self::default());
        }
        let state = params.get("state").map(|state| ("state", state));
        Ok(Self {
            hint,
            onward: Some(redirects::with_query(address, state)),
        })
    }

    fn names(&self, app: &App, browser: &Browser) -> bool {
        let is_its = |hint: &Hint| hint.sid == Some(session_id(app, browser.id, hint.aud));
        self.hint.as_ref().is_some_and(is_its)
    }
}
