//! The sign-in's own address, which shows whatever its step calls for.

use askama::Template;
use axum::http::StatusCode;
use axum::response::Response;
use superid_protocol::{LoginSite, Name, SignInId};

use crate::platform::html::{Frame, HTML, show};
use crate::platform::http::Problem;
use crate::sign_in::authentication::Method;
use crate::sign_in::flow::store::Step;
use crate::sign_in::flow::{Flow, path_of};
use crate::sign_in::methods::{app, second_factor};
use crate::sign_in::{consent_page, finish};

#[derive(Template)]
#[template(path = "sign-in/methods.html")]
struct MethodsPage<'a> {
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
pub(super) async fn show_sign_in(flow: Flow) -> Result<Response, Problem> {
    match &flow.sign_in.step {
        Step::Waiting => offer_methods(&flow).await,
        Step::SecondFactor { account } => second_factor::ask(&flow, *account).await,
        Step::Proved {
            account,
            authentication,
            withheld,
        } => finish::finish(&flow, *account, *authentication, withheld.as_deref()).await,
        Step::Consenting { .. } => consent_page::ask(&flow).await,
        Step::Denied => finish::deny(&flow).await,
    }
}

async fn offer_methods(flow: &Flow) -> Result<Response, Problem> {
    let (app, request) = (flow.app(), &flow.sign_in.request);
    let application = request.application(&mut app.database.read().await?).await?;
    let code = match flow.offers(Method::App) {
        true => Some(app::new_code(flow).await?),
        false => None,
    };
    let page = MethodsPage {
        frame: &flow.page_request.frame,
        path: path_of(flow.sign_in.id),
        client: application.map(|it| it.name),
        site: request.relying_party.site(app)?,
        code,
        offers_passkey: flow.offers(Method::Passkey),
        offers_mail: flow.offers(Method::MailedLink),
    };
    Ok(show(StatusCode::OK, &page))
}
