//! Signing in by a link in a mail. It works once, and only in the browser that asked for it, so
//! neither a mail scanner nor a click on a link that a stranger asked for signs anyone in.

use axum::http::StatusCode;
use axum::response::Response;
use superid_protocol::account::{Address, Language};
use superid_protocol::{AccountId, Email, LoginSite, SignInId};

use super::arrival::{Arrival, Visit, path_of};
use super::second_factor;
use super::store::{self, Step};
use crate::app::App;
use crate::database::Transaction;
use crate::follow_ups::FollowUp;
use crate::http::{Id, Json, Problem};
use crate::mail::{self, Letter, Link};
use crate::oidc::authentication::{Authentication, Method};
use crate::opaque::Opaque;
use crate::pages::{Frame, HTML, Message, show};
use crate::throttle::{self, Limit};
use crate::{accounts, factors};

const LINK: &str = "/sign-in-link/{token}";

static BY_SOURCE: Limit = Limit::new("sign-in links from this address", 60, 60);
static TO_MAILBOX: Limit = Limit::new("sign-in links to this mailbox", 10, 60);

/// Have a link mailed. The answer is the same whether or not the address has a verified account.
#[utoipa::path(
    post, path = "/sign-in/{id}/mail", tag = "pages", params(("id" = SignInId, Path)),
    request_body = Address, responses((status = NO_CONTENT)),
)]
pub(super) async fn mail_link(
    visit: Visit,
    Json(Address { email }): Json<Address>,
) -> Result<StatusCode, Problem> {
    visit.awaits(Method::MailedLink)?;
    let (app, id) = (visit.app(), visit.sign_in.id);
    let mut tx = app.database.write().await?;
    throttle::count(
        &mut tx,
        &[BY_SOURCE.on(visit.arrival.source), TO_MAILBOX.on(&email)],
        app.now(),
    )
    .await?;
    let follow_up = FollowUp::SignInLink {
        email,
        sign_in: id,
        site: visit.sign_in.errand.site(app)?,
        language: visit.arrival.frame.language,
    };
    follow_up.queue(app, &mut tx).await?;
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
    let secret = Opaque::generate(app.random());
    store::set_link(tx, id, secret.digest(), account.id).await?;
    let url =
        app.public_url.clone() + &LINK.replace("{token}", &format!("{id}.{}", secret.expose()));
    mail::enqueue(app, tx, email, letter(language, site, url)).await
}

fn letter(language: Language, site: &LoginSite, url: String) -> Letter {
    let subject = language.choose("Your link to sign in", "Seu link para entrar");
    let lead = language.choose(
        "Someone asked to sign in as you at",
        "Alguém pediu para entrar como você em",
    );
    let text = language.choose(
        "If that was not you, do nothing. The link works once, for a few minutes, and only in the browser that asked for it. Do not give it to anyone.",
        "Se não foi você, não faça nada. O link vale uma vez, por alguns minutos, e só no navegador que o pediu. Não o informe a ninguém.",
    );
    Letter {
        link: Some(Link {
            lead: language.choose("If it was you:", "Se foi você:"),
            label: language.choose("Sign in", "Entrar"),
            url,
        }),
        ..Letter::new(language, subject, &format!("{lead} {site}."), text)
    }
}

/// The sign-in and the account of a link that is good in this browser.
async fn follow(arrival: Arrival, token: &str) -> Result<Option<(Visit, AccountId)>, Problem> {
    let parts = token
        .split_once('.')
        .and_then(|(id, secret)| id.parse().ok().zip(secret.parse::<Opaque>().ok()));
    let Some((id, secret)) = parts else {
        return Ok(None);
    };
    let visit = match arrival.at(id).await {
        Err(Problem::SignInOver) => return Ok(None),
        visit => visit?,
    };
    let account =
        store::link_account(&mut visit.app().database.read().await?, id, secret.digest()).await?;
    Ok(account
        .filter(|_| visit.offers(Method::MailedLink))
        .map(|account| (visit, account)))
}

fn useless(frame: &Frame) -> Response {
    let title = frame.say(
        "This link does not work here",
        "Este link não funciona aqui",
    );
    let text = frame.say(
        "Open it in the browser where you asked for it. If this is that browser, the link is used or too old: go back to the site and ask for another.",
        "Abra-o no navegador em que você o pediu. Se é este, o link já foi usado ou venceu: volte ao site e peça outro.",
    );
    show(StatusCode::NOT_FOUND, &frame.message(title, text))
}

/// Ask whether to sign in. Opening the link spends nothing.
#[utoipa::path(
    get, path = LINK, tag = "pages", params(("token" = String, Path)),
    responses((status = OK, body = String, content_type = HTML), (status = NOT_FOUND, body = String, content_type = HTML)),
)]
pub(super) async fn open_mailed_link(
    frame: Frame,
    arrival: Arrival,
    Id(token): Id<String>,
) -> Result<Response, Problem> {
    let Some((visit, _)) = follow(arrival, &token).await? else {
        return Ok(useless(&frame));
    };
    let (frame, site) = (
        &visit.arrival.frame,
        visit.sign_in.errand.site(visit.app())?,
    );
    let text = frame.say(
        "You asked for this link in this browser.",
        "Você pediu este link neste navegador.",
    );
    let page = Message {
        subject: Some(site.as_str()),
        button: Some(frame.say("Sign in", "Entrar")),
        ..frame.message(frame.say("Finish signing in", "Conclua o acesso"), text)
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
    arrival: Arrival,
    Id(token): Id<String>,
) -> Result<Response, Problem> {
    let Some((visit, account)) = follow(arrival, &token).await? else {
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
        false => second_factor::begin(&visit, &mut tx, account).await?,
    };
    store::advance(&mut tx, &visit.sign_in, Some(&next)).await?;
    tx.commit().await?;
    Ok(visit
        .arrival
        .frame
        .lead_on(&format!("{}{}", frame.base(), path_of(visit.sign_in.id))))
}
