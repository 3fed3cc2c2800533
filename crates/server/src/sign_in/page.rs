//! The sign-in's own address, which shows whatever its step calls for.

use askama::Template;
use axum::http::StatusCode;
use axum::response::Response;
use superid_protocol::events::EventKind;
use superid_protocol::{AccountId, EntryId, LoginSite, Name, SignInId, Timestamp};

use crate::people::accounts::state;
use crate::people::events::Event;
use crate::people::sessions::FRESH;
use crate::people::travel;
use crate::platform::database::Transaction;
use crate::platform::html::{Frame, HTML, show};
use crate::platform::http::Problem;
use crate::sign_in::authentication::{Authentication, Method};
use crate::sign_in::browsers::{self, BROWSER_COOKIE, Browser};
use crate::sign_in::flow::store::{self, Step};
use crate::sign_in::flow::{Visit, path_of};
use crate::sign_in::methods::{app, second_factor};
use crate::sign_in::outcome::Outcome;
use crate::sign_in::relying_party::Goal;
use crate::sign_in::{consent_page, consents};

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
    let (app, frame) = (visit.app(), &visit.arrival.frame);
    match &visit.sign_in.step {
        Step::Waiting => offer_ways(&visit).await,
        Step::Denied => {
            let mut tx = app.database.write().await?;
            store::advance(&mut tx, &visit.sign_in, None).await?;
            let outcome = Outcome::deny(app, &mut tx, &visit.sign_in.errand).await?;
            tx.commit().await?;
            Ok(outcome.redirect(frame))
        }
        Step::Proved {
            account,
            authentication,
            withheld,
        } => {
            let mut tx = app.database.write().await?;
            state::admit(state::lock(&mut tx, *account).await?)?;
            let source = visit.arrival.source;
            let mut tx = travel::pass(app, tx, *account, source.0).await?;
            let site = visit.sign_in.errand.site(app)?;
            Event::new(*account, EventKind::SignIn)
                .from(source)
                .about(site)
                .record(app, &mut tx)
                .await?;
            let browser = signed_in(&visit, &mut tx, *account, *authentication).await?;
            let token = browser.store(app, &mut tx, &visit.arrival.visitor).await?;
            let response = go_on(&visit, &mut tx, &browser, withheld.as_deref()).await?;
            tx.commit().await?;
            Ok(BROWSER_COOKIE.set(app, Some(&token), response))
        }
        Step::SecondFactor { account } => second_factor::ask(&visit, *account).await,
        Step::Consenting { .. } => consent_page::ask(&visit).await,
    }
}

async fn offer_ways(visit: &Visit) -> Result<Response, Problem> {
    let (app, errand) = (visit.app(), &visit.sign_in.errand);
    let client = errand.client(&mut app.database.read().await?).await?;
    let code = match visit.offers(Method::App) {
        true => Some(app::new_code(visit).await?),
        false => None,
    };
    let page = Ways {
        frame: &visit.arrival.frame,
        path: path_of(visit.sign_in.id),
        client: client.map(|client| client.settings.name),
        site: errand.site(app)?,
        code,
        offers_passkey: visit.offers(Method::Passkey),
        offers_mail: visit.offers(Method::MailedLink),
    };
    Ok(show(StatusCode::OK, &page))
}

/// The same user keeps their sign-in and its sites. Another's is ended.
async fn signed_in(
    visit: &Visit,
    tx: &mut Transaction,
    account: AccountId,
    authentication: Authentication,
) -> sqlx::Result<Browser> {
    let (app, now) = (visit.app(), visit.app().now());
    let id = match &visit.arrival.browser {
        Some(earlier) if earlier.account == account => earlier.id,
        earlier => {
            if let Some(earlier) = earlier {
                browsers::sign_out(tx, earlier.account, earlier.id, now).await?;
            }
            EntryId::generate(app.random())
        }
    };
    // A sign-in to a site is no fresh proof: its user was not told that it could be.
    let is_for_portal = matches!(visit.sign_in.errand.goal, Goal::Portal { .. });
    // Nor is the mailbox alone, which could then remove the account with a code to itself.
    let is_proof = is_for_portal && !matches!(authentication.method, Method::MailedLink);
    Ok(Browser {
        id,
        account,
        authentication,
        fresh_until: if is_proof {
            authentication.at + FRESH
        } else {
            Timestamp::from_millis(0)
        },
        last_used: now,
        expires_at: now + BROWSER_COOKIE.lifetime,
    })
}

/// Ends the sign-in, unless the user has yet to consent.
async fn go_on(
    visit: &Visit,
    tx: &mut Transaction,
    browser: &Browser,
    withheld: Option<&[String]>,
) -> Result<Response, Problem> {
    let (app, frame, sign_in) = (visit.app(), &visit.arrival.frame, &visit.sign_in);
    let (errand, account) = (&sign_in.errand, browser.account);
    if let Goal::Portal { path } = &errand.goal {
        store::advance(tx, sign_in, None).await?;
        return Ok(frame.go_to(path));
    }
    let client = errand.client(tx).await?.ok_or(Problem::SignInOver)?;
    let allowed = match withheld {
        Some(withheld) => {
            Some(consents::record(tx, (account, &client), &errand.scopes, withheld, app).await?)
        }
        None => consents::remembered(tx, account, &client, errand).await?,
    };
    let Some(allowed) = allowed else {
        store::advance(tx, sign_in, Some(&Step::Consenting { account })).await?;
        return Ok(frame.go_to(&path_of(sign_in.id)));
    };
    store::advance(tx, sign_in, None).await?;
    Ok(Outcome::grant(app, tx, (errand, &client), browser, allowed)
        .await?
        .redirect(frame))
}
