//! The user's side of a login.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::login::{Decision, LoginRequest, PastLogin, Scan, SignedDecision};
use superid_protocol::{AccountId, BadSignature, Digest, Timestamp, routes};

use super::decisions::{self, Decided};
use super::{hosted, steps, token};
use crate::people::events::Event;
use crate::people::sessions::{Device, VerifiedDevice};
use crate::people::travel;
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::{Json, Problem, Source};

/// Claim a login for this account, and learn who is asking. A scan never approves.
#[utoipa::path(
    post, path = routes::LOGIN_SCAN, tag = "app", security(("session" = [])),
    request_body = Scan, responses((status = OK, body = LoginRequest)),
)]
pub(super) async fn scan(
    State(app): State<App>,
    Source(own_ip): Source,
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
            Ok(Ok(request))
        })
    });
    let mut request = scanned.await??;
    if let Some(ip) = &request.ip {
        request.place = app.geoip.name_of(ip, device.language);
        request.is_far = ip
            .parse()
            .is_ok_and(|ip| app.geoip.are_far_apart(ip, own_ip));
    }
    Ok(Json(request))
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
    if decided.decision == Decision::Approve && !app.geoip.is_empty() {
        check_travel(&app, login, decided.account).await?;
    }
    let sources = app.sources.clone();
    let recorded = app.database.write_in_group(move |tx| {
        Box::pin(async move {
            let Decided { account, at, .. } = decided;
            let Some(settled) = steps::decide(tx, login, account, &decided.site, at).await? else {
                if let Some(outcome) = repeat(tx, login, &decided, signed.answers.number).await? {
                    return Ok(outcome);
                }
                return Ok(Err(refusal(tx, login, account, at).await?));
            };
            let event = |kind| {
                Event::new(account, kind)
                    .at(settled.ip)
                    .about(&decided.site)
            };
            let (signed_in, denied) = (event(EventKind::SignIn), event(EventKind::SignInDenied));
            let is_approval = decided.decision == Decision::Approve;
            if let Some(hosted) = settled.hosted {
                // An approval's event is written when its browser collects it.
                let outcome = hosted::decide(tx, login, hosted, decided, signed.answers).await?;
                if !is_approval || matches!(outcome, Err(Problem::WrongNumber)) {
                    denied.store(&sources, tx).await?;
                }
                return Ok(outcome);
            }
            decisions::record(tx, login, &decided).await?;
            if let Some(site) = decided.site.partner().filter(|_| is_approval) {
                decisions::assign_site_id(tx, account, site.domain(), &*sources.random).await?;
            }
            let event = if is_approval { signed_in } else { denied };
            event.store(&sources, tx).await.map(Ok)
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

async fn check_travel(app: &App, login: Digest, account: AccountId) -> Result<(), Problem> {
    let mut tx = app.database.write().await?;
    if let Some(ip) = steps::visitor_ip(&mut tx, login, account, app.now()).await? {
        travel::pass(app, tx, account, ip).await?.commit().await?;
    }
    Ok(())
}

/// The answer that this device had, if it has sent this decision before.
async fn repeat(
    tx: &mut Transaction,
    login: Digest,
    new: &Decided,
    number: Option<u32>,
) -> sqlx::Result<Option<Result<(), Problem>>> {
    let old = decisions::find(tx, login).await?;
    let Some(old) = old.filter(|old| old.device == new.device && old.site == new.site) else {
        return Ok(None);
    };
    if old.decision == new.decision {
        return Ok(Some(Ok(())));
    }
    // An approval with the wrong number is on record as a denial.
    let wanted = steps::number(tx, login).await?;
    let is_wrong = new.decision == Decision::Approve && wanted.is_some() && wanted != number;
    Ok(is_wrong.then_some(Err(Problem::WrongNumber)))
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
    // One that is closed with no decision on record belongs to a sign-in that had moved on.
    let open = live.filter(|live| !live.decided);
    Ok(match open.map(|live| live.scanned_by) {
        None => Problem::LoginExpired,
        Some(None) => Problem::Malformed("scan the login before deciding it".into()),
        Some(Some(other)) if other != account => Problem::LoginUsed,
        // It is this account's to decide, so what was signed names another site.
        Some(Some(_)) => BadSignature.into(),
    })
}
