//! The owner's list of signed-in browsers.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::owner::BrowserSignIn;
use superid_protocol::{EntryId, routes};
use utoipa_axum::routes;

use crate::people::sessions::Owner;
use crate::platform::app::App;
use crate::platform::database::{Connection, sql};
use crate::platform::http::{Id, Json, Problem, Routes};
use crate::platform::wiring::Wiring;
use crate::sign_in::browsers;
use crate::sign_in::hooks::{SignInHooks, TokensOf};

pub(crate) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_browsers, end_other_browsers))
        .routes(routes!(end_browser))
}

pub(crate) async fn list(
    app: &App,
    db: &mut impl Connection,
    owner: &Owner,
) -> sqlx::Result<Vec<BrowserSignIn>> {
    let rows = sql("SELECT id, description, ip, last_used_at FROM browsers
         WHERE account_id = $1 AND expires_at > $2 ORDER BY last_used_at DESC, id");
    let rows: Vec<(_, _, String, _)> = rows
        .bind(&owner.account.id)
        .bind(&app.now())
        .all(db)
        .await?;
    let browsers = rows
        .into_iter()
        .map(|(id, browser, ip, last_used)| BrowserSignIn {
            id,
            browser,
            place: app.geoip.name_of(&ip, owner.language),
            ip,
            last_used,
            current: Some(id) == owner.browser,
        });
    Ok(browsers.collect())
}

/// The browsers that are signed in, most recently used first.
#[utoipa::path(
    get, path = routes::BROWSERS, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = Vec<BrowserSignIn>)),
)]
async fn list_browsers(
    State(app): State<App>,
    owner: Owner,
) -> Result<Json<Vec<BrowserSignIn>>, Problem> {
    Ok(Json(
        list(&app, &mut app.database.read().await?, &owner).await?,
    ))
}

/// End a browser's sign-in and every token that came of it, and tell its sites.
#[utoipa::path(
    delete, path = routes::BROWSER, tag = "account", security(("session" = []), ("browser" = [])),
    params(("id" = EntryId, Path)), responses((status = NO_CONTENT)),
)]
async fn end_browser(
    State(app): State<App>,
    owner: Owner,
    Id(id): Id<EntryId>,
) -> Result<StatusCode, Problem> {
    let account = owner.account.id;
    let mut tx = app.database.write().await?;
    let browser = list(&app, &mut tx, &owner)
        .await?
        .into_iter()
        .find(|it| it.id == id);
    let browser = browser.ok_or(Problem::NoSuchEntry("browser"))?;
    browsers::sign_out(&mut tx, account, id, app.now()).await?;
    Wiring::revoke_tokens(&mut tx, account, TokensOf::Browser(id)).await?;
    owner
        .event(EventKind::SignedOut)
        .about(browser.browser.unwrap_or(browser.ip))
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// The same for every browser but the caller, and for every token that no browser holds up.
#[utoipa::path(
    delete, path = routes::BROWSERS, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = NO_CONTENT)),
)]
async fn end_other_browsers(State(app): State<App>, owner: Owner) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    browsers::end_all(&mut tx, owner.account.id, owner.browser, app.now()).await?;
    owner
        .event(EventKind::SignedOut)
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
