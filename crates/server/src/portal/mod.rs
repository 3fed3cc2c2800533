//! The account's own page. It only shows: its forms call the routes that the app calls.

use askama::Template;
use axum::http::StatusCode;
use axum::response::Response;
use superid_protocol::owner::{AuthorisedSite, Passkey};
use utoipa_axum::routes;

use crate::http::{Problem, Routes};
use crate::oidc::sign_in::{Arrival, Errand};
use crate::oidc::{consents, passkeys};
use crate::pages::{Frame, HTML, show};
use crate::sessions::Owner;

const HOME: &str = "/account";

pub(crate) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(show_account))
        .routes(routes!(prove_again))
}

#[derive(Template)]
#[template(path = "portal/account.html")]
struct Page<'a> {
    frame: &'a Frame,
    owner: Owner,
    passkeys: Vec<Passkey>,
    sites: Vec<AuthorisedSite>,
}

/// The account's passkeys and sites.
#[utoipa::path(
    get, path = HOME, tag = "pages",
    responses((status = OK, body = String, content_type = HTML), (status = SEE_OTHER)),
)]
async fn show_account(arrival: Arrival) -> Result<Response, Problem> {
    let Some(browser) = &arrival.browser else {
        return prove_again(arrival).await;
    };
    let (frame, app) = (&arrival.frame, &arrival.frame.app);
    let owner = Owner::in_browser(app, browser).await?;
    let mut db = app.database.read().await?;
    let passkeys = passkeys::list(&mut db, owner.account.id).await?;
    let sites = consents::sites(&mut db, owner.account.id).await?;
    Ok(show(
        StatusCode::OK,
        &Page {
            frame,
            owner,
            passkeys,
            sites,
        },
    ))
}

/// Sign in anew, which gives five minutes for changes that need fresh proof.
#[utoipa::path(get, path = "/account/proof", tag = "pages", responses((status = SEE_OTHER)))]
async fn prove_again(arrival: Arrival) -> Result<Response, Problem> {
    arrival.begin(&Errand::portal(HOME), None).await
}
