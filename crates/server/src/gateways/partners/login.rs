//! The partner's side of a login.

use std::time::Duration;

use axum::extract::State;
use superid_protocol::limits::LOGIN_LIFETIME;
use superid_protocol::login::Decision;
use superid_protocol::{Blob, Digest, PartnerSite};
use tokio::time::{Instant, timeout_at};

use super::wire::{AuthRequest, LoginStatus, NewLogin, Outcome, StatusQuery};
use crate::gateways::{oidc, partners};
use crate::platform::app::App;
use crate::platform::database::Topic;
use crate::platform::http::{Json, Problem};
use crate::platform::qr;
use crate::sign_in::qr_login::{decisions, steps, token};

/// Start a login, and get its QR code.
#[utoipa::path(
    post, path = "/performAuth", tag = "partner", operation_id = "performAuth",
    request_body = AuthRequest, responses((status = OK, body = NewLogin)),
)]
pub(super) async fn perform_auth(
    State(app): State<App>,
    Json(request): Json<AuthRequest>,
) -> Result<Json<NewLogin>, Problem> {
    let (site, key) = (&request.url, request.api_key.0.as_ref());
    partners::authenticate(&mut app.database.read().await?, site, key).await?;

    let login_token = token::issue(&app);
    let qr_code = Blob(qr::png(&login_token)?);
    let (login, visitor, now) = (login_token.digest(), request.visitor(), app.now());
    let begun = app.database.write_in_group(move |tx| {
        Box::pin(async move { steps::begin(tx, login, &request.url, &visitor, now).await })
    });
    begun.await?;
    Ok(Json(NewLogin {
        qr_code,
        login_token,
        expires_in: LOGIN_LIFETIME.as_secs(),
    }))
}

/// Learn what became of a login.
///
/// The third answer, or the 60th second, deletes the token. A refused query spends nothing.
#[utoipa::path(
    post, path = "/getLoginStatus", tag = "partner", operation_id = "getLoginStatus",
    request_body = StatusQuery, responses((status = OK, body = LoginStatus)),
)]
pub(super) async fn get_login_status(
    State(app): State<App>,
    Json(query): Json<StatusQuery>,
) -> Result<Json<LoginStatus>, Problem> {
    let token = query.login_token.0.as_ref().ok_or(Problem::LoginExpired)?;
    let login = token.digest();
    let (site, asker) = identify(&app, login, &query).await?;

    let now = app.now();
    let spent = app
        .database
        .write_in_group(move |tx| Box::pin(steps::spend_query(tx, login, now)));
    let spent = spent.await?.ok_or(Problem::LoginExpired)?;

    if !spent.decided {
        let time_left = spent.expires_at.since(app.now());
        wait_for_decision(&app, login, query.wait().min(time_left)).await?;
    }

    let is_over = spent.queries_left == 0 || app.now() >= spent.expires_at;
    if is_over {
        // Deleted before the outcome is read, so that no approval can come too late to be told.
        let ended = app
            .database
            .write_in_group(move |tx| Box::pin(steps::end(tx, login)));
        ended.await?;
    }
    Ok(Json(LoginStatus {
        outcome: outcome(&app, login, &site, asker).await?,
        queries_left: if is_over { 0 } else { spent.queries_left },
    }))
}

#[derive(Clone, Copy, PartialEq)]
enum Asker {
    Partner,
    /// Has the token alone, as does anyone who saw the QR code.
    Anyone,
}

async fn identify(
    app: &App,
    login: Digest,
    query: &StatusQuery,
) -> Result<(PartnerSite, Asker), Problem> {
    let partner = steps::partner(&mut app.database.read().await?, login, app.now()).await?;
    let (site, key_hash, requires_key) = partner.ok_or(Problem::LoginExpired)?;
    match &query.api_key {
        Some(key) => {
            partners::check_key(key.0.as_ref(), Some(key_hash))?;
            Ok((site, Asker::Partner))
        }
        None if requires_key => Err(Problem::ApiKeyRequired),
        None => Ok((site, Asker::Anyone)),
    }
}

async fn wait_for_decision(app: &App, login: Digest, longest: Duration) -> sqlx::Result<()> {
    if longest.is_zero() {
        return Ok(());
    }
    let deadline = Instant::now() + longest;
    let changes = app.database.wakeups().subscribe(Topic::Login(login), None);
    loop {
        let live = steps::find(&mut app.database.read().await?, login, app.now()).await?;
        let is_open = live.is_some_and(|live| !live.decided);
        if !is_open || timeout_at(deadline, changes.next()).await != Ok(Some(())) {
            return Ok(());
        }
    }
}

async fn outcome(
    app: &App,
    login: Digest,
    site: &PartnerSite,
    asker: Asker,
) -> Result<Outcome, Problem> {
    let verdict = decisions::verdict(&mut app.database.read().await?, login, site).await?;
    let Some(verdict) = verdict else {
        return Ok(Outcome::Pending);
    };
    if verdict.decision == Decision::Deny {
        return Ok(Outcome::Denied);
    }
    let user = verdict.user.ok_or(sqlx::Error::RowNotFound)?;
    let (mut name, mut email, mut id_token) = (None, None, None);
    if asker == Asker::Partner {
        let person = (&verdict.name, verdict.email.as_ref());
        id_token = Some(oidc::partner_id_token(app, site, &user, person, verdict.at).await?);
        (name, email) = (Some(verdict.name), verdict.email);
    }
    Ok(Outcome::Approved {
        user,
        login_time: verdict.at,
        name,
        email,
        id_token,
    })
}
