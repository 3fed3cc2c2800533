//! The sign-in's own address, which shows whatever its step calls for.

use askama::Template;
use axum::http::StatusCode;
use axum::response::Response;
use superid_protocol::{LoginSite, Name, SignInId};

use crate::platform::html::{Frame, HTML, show};
use crate::platform::http::Problem;
use crate::sign_in::authentication::Method;
use crate::sign_in::flow::store::Step;
use crate::sign_in::flow::{Visit, path_of};
use crate::sign_in::methods::{app, second_factor};
use crate::sign_in::{consent_page, finish};

#[derive(Template)]
#[template(path = "sign-in/ways.html")]
struct Ways<'a> {
    frame: &'a Frame,
    path: String,
    client: Option<Name>,
    site: LoginSite,
    /// The first QR code, unless only a passkey will do.
    code: Option<String>,
    offers_passkey: bool,
    offers_mail: bool,
}

/// The sign-in page, for the browser that began it.
#[utoipa::path(
    get, path = "/sign-in/{id}", tag = "pages", params(("id" = SignInId, Path)),
    responses((status = OK, body = String, content_type = HTML), (status = SEE_OTHER)),
)]
pub(super) async fn show_sign_in(visit: Visit) -> Result<Response, Problem> {
    match &visit.sign_in.step {
        Step::Waiting => offer_ways(&visit).await,
        Step::SecondFactor { account } => second_factor::ask(&visit, *account).await,
        Step::Proved {
            account,
            authentication,
            withheld,
        } => finish::finish(&visit, *account, *authentication, withheld.as_deref()).await,
        Step::Consenting { .. } => consent_page::ask(&visit).await,
        Step::Denied => finish::deny(&visit).await,
    }
}

async fn offer_ways(visit: &Visit) -> Result<Response, Problem> {
    let (app, errand) = (visit.app(), &visit.sign_in.errand);
    let application = errand.application(&mut app.database.read().await?).await?;
    let code = match visit.offers(Method::App) {
        true => Some(app::new_code(visit).await?),
        false => None,
    };
    let page = Ways {
        frame: &visit.arrival.frame,
        path: path_of(visit.sign_in.id),
        client: application.map(|it| it.name),
        site: errand.relying_party.site(app)?,
        code,
        offers_passkey: visit.offers(Method::Passkey),
        offers_mail: visit.offers(Method::MailedLink),
    };
    Ok(show(StatusCode::OK, &page))
}
