//! Signing in by a link in a mail. It works once, and only in the browser that asked for it, so
//! neither a mail scanner nor a click on a link that a stranger asked for signs anyone in.

use axum::http::StatusCode;
use axum::response::Response;
use superid_protocol::account::{Address, Language};
use superid_protocol::{AccountId, Email, LoginSite, SignInId};

use super::second_factor;
use crate::people::{accounts, factors};
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::html::{Frame, HTML, Message, show};
use crate::platform::http::{Id, Json, Problem};
use crate::platform::jobs::Job;
use crate::platform::mail::{self, Letter, Link};
use crate::platform::messages::{self, t};
use crate::platform::random_token::RandomToken;
use crate::platform::throttle::{self, Limit};
use crate::sign_in::authentication::{Authentication, Method};
use crate::sign_in::flow::store::{self, Step};
use crate::sign_in::flow::{Flow, PageRequest, path_of};

const LINK: &str = "/sign-in-link/{token}";

static BY_SOURCE: Limit = Limit::new("sign-in links from this address", 60, 60);
static TO_MAILBOX: Limit = Limit::new("sign-in links to this mailbox", 10, 60);

/// Have a link mailed. The answer is the same whether or not the address has a verified account.
#[utoipa::path(
    post, path = "/sign-in/{id}/mail", tag = "pages", params(("id" = SignInId, Path)),
    request_body = Address, responses((status = NO_CONTENT)),
)]
pub(super) async fn mail_link(
    flow: Flow,
    Json(Address { email }): Json<Address>,
) -> Result<StatusCode, Problem> {
    flow.awaits(Method::MailedLink)?;
    let (app, id) = (flow.app(), flow.sign_in.id);
    let mut tx = app.database.write().await?;
    throttle::count(
        &mut tx,
        &[
            BY_SOURCE.on(flow.page_request.source),
            TO_MAILBOX.on(&email),
        ],
        app.now(),
    )
    .await?;
    let job = Job::SignInLink {
        email,
        sign_in: id,
        site: flow.sign_in.request.relying_party.site(app)?,
        language: flow.page_request.frame.language(),
    };
    job.queue(app, &mut tx).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Mails it, if the address is the verified one of an account.
pub(crate) async fn send_link(
    app: &App,
    tx: &mut Transaction,
    email: &Email,
    (id, site): (SignInId, &LoginSite),
    language: Language,
) -> Result<(), Problem> {
    let account = accounts::with_email(tx, email).await?;
    let Some(account) = account.filter(|it| it.email_verified) else {
        return Ok(());
    };
    let secret = RandomToken::generate(app.random());
    store::set_link(tx, id, secret.digest(), account.id).await?;
    let url =
        app.public_url.clone() + &LINK.replace("{token}", &format!("{id}.{}", secret.expose()));
    mail::enqueue(app, tx, email, letter(language, site, url)).await
}

fn letter(language: Language, site: &LoginSite, url: String) -> Letter {
    let locale = messages::of(language);
    Letter {
        link: Some(Link {
            lead: t!(locale, "link-mail-if-you"),
            label: t!(locale, "sign-in"),
            url,
        }),
        ..Letter::new(
            locale,
            t!(locale, "link-mail-subject"),
            t!(locale, "link-mail-lead", site = site.to_string()),
            t!(locale, "link-mail-text"),
        )
    }
}

/// The sign-in and the account of a link that is good in this browser.
async fn follow(
    page_request: PageRequest,
    token: &str,
) -> Result<Option<(Flow, AccountId)>, Problem> {
    let parts = token
        .split_once('.')
        .and_then(|(id, secret)| id.parse().ok().zip(secret.parse::<RandomToken>().ok()));
    let Some((id, secret)) = parts else {
        return Ok(None);
    };
    let flow = match page_request.at(id).await {
        Err(Problem::SignInOver) => return Ok(None),
        flow => flow?,
    };
    let account =
        store::link_account(&mut flow.app().database.read().await?, id, secret.digest()).await?;
    Ok(account
        .filter(|_| flow.offers(Method::MailedLink))
        .map(|account| (flow, account)))
}

fn useless(frame: &Frame) -> Response {
    let title = frame.t("link-useless-title");
    let text = frame.t("link-useless-text");
    show(StatusCode::NOT_FOUND, &frame.message(title, text))
}

/// Ask whether to sign in. Opening the link spends nothing.
#[utoipa::path(
    get, path = LINK, tag = "pages", params(("token" = String, Path)),
    responses((status = OK, body = String, content_type = HTML), (status = NOT_FOUND, body = String, content_type = HTML)),
)]
pub(super) async fn open_mailed_link(
    frame: Frame,
    page_request: PageRequest,
    Id(token): Id<String>,
) -> Result<Response, Problem> {
    let Some((flow, _)) = follow(page_request, &token).await? else {
        return Ok(useless(&frame));
    };
    let (frame, site) = (
        &flow.page_request.frame,
        flow.sign_in.request.relying_party.site(flow.app())?,
    );
    let text = frame.t("link-ask-text");
    let page = Message {
        subject: Some(site.as_str()),
        button: Some(frame.t("sign-in")),
        ..frame.message(frame.t("link-ask-title"), text)
    };
    Ok(show(StatusCode::OK, &page))
}

/// Spend the link.
#[utoipa::path(
    post, path = LINK, tag = "pages", params(("token" = String, Path)),
    responses((status = OK, body = String, content_type = HTML), (status = NOT_FOUND, body = String, content_type = HTML)),
)]
pub(super) async fn spend_mailed_link(
    frame: Frame,
    page_request: PageRequest,
    Id(token): Id<String>,
) -> Result<Response, Problem> {
    let Some((flow, account)) = follow(page_request, &token).await? else {
        return Ok(useless(&frame));
    };
    let authentication = Authentication {
        method: Method::MailedLink,
        at: frame.app.now(),
    };
    let mut tx = frame.app.database.write().await?;
    let next = match factors::list(&mut tx, account).await?.factors.is_empty() {
        true => Step::Proved {
            account,
            authentication,
            withheld: None,
        },
        false => second_factor::begin(&flow, &mut tx, account).await?,
    };
    store::advance(&mut tx, &flow.sign_in, Some(&next)).await?;
    tx.commit().await?;
    Ok(flow
        .page_request
        .frame
        .lead_on(&format!("{}{}", frame.base(), path_of(flow.sign_in.id))))
}
