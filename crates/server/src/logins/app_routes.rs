//! The user's side of a login.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::login::{Decision, LoginRequest, PastLogin, Scan, SignedDecision};
use superid_protocol::{AccountId, BadSignature, Digest, Timestamp, routes};

use super::decisions::{self, Decided};
use super::{hosted, steps, token};
use crate::app::App;
use crate::database::Transaction;
use crate::http::{Json, Problem};
use crate::sessions::{Device, VerifiedDevice};

/// Claim a login for this account, and learn who is asking. A scan never approves.
#[utoipa::path(
    post, path = routes::LOGIN_SCAN, tag = "app", security(("session" = [])),
    request_body = Scan, responses((status = OK, body = LoginRequest)),
)]
pub(super) async fn scan(
    State(app): State<App>,
    VerifiedDevice(device): VerifiedDevice,
    Json(scan): Json<Scan>,
) -> Result<Json<LoginRequest>, Problem> {
    let login = token::recognise(&app, &scan.login_token).ok_or(Problem::LoginForeign)?;
    let (account, now) = (device.account.id, app.now());
    let scanned = app.database.write_in_group(move |tx| {
        Box::pin(async move {
            let Some((mut request, hosted)) = steps::scan(tx, login, account, now).await? else {
                return Ok(Err(refusal(tx, login, account, now).await?));
            };
            if let Some(hosted) = hosted {
                request.hosted =
                    hosted::claim(tx, login, hosted, account, (now, request.expires_in)).await?;
                if request.hosted.is_none() {
                    return Ok(Err(Problem::LoginUsed));
                }
            }
            Ok(Ok(Json(request)))
        })
    });
    scanned.await?
}

/// Approve or deny a login that this account scanned. The same decision may be sent again.
#[utoipa::path(
    post, path = routes::LOGIN_DECISION, tag = "app", security(("session" = [])),
    request_body = SignedDecision, responses((status = NO_CONTENT)),
)]
pub(super) async fn decide(
    State(app): State<App>,
    VerifiedDevice(device): VerifiedDevice,
    Json(signed): Json<SignedDecision>,
) -> Result<StatusCode, Problem> {
    signed.verify(device.id, &device.description.public_key)?;
    let login = token::recognise(&app, &signed.login_token).ok_or(Problem::LoginForeign)?;
    let decided = Decided {
        account: device.account.id,
        device: device.id,
        site: signed.site,
        decision: signed.decision,
        at: app.now(),
    };
    let random = app.sources.random.clone();
    let recorded = app.database.write_in_group(move |tx| {
        Box::pin(async move {
            let Decided { account, at, .. } = decided;
            match steps::decide(tx, login, account, &decided.site, at).await? {
                Some(Some(hosted)) => {
                    hosted::decide(tx, login, hosted, decided, signed.answers).await
                }
                Some(None) => {
                    decisions::record(tx, login, &decided).await?;
                    if let (Decision::Approve, Some(site)) =
                        (decided.decision, decided.site.partner())
                    {
                        decisions::introduce(tx, account, site.domain(), &*random).await?;
                    }
                    Ok(Ok(()))
                }
                None if is_repeat(tx, login, &decided).await? => Ok(Ok(())),
                None => Ok(Err(refusal(tx, login, account, at).await?)),
            }
        })
    });
    recorded.await?.map(|()| StatusCode::NO_CONTENT)
}

/// The latest logins that this account has decided, newest first.
#[utoipa::path(
    get, path = routes::LOGINS, tag = "app", security(("session" = [])),
    responses((status = OK, body = Vec<PastLogin>)),
)]
pub(super) async fn past_logins(
    State(app): State<App>,
    device: Device,
) -> Result<Json<Vec<PastLogin>>, Problem> {
    let mut db = app.database.read().await?;
    Ok(Json(decisions::latest(&mut db, device.account.id).await?))
}

async fn is_repeat(tx: &mut Transaction, login: Digest, new: &Decided) -> sqlx::Result<bool> {
    Ok(decisions::find(tx, login).await?.is_some_and(|old| {
        old.device == new.device && old.site == new.site && old.decision == new.decision
    }))
}

/// Why a step did not apply to a login that this server issued.
async fn refusal(
    tx: &mut Transaction,
    login: Digest,
    account: AccountId,
    now: Timestamp,
) -> sqlx::Result<Problem> {
    let live = steps::find(tx, login, now).await?;
    if decisions::find(tx, login).await?.is_some() {
        return Ok(Problem::LoginUsed);
    }
    Ok(match live.map(|live| live.scanned_by) {
        None => Problem::LoginExpired,
        Some(None) => Problem::Malformed("scan the login before deciding it".into()),
        Some(Some(other)) if other != account => Problem::LoginUsed,
        // It is this account's to decide, so what was signed names another site.
        Some(Some(_)) => BadSignature.into(),
    })
}
