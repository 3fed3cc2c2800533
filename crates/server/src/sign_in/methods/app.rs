//! Signing in with the app: by a QR code that keeps changing, or on a phone by a link and a number.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use superid_protocol::login::LOGIN_LINK;
use superid_protocol::{LoginToken, SignInId, Timestamp};
use tokio::time::{Instant, timeout_at};
use utoipa::ToSchema;

use crate::platform::database::Topic;
use crate::platform::http::{Json, Problem};
use crate::platform::qr;
use crate::platform::throttle::{self, Limit};
use crate::sign_in::authentication::Method;
use crate::sign_in::flow::Flow;
use crate::sign_in::flow::store::{SignIn, Step};
use crate::sign_in::qr_login;

/// How long one QR code is shown.
const SHOWN: Duration = Duration::from_secs(5);

/// Twice what a page that stays open to the end asks for.
static CODES: Limit = Limit::new("codes for this sign-in", 360, 15);

async fn new_login(flow: &Flow, number: Option<u32>) -> Result<LoginToken, Problem> {
    let (app, id) = (flow.app(), flow.sign_in.id);
    let site = flow.sign_in.request.relying_party.site(app)?;
    let mut tx = app.database.write().await?;
    throttle::count(&mut tx, &[CODES.on(id)], app.now()).await?;
    let token = qr_login::begin_hosted(
        app,
        &mut tx,
        (id, &site),
        &flow.page_request.visitor,
        number,
    )
    .await?;
    tx.commit().await?;
    Ok(token)
}

/// A new QR code, as an image's `data:` address.
pub(crate) async fn new_code(flow: &Flow) -> Result<String, Problem> {
    Ok(qr::as_address(&qr::png(&new_login(flow, None).await?)?))
}

/// What a sign-in page shows.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub(super) enum Showing {
    /// A code to scan.
    Code,
    /// That the app is asking its user.
    Scanned,
    /// The app has answered: load the page again.
    Next,
    /// A passkey was taken, and the form that sent it moves on.
    Proved,
    /// That another tab has gone on, such as the one that a mailed link opened.
    Elsewhere,
}

impl Showing {
    /// Loading the page spends its proof, so only whoever brought the proof may: a second load
    /// would cancel the first, and find the sign-in over.
    fn of(sign_in: &SignIn, now: Timestamp) -> Self {
        match sign_in.step {
            Step::Waiting if sign_in.claimed_until > now => Self::Scanned,
            Step::Waiting => Self::Code,
            Step::Denied => Self::Next,
            Step::Proved { authentication, .. } => match authentication.method {
                Method::App => Self::Next,
                Method::Passkey => Self::Proved,
                Method::MailedLink | Method::MailedLinkAndFactor => Self::Elsewhere,
            },
            Step::SecondFactor { .. } | Step::Consenting { .. } => Self::Elsewhere,
        }
    }
}

/// A sign-in page's state.
#[derive(Serialize, Deserialize, ToSchema)]
pub(super) struct PageState {
    /// In a request, none asks for an answer at once.
    showing: Option<Showing>,
    /// The next QR code.
    code: Option<String>,
}

/// Wait until the page has something else to show, and for five seconds at most.
#[utoipa::path(
    post, path = "/sign-in/{id}/state", tag = "pages", params(("id" = SignInId, Path)),
    request_body = PageState, responses((status = OK, body = PageState)),
)]
pub(super) async fn await_scan(
    flow: Flow,
    Json(page): Json<PageState>,
) -> Result<Json<PageState>, Problem> {
    let (app, id) = (flow.app(), flow.sign_in.id);
    let deadline = Instant::now() + SHOWN;
    let changes = app.database.wakeups().subscribe(Topic::SignIn(id), None);
    let showing = loop {
        let showing = Showing::of(&flow.page_request.find(id).await?, app.now());
        if Some(showing) != page.showing
            || timeout_at(deadline, changes.next()).await != Ok(Some(()))
        {
            break showing;
        }
    };
    let code = match showing == Showing::Code && flow.offers(Method::App) {
        true => Some(new_code(&flow).await?),
        false => None,
    };
    Ok(Json(PageState {
        showing: Some(showing),
        code,
    }))
}

/// A link to the app on this phone.
#[derive(Serialize, ToSchema)]
pub(super) struct AppLink {
    link: String,
    /// For the page to show. It is not in the link, so a link that was sent to someone is not enough.
    number: u32,
}

/// Get a link that opens the app, and the number that an approval must give.
#[utoipa::path(
    post, path = "/sign-in/{id}/app-link", tag = "pages", params(("id" = SignInId, Path)),
    responses((status = OK, body = AppLink)),
)]
pub(super) async fn link_to_app(flow: Flow) -> Result<Json<AppLink>, Problem> {
    flow.awaits(Method::App)?;
    let number = 10 + u32::from_le_bytes(flow.app().random().bytes()) % 90;
    let token = new_login(&flow, Some(number)).await?;
    Ok(Json(AppLink {
        link: format!("{LOGIN_LINK}{}", token.expose_text().as_str()),
        number,
    }))
}
