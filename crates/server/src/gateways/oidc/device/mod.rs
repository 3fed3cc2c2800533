//! The device grant (RFC 8628): a television or a terminal shows a code, and its user decides in
//! a browser elsewhere.

mod store;
mod user_code;

use std::time::Duration;

use askama::Template;
use axum::extract::State;
use axum::http::StatusCode;
use axum::response::Response;
use serde::Serialize;
use superid_protocol::Digest;
use utoipa::ToSchema;

pub(super) use self::store::{EXPIRING, Polled, poll};
use self::user_code::UserCode;
use super::client::{Client, ClientForm};
use super::grants::{self, Grant};
use super::refusal::{OauthError, Refusal};
use super::settings::GrantType;
use crate::people::scopes::Scopes;
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::html::{Frame, HTML, show};
use crate::platform::http::{FORM, Json, Params, Problem, Source};
use crate::platform::random_token::RandomToken;
use crate::platform::throttle::{self, Limit};
use crate::sign_in::browsers::Browser;
use crate::sign_in::{Outcome, PageRequest, RelyingParty, SignInRequest};

pub(super) const AUTHORIZE: &str = "/oauth/device";
const PAGE: &str = "/device";

const LIFETIME: Duration = Duration::from_mins(10);
const INTERVAL: Duration = Duration::from_secs(5);

static REQUESTS: Limit = Limit::new("device codes for this address", 100, 10);
static GUESSES: Limit = Limit::new("wrong device codes from this address", 10, 10);

/// What a device shows and polls with.
#[derive(Serialize, ToSchema)]
pub(super) struct DeviceAuthorization {
    device_code: String,
    user_code: String,
    verification_uri: String,
    verification_uri_complete: String,
    expires_in: u64,
    interval: u64,
}

/// Get a code for the device to show.
#[utoipa::path(
    post, path = AUTHORIZE, tag = "oidc", security((), ("client" = [])),
    request_body(content = Object, content_type = FORM),
    responses((status = OK, body = DeviceAuthorization), (status = "4XX", body = OauthError)),
)]
pub(super) async fn authorize_device(
    State(app): State<App>,
    source: Source,
    ClientForm { client, form }: ClientForm,
) -> Result<Json<DeviceAuthorization>, Refusal> {
    client.may(GrantType::DeviceCode)?;
    let scopes = client.scopes(form.get("scope"))?;
    let (code, user_code) = (
        RandomToken::generate(app.random()),
        UserCode::generate(app.random()),
    );
    let mut tx = app.database.write().await?;
    throttle::count(&mut tx, &[REQUESTS.on(source)], app.now()).await?;
    let hashes = (code.digest(), user_code.digest(&app));
    if !store::add(&mut tx, hashes, client.id, &scopes, app.now() + LIFETIME).await? {
        // Another device drew the same letters.
        return Err(Problem::Overloaded.into());
    }
    tx.commit().await?;
    let page = format!("{}{PAGE}", app.public_url);
    Ok(Json(DeviceAuthorization {
        device_code: code.expose(),
        user_code: user_code.to_string(),
        verification_uri_complete: format!("{page}?user_code={user_code}"),
        verification_uri: page,
        expires_in: LIFETIME.as_secs(),
        interval: INTERVAL.as_secs(),
    }))
}

#[derive(Template)]
#[template(path = "device.html")]
struct Page<'a> {
    frame: &'a Frame,
    /// What was typed and is no device's code.
    wrong: Option<&'a str>,
}

/// Where a user types the device's code. A right one leads to a sign-in, which always asks.
#[utoipa::path(
    get, path = PAGE, tag = "pages", params(("user_code" = Option<String>, Query)),
    responses((status = OK, body = String, content_type = HTML), (status = SEE_OTHER)),
)]
pub(super) async fn enter_user_code(
    page_request: PageRequest,
    params: Params,
) -> Result<Response, Problem> {
    let (frame, app) = (&page_request.frame, &page_request.frame.app);
    let Some(typed) = params.get("user_code") else {
        return Ok(show(StatusCode::OK, &Page { frame, wrong: None }));
    };
    let (user_code, guesses) = (UserCode::typed(typed), [GUESSES.on(page_request.source)]);
    let mut tx = app.database.write().await?;
    throttle::count(&mut tx, &guesses, app.now()).await?;
    let Some((code, client, scopes)) =
        store::undecided(&mut tx, user_code.digest(app), app.now()).await?
    else {
        tx.commit().await?;
        return Ok(show(
            StatusCode::NOT_FOUND,
            &Page {
                frame,
                wrong: Some(typed),
            },
        ));
    };
    let client = Client::find(&mut tx, client)
        .await?
        .ok_or(Problem::SignInOver)?;
    drop(tx);

    let request = SignInRequest::of(
        &client.application(),
        scopes,
        RelyingParty::DeviceGrant {
            code,
            user_code: user_code.to_string(),
        },
    );
    let browser = page_request
        .browser
        .as_ref()
        .filter(|it| request.accepts(it.authentication.method));
    page_request.begin(&request, browser).await
}

/// Leaves a grant for the device to collect, for as long as its code lasts.
pub(crate) async fn grant(
    app: &App,
    tx: &mut Transaction,
    (code, client): (Digest, &Client),
    browser: &Browser,
    scopes: Scopes,
) -> Result<Outcome, Problem> {
    let mut grant = Grant::new(app, tx, client, browser, scopes).await?;
    let waits_until = store::decide(tx, code, Some(grant.id), app.now()).await?;
    grant.expires_at = waits_until.ok_or(Problem::SignInOver)?;
    grants::add(tx, &grant, None, app.now()).await?;
    Ok(Outcome::DeviceConnected)
}

pub(crate) async fn deny(app: &App, tx: &mut Transaction, code: Digest) -> sqlx::Result<Outcome> {
    store::decide(tx, code, None, app.now()).await?;
    Ok(Outcome::Denied)
}
