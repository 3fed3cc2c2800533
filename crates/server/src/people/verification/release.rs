//! The "this wasn't me" page, where an address's owner takes it back from a stranger's account.

use std::convert::Infallible;

use axum::extract::{FromRequestParts, Path, State};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::Response;
use superid_protocol::Email;
use superid_protocol::account::{Account, Language};

use super::mailing;
use super::release_link::{ROUTE, ReleaseLink};
use crate::people::accounts;
use crate::people::audit::{self, Author, Change};
use crate::people::lifecycle::invitations;
use crate::platform::app::App;
use crate::platform::html::{Frame, Message, preferred_locale, show};
use crate::platform::http::Problem;
use crate::platform::messages::{self, Locale};
use crate::platform::throttle;

/// Ask whether to free the address. Opening the link changes nothing: mail scanners do it too.
#[utoipa::path(
    get, path = ROUTE, tag = "pages", params(("token" = String, Path)),
    responses(
        (status = OK, body = String, content_type = "text/html"),
        (status = NOT_FOUND, body = String, content_type = "text/html"),
    ),
)]
pub(super) async fn ask_to_release(
    State(app): State<App>,
    flow: Flow,
) -> Result<Response, Problem> {
    let Some(link) = &flow.link else {
        return Ok(flow.stale_page(&app));
    };
    let found = accounts::find(&mut app.database.read().await?, link.account).await?;
    let Some((email, locale)) = flow.address(&app, found) else {
        return Ok(flow.stale_page(&app));
    };
    let frame = Frame::new(&app, locale);
    let page = Message {
        subject: Some(email.as_str()),
        button: Some(frame.t("release-ask-button")),
        ..frame.message(frame.t("release-ask-title"), frame.t("release-ask-text"))
    };
    Ok(show(StatusCode::OK, &page))
}

/// Free the address. The account keeps its vault and devices, and is asked for another address.
#[utoipa::path(
    post, path = ROUTE, tag = "pages", params(("token" = String, Path)),
    responses(
        (status = OK, body = String, content_type = "text/html"),
        (status = NOT_FOUND, body = String, content_type = "text/html"),
    ),
)]
pub(super) async fn release(State(app): State<App>, flow: Flow) -> Result<Response, Problem> {
    let Some(link) = &flow.link else {
        return Ok(flow.stale_page(&app));
    };
    let mut tx = app.database.write().await?;
    let found = accounts::lock(&mut tx, link.account).await?;
    let (Some((email, locale)), Some((mut account, _))) =
        (flow.address(&app, found.clone()), found)
    else {
        return Ok(flow.stale_page(&app));
    };
    account.email = None;
    let stranger = accounts::revise(&mut tx, account).await?;
    // The trail names the address, and what was meant for its owner, under the stranger's id.
    audit::erase_personal_values(&mut tx, stranger.id).await?;
    Author::server(&app.sources)
        .note(
            &mut tx,
            "addressReleased",
            stranger.id.to_string(),
            Change::of((), ()),
        )
        .await?;
    invitations::hand_back(&app, &mut tx, stranger.id).await?;
    // The stranger's mails must not hold up the owner's own sign-up.
    throttle::reset(&mut tx, &mailing::mails_to(&email)).await?;
    tx.commit().await?;

    let frame = Frame::new(&app, locale);
    let page = Message {
        subject: Some(email.as_str()),
        ..frame.message(
            frame.t("release-freed-title"),
            frame.t("release-freed-text"),
        )
    };
    Ok(show(StatusCode::OK, &page))
}

/// A browser that followed a link, which its mail program may have mangled.
pub(super) struct Flow {
    link: Option<ReleaseLink>,
    locale: Option<Locale>,
}

impl Flow {
    /// The address to free, and the reader's language: the account's may be the stranger's.
    fn address(&self, app: &App, found: Option<(Account, Language)>) -> Option<(Email, Locale)> {
        let (account, language) = found?;
        let email = self.link.as_ref()?.frees(&app.secret, account)?;
        Some((email, self.locale.unwrap_or(messages::of(language))))
    }

    fn stale_page(&self, app: &App) -> Response {
        let frame = Frame::new(app, self.locale.unwrap_or_else(messages::english));
        show(
            StatusCode::NOT_FOUND,
            &frame.message(
                frame.t("release-stale-title"),
                frame.t("release-stale-text"),
            ),
        )
    }
}

impl FromRequestParts<App> for Flow {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Infallible> {
        let token = Path::<String>::from_request_parts(parts, app).await.ok();
        Ok(Self {
            link: token.and_then(|token| ReleaseLink::parse(&token)),
            locale: preferred_locale(&parts.headers),
        })
    }
}
