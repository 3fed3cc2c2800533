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
use crate::sign_in::flow::Visit;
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
fn consenting(visit: &Visit) -> Result<&Browser, Problem> {
    let fits = |browser: &&Browser| {
        matches!(visit.sign_in.step, Step::Consenting { account } if account == browser.account)
            && visit.sign_in.errand.accepts(browser.authentication.method)
    };
    visit
        .arrival
        .browser
        .as_ref()
        .filter(fits)
        .ok_or(Problem::SignInOver)
}

pub(super) async fn ask(visit: &Visit) -> Result<Response, Problem> {
    let (account, errand) = (consenting(visit)?.account, &visit.sign_in.errand);
    let mut db = visit.app().database.read().await?;
    if let Some(terms) = terms::pending(&mut db, account).await? {
        return Ok(show(
            StatusCode::OK,
            &NewTerms {
                frame: &visit.arrival.frame,
                terms,
                is_for_site: true,
            },
        ));
    }
    let page = Page {
        frame: &visit.arrival.frame,
        account: accounts::find(&mut db, account)
            .await?
            .ok_or(Problem::SignInOver)?
            .0,
        site: errand.relying_party.site(visit.app())?,
        question: consents::question(&mut db, account, errand)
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
pub(super) async fn answer_consent(visit: Visit, form: Params) -> Result<Response, Problem> {
    let (app, browser, errand) = (visit.app(), consenting(&visit)?, &visit.sign_in.errand);
    let mut tx = app.database.write().await?;
    store::advance(&mut tx, &visit.sign_in, None).await?;
    let outcome = match form.get("decision") {
        Some("approve") if terms::pending(&mut tx, browser.account).await?.is_some() => {
            return Err(Problem::TermsPending);
        }
        Some("approve") => {
            let application = errand
                .application(&mut tx)
                .await?
                .ok_or(Problem::SignInOver)?;
            let unticked = errand
                .scopes
                .iter()
                .filter(|name| form.all("scope").all(|it| it != *name));
            let withheld = Vec::from_iter(unticked.cloned());
            let allowed = consents::record(
                &mut tx,
                (browser.account, &application),
                &errand.scopes,
                &withheld,
                app,
            )
            .await?;
            Wiring::grant(
                app,
                &mut tx,
                (&errand.relying_party, &application),
                browser,
                allowed,
            )
            .await?
        }
        Some("deny") => Wiring::deny(app, &mut tx, &errand.relying_party).await?,
        Some("switch") => {
            tx.commit().await?;
            return visit.arrival.begin(errand, None).await;
        }
        _ => {
            return Err(Problem::Malformed(
                "`decision` is approve, deny or switch".into(),
            ));
        }
    };
    tx.commit().await?;
    Ok(outcome.page(&visit.arrival.frame))
}
