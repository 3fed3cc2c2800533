//! Asks a signed-in browser's user what a client may have. After a scan the app has asked already.

use askama::Template;
use axum::http::StatusCode;
use axum::response::Response;
use superid_protocol::account::Account;
use superid_protocol::login::HostedLogin;
use superid_protocol::{LoginSite, SignInId};

use crate::people::{accounts, terms};
use crate::platform::html::{Frame, HTML, NewTerms, show};
use crate::platform::http::{FORM, Params, Problem};
use crate::platform::wiring::Wiring;
use crate::sign_in::browsers::Browser;
use crate::sign_in::consents;
use crate::sign_in::flow::Flow;
use crate::sign_in::flow::store::{self, Step};
use crate::sign_in::hooks::SignInHooks;

#[derive(Template)]
#[template(path = "sign-in/consent.html")]
struct Page<'a> {
    frame: &'a Frame,
    account: Account,
    site: LoginSite,
    question: HostedLogin,
}

/// The browser may have signed out since, or in again as someone else or in a weaker way.
fn consenting(flow: &Flow) -> Result<&Browser, Problem> {
    let fits = |browser: &&Browser| {
        matches!(flow.sign_in.step, Step::Consenting { account } if account == browser.account)
            && flow.sign_in.request.accepts(browser.authentication.method)
    };
    flow.page_request
        .browser
        .as_ref()
        .filter(fits)
        .ok_or(Problem::SignInOver)
}

pub(super) async fn ask(flow: &Flow) -> Result<Response, Problem> {
    let (account, request) = (consenting(flow)?.account, &flow.sign_in.request);
    let mut db = flow.app().database.read().await?;
    if let Some(terms) = terms::pending(&mut db, account).await? {
        return Ok(show(
            StatusCode::OK,
            &NewTerms {
                frame: &flow.page_request.frame,
                terms,
                is_for_site: true,
            },
        ));
    }
    let page = Page {
        frame: &flow.page_request.frame,
        account: accounts::find(&mut db, account)
            .await?
            .ok_or(Problem::SignInOver)?
            .0,
        site: request.relying_party.site(flow.app())?,
        question: consents::question(&mut db, account, request)
            .await?
            .ok_or(Problem::SignInOver)?,
    };
    Ok(show(StatusCode::OK, &page))
}

/// The user's answer: `decision` is `approve`, `deny` or `switch`, with a `scope` for each tick.
#[utoipa::path(
    post, path = "/sign-in/{id}", tag = "pages", params(("id" = SignInId, Path)),
    request_body(content = Object, content_type = FORM),
    responses((status = OK, body = String, content_type = HTML), (status = SEE_OTHER)),
)]
pub(super) async fn answer_consent(flow: Flow, form: Params) -> Result<Response, Problem> {
    let (app, browser, request) = (flow.app(), consenting(&flow)?, &flow.sign_in.request);
    let mut tx = app.database.write().await?;
    store::advance(&mut tx, &flow.sign_in, None).await?;
    let outcome = match form.get("decision") {
        Some("approve") if terms::pending(&mut tx, browser.account).await?.is_some() => {
            return Err(Problem::TermsPending);
        }
        Some("approve") => {
            let application = request
                .application(&mut tx)
                .await?
                .ok_or(Problem::SignInOver)?;
            let unticked = request
                .scopes
                .iter()
                .filter(|name| form.all("scope").all(|it| it != *name));
            let withheld = Vec::from_iter(unticked.cloned());
            let allowed = consents::record(
                &mut tx,
                (browser.account, &application),
                &request.scopes,
                &withheld,
                app,
            )
            .await?;
            Wiring::grant(
                app,
                &mut tx,
                (&request.relying_party, &application),
                browser,
                allowed,
            )
            .await?
        }
        Some("deny") => Wiring::deny(app, &mut tx, &request.relying_party).await?,
        Some("switch") => {
            tx.commit().await?;
            return flow.page_request.begin(request, None).await;
        }
        _ => {
            return Err(Problem::Malformed(
                "`decision` is approve, deny or switch".into(),
            ));
        }
    };
    tx.commit().await?;
    Ok(outcome.page(&flow.page_request.frame))
}
