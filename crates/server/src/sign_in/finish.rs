//! The one end of every sign-in, whichever method proved it and whoever it is for.

use axum::response::Response;
use superid_protocol::events::EventKind;
use superid_protocol::{AccountId, EntryId, Timestamp};

use crate::people::accounts::state;
use crate::people::events::Event;
use crate::people::sessions::FRESH;
use crate::people::travel;
use crate::platform::database::Transaction;
use crate::platform::http::Problem;
use crate::platform::wiring::Wiring;
use crate::sign_in::authentication::Authentication;
use crate::sign_in::browsers::{self, BROWSER_COOKIE, Browser};
use crate::sign_in::consents;
use crate::sign_in::flow::store::{self, Step};
use crate::sign_in::flow::{Flow, path_of};
use crate::sign_in::hooks::SignInHooks;
use crate::sign_in::relying_party::RelyingParty;

/// Signs the browser in, if the account's state and its travel allow. Then it answers the relying
/// party, or first leads to the page that asks for new terms and for consent.
///
/// `withheld` is Some if the user has consented in the app, to all but those scopes.
pub(super) async fn finish(
    flow: &Flow,
    account: AccountId,
    authentication: Authentication,
    withheld: Option<&[String]>,
) -> Result<Response, Problem> {
    let (app, source) = (flow.app(), flow.page_request.source);
    let mut tx = app.database.write().await?;
    state::admit(state::lock(&mut tx, account).await?)?;
    let mut tx = travel::pass(app, tx, account, source.0).await?;
    let site = flow.sign_in.request.relying_party.site(app)?;
    let event = Event::new(account, EventKind::SignIn).from(source);
    event.about(site).record(app, &mut tx).await?;

    let browser = session(flow, &mut tx, account, authentication).await?;
    let token = browser
        .store(app, &mut tx, &flow.page_request.visitor)
        .await?;
    let response = answer_or_ask(flow, &mut tx, &browser, withheld).await?;
    tx.commit().await?;
    Ok(BROWSER_COOKIE.set(app, Some(&token), response))
}

/// Ends a sign-in that was denied in the app.
pub(super) async fn deny(flow: &Flow) -> Result<Response, Problem> {
    let (app, sign_in) = (flow.app(), &flow.sign_in);
    let mut tx = app.database.write().await?;
    store::advance(&mut tx, sign_in, None).await?;
    let outcome = Wiring::deny(app, &mut tx, &sign_in.request.relying_party).await?;
    tx.commit().await?;
    Ok(outcome.redirect(&flow.page_request.frame))
}

/// The same user keeps their session and its sites. Another's is ended.
async fn session(
    flow: &Flow,
    tx: &mut Transaction,
    account: AccountId,
    authentication: Authentication,
) -> sqlx::Result<Browser> {
    let (app, now) = (flow.app(), flow.app().now());
    let id = match &flow.page_request.browser {
        Some(earlier) if earlier.account == account => earlier.id,
        earlier => {
            if let Some(earlier) = earlier {
                browsers::sign_out(tx, earlier.account, earlier.id, now).await?;
            }
            EntryId::generate(app.random())
        }
    };
    let party = &flow.sign_in.request.relying_party;
    let fresh_until = match party.takes_fresh_proof() && authentication.method.is_fresh_proof() {
        true => authentication.at + FRESH,
        false => Timestamp::from_millis(0),
    };
    Ok(Browser {
        id,
        account,
        authentication,
        fresh_until,
        last_used: now,
        expires_at: now + BROWSER_COOKIE.lifetime,
    })
}

/// Ends the sign-in, unless the user has yet to accept terms or to consent.
async fn answer_or_ask(
    flow: &Flow,
    tx: &mut Transaction,
    browser: &Browser,
    withheld: Option<&[String]>,
) -> Result<Response, Problem> {
    let (app, frame, sign_in) = (flow.app(), &flow.page_request.frame, &flow.sign_in);
    let (request, account) = (&sign_in.request, browser.account);
    // The portal needs no consent, and each of its pages shows new terms first.
    if let RelyingParty::Portal { path } = &request.relying_party {
        store::advance(tx, sign_in, None).await?;
        return Ok(frame.go_to(path));
    }
    let application = request.application(tx).await?.ok_or(Problem::SignInOver)?;
    let allowed = match withheld {
        // The app cannot approve while there are terms to accept.
        Some(withheld) => Some(
            consents::record(tx, (account, &application), &request.scopes, withheld, app).await?,
        ),
        None => consents::remembered(tx, account, &application, request).await?,
    };
    let Some(allowed) = allowed else {
        store::advance(tx, sign_in, Some(&Step::Consenting { account })).await?;
        return Ok(frame.go_to(&path_of(sign_in.id)));
    };
    store::advance(tx, sign_in, None).await?;
    let party = (&request.relying_party, &application);
    let outcome = Wiring::grant(app, tx, party, browser, allowed).await?;
    Ok(outcome.redirect(frame))
}
